// The page as it is drawn, and which of several matches a person would mean.
import { selfAndAncestors } from '../../tree/drawn.js';
import { isWithin } from '../../tree/nodes.js';
import { openModalOf } from '../../view/usable.js';
import { isRendered } from '../../view/visibility.js';

/** Visible beats hidden and an open modal beats the page; then the lowest of each rank in turn. Ties all stay. */
export function best(found: Iterable<Element>, ...ranks: ((element: Element) => number | boolean)[]): Element[] {
  let left = [...new Set(found)];
  if (left.length < 2) return left;
  const modal = openModalOf(left[0]!.ownerDocument);
  const hidden = (element: Element): boolean => !isRendered(element);
  const covered = (element: Element): boolean =>
    !modal || !(isWithin(element, modal) || selfAndAncestors(element).includes(modal));
  for (const rank of [hidden, covered, ...ranks]) {
    const scores = left.map((element) => Number(rank(element)));
    const lowest = scores.reduce((a, b) => Math.min(a, b));
    left = left.filter((_, index) => scores[index] === lowest);
  }
  return left;
}
