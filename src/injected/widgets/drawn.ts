// Searches the page as it is drawn, through shadow roots and slots.
import { drawnChildrenOf } from '../../resolve/scopes/sight.js';
import { isElement } from '../../tree/nodes.js';
import { isVisible } from '../../tree/visibility.js';

export function findAll(outer: Element, selector: string): Element[] {
  return drawnChildrenOf(outer)
    .filter(isElement)
    .flatMap((child) => [...(child.matches(selector) ? [child] : []), ...findAll(child, selector)]);
}

/** False also for what is shrunk to a dot so that only screen readers meet it. */
export function hasSize(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && isVisible(element);
}

/** The elements whose ids the attribute lists. */
export function referencedBy(element: Element, attribute: string): Element[] {
  const ids = element.getAttribute(attribute)?.split(/\s+/) ?? [];
  return ids.flatMap(
    (id) => (element.getRootNode() as Document).getElementById?.(id) ?? document.getElementById(id) ?? [],
  );
}

export function isDisabled(element: Element): boolean {
  return element.matches(':disabled, [aria-disabled=true]');
}

export async function frames(count: number): Promise<void> {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}
