// The page as it is drawn, and which of several matches a person would mean.
import { isWithin, parentOf } from '../../tree/nodes.js';
import { isVisible, openModalOf } from '../../tree/visibility.js';

/** Visible beats hidden and an open modal beats the page; then the lowest of each rank in turn. Ties all stay. */
export function best(found: Iterable<Element>, ...ranks: ((element: Element) => number | boolean)[]): Element[] {
  let left = [...new Set(found)];
  if (left.length < 2) return left;
  const modal = openModalOf(left[0]!);
  const hidden = (element: Element): boolean => !isVisible(element);
  const covered = (element: Element): boolean =>
    !modal || !(isWithin(element, modal) || lineOf(element).includes(modal));
  for (const rank of [hidden, covered, ...ranks]) {
    const scores = left.map((element) => Number(rank(element)));
    const lowest = scores.reduce((a, b) => Math.min(a, b));
    left = left.filter((_, index) => scores[index] === lowest);
  }
  return left;
}

/** Absent without a browser. */
export function styleOf(element: Element): CSSStyleDeclaration | undefined {
  return element.ownerDocument.defaultView?.getComputedStyle?.(element);
}

export function drawnParentOf(node: Node): Element | null {
  return (node as Element).assignedSlot ?? parentOf(node);
}

export function drawnChildrenOf(element: Element): Node[] {
  const assigned = (element as HTMLSlotElement).assignedNodes?.();
  return assigned?.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** The element and those drawn around it, nearest first. */
export function lineOf(element: Element): Element[] {
  const line: Element[] = [];
  for (let at: Element | null = element; at; at = drawnParentOf(at)) line.push(at);
  return line;
}
