// Finds the element that the pointer or the arrow keys mean.
import type { RuleKind } from '../../rule/rule.js';
import { ancestorsOf, childrenOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { ownTextsOf } from '../../tree/text.js';
import { isShown } from '../../view/faces.js';
import { isInteractive } from '../../view/pointer.js';
import { isField } from '../../view/role.js';
import { isSeen } from '../../view/visibility.js';

/** Nothing for the page's background or a scroll bar. */
export function pointedAt(event: MouseEvent, kind: RuleKind): Element | undefined {
  const hit = event.composedPath()[0];
  if (!(hit instanceof Element) || isOnScrollBar(hit, event)) return undefined;
  const inner = passedOver(hit, event) ?? hit;
  const outward = [inner, ...ancestorsOf(inner)];
  // People mean the button and not the icon in it. Data, though, is read from the very part that was hit.
  const active = kind === 'element' || kind === 'field' ? outward.find(isActive) : undefined;
  const element = active ?? outward.findLast((own) => own.matches('svg, select')) ?? inner;
  return isPickable(element) ? element : undefined;
}

/** Where a key takes the cursor from `at`. `scope` is the page, or the dialog that covers it. */
export function stepFrom(at: Element | undefined, event: KeyboardEvent, scope: Element): Element | undefined {
  if (!at?.isConnected || event.key === 'Tab') {
    const all = descendantsOf(scope);
    if (event.shiftKey) all.reverse();
    const from = at ? all.indexOf(at) + 1 : 0;
    const stops = [...all.slice(from), ...all.slice(0, from)];
    return (from ? undefined : stops.find((own) => isStop(own) && isOnScreen(own))) ?? stops.find(isStop);
  }
  if (event.key === 'ArrowUp') return ancestorsOf(at).find(isPickable) ?? at;
  if (event.key === 'ArrowDown') return descendantsOf(at).find(isPickable) ?? at;
  const siblings = childrenOf(parentOf(at)!).filter((other) => other === at || isPickable(other));
  return siblings[siblings.indexOf(at) + (event.key === 'ArrowLeft' ? -1 : 1)] ?? at;
}

/** The browser looks through what has `pointer-events: none`, as disabled buttons often do. */
function passedOver(outer: Element, event: MouseEvent): Element | undefined {
  return childrenOf(outer).findLast((child) => {
    const { left, top, right, bottom } = child.getBoundingClientRect();
    const isUnder = event.clientX >= left && event.clientX < right && event.clientY >= top && event.clientY < bottom;
    return isUnder && getComputedStyle(child).pointerEvents === 'none' && isActive(child) && isSeen(child);
  });
}

export function isOnScrollBar(element: Element, { offsetX, offsetY }: MouseEvent): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  return (
    (scrollHeight > clientHeight && offsetX > clientWidth) || (scrollWidth > clientWidth && offsetY > clientHeight)
  );
}

function isActive(element: Element): boolean {
  return isInteractive(element) || isField(element);
}

function isPickable(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return !element.matches('html, body') && width > 0 && height > 0 && isShown(element);
}

function isStop(element: Element): boolean {
  const hasOwn =
    isActive(element) ||
    element.matches('img, iframe, frame') ||
    (ownTextsOf(element).length > 0 && !ancestorsOf(element).some(isActive));
  return hasOwn && isPickable(element);
}

function isOnScreen(element: Element): boolean {
  return element.getBoundingClientRect().top >= 0;
}
