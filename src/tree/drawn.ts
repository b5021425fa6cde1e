// Walking a document as it is drawn: a shadow root in the place of its host's children, and slots filled.
import { isElement, parentOf } from './nodes.js';

export function drawnParentOf(node: Node): Element | null {
  return (node as Element).assignedSlot ?? parentOf(node);
}

export function drawnChildrenOf(element: Element): Node[] {
  const assigned = (element as HTMLSlotElement).assignedNodes?.();
  return assigned?.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** The element and those drawn around it, nearest first. */
export function selfAndAncestors(element: Element): Element[] {
  const line: Element[] = [];
  for (let at: Element | null = element; at; at = drawnParentOf(at)) line.push(at);
  return line;
}

/** True for the container itself, too. */
export function isDrawnWithin(node: Node, container: Node): boolean {
  for (let at: Node | null = node; at; at = drawnParentOf(at)) if (at === container) return true;
  return false;
}

/** The elements drawn inside `outer` that match a CSS selector, in reading order. */
export function selectDrawn(outer: Element, selector: string): Element[] {
  return drawnChildrenOf(outer)
    .filter(isElement)
    .flatMap((child) => [...(child.matches(selector) ? [child] : []), ...selectDrawn(child, selector)]);
}
