// Which of several matches a person would mean.
import { isShown } from '../../view/faces.js';
import { blockerOf, coverOf } from '../../view/usable.js';
import { isRendered } from '../../view/visibility.js';

/** Lower is better. */
export type Rank = (element: Element) => number | boolean;

/** With more rivals than this, looking for what covers each would be slow, and would not leave just one. */
const MOST_PROBED = 20;

/** What is seen beats what is not, and a dialog beats the page behind it; then each rank in turn. Ties all stay. */
export function best(found: Iterable<Element>, ...ranks: Rank[]): Element[] {
  const unseen: Rank = (element) => (isShown(element) ? 0 : isRendered(element) ? 1 : 2);
  return lowest([...new Set(found)], unseen, (element) => !!blockerOf(element), ...ranks);
}

/** Drops those that something lies over, unless that is so for all. */
export function uncovered(elements: Element[]): Element[] {
  return elements.length > MOST_PROBED ? elements : lowest(elements, (element) => !!coverOf(element));
}

export function lowest(elements: Element[], ...ranks: Rank[]): Element[] {
  let left = elements;
  for (const rank of ranks) {
    if (left.length < 2) break;
    const scores = left.map((element) => Number(rank(element)));
    const least = scores.reduce((a, b) => Math.min(a, b));
    left = left.filter((_, index) => scores[index] === least);
  }
  return left;
}
