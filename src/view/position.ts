// What stands near, above, below or beside something, by its place on the screen.
import { isDrawnWithin, selfAndAncestors } from '../tree/drawn.js';
import { isElement } from '../tree/nodes.js';
import { boxOf } from './clipping.js';
import { faceOf } from './faces.js';
import { areLikeRows, isRow } from './rows.js';
import { sectionUnder, STYLED_TITLE, titleRankOf } from './sections.js';
import { isInline } from './style.js';
import { isTableRow } from './table.js';

export const DIRECTIONS = ['near', 'above', 'below', 'left of', 'right of'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** In pixels: further than this is not near, unless in the same row or section. */
const NEAR = 150;
/** Boxes may overlap by this much and still stand apart. */
const OVERLAP = 3;
/** The nearest must be this many times nearer than the next, and by this many pixels. Otherwise they tie. */
const CLEARLY_NEARER = { times: 1.5, pixels: 8 };

/** Whether the element stands in that direction from the anchor, and does not belong to something else. */
export function standsAt(element: Element, direction: Direction, anchor: Element): boolean {
  if (element === anchor || isDrawnWithin(anchor, element)) return false;
  const [box, words, whole] = [drawnBoxOf(element), wordsBoxOf(anchor), boxOf(anchor)];
  if (!box.width) return false;
  if (direction === 'left of') return isLevel(box, words) && box.right <= words.left + OVERLAP;
  if (direction === 'right of') return isLevel(box, words) && box.left >= words.right - OVERLAP;
  const section = titleRankOf(anchor) < STYLED_TITLE ? sectionUnder(anchor) : undefined;
  const isInSection = !!section?.some((node) => isElement(node) && isDrawnWithin(element, node));
  const rows = rowsApart(element, anchor);
  if (direction === 'near')
    return (
      !rows &&
      (isInSection ||
        sharesRow(element, anchor) ||
        (!section?.length && distanceBetween(box, words) <= NEAR) ||
        (isLevel(box, words) && distanceBetween(box, words) <= NEAR))
    );
  const isInColumn = box.left < whole.right && whole.left < box.right;
  if (direction === 'above') return box.bottom <= words.top + OVERLAP && isInColumn;
  return (
    box.top >= words.bottom - OVERLAP &&
    (section?.length ? isInSection : isInColumn || (isInline(anchor) && isUnderLine(box, anchor)))
  );
}

/** The nearest of the elements to the anchor, and any that a person could not tell from it by distance. */
export function nearestTo(elements: Element[], direction: Direction, anchor: Element): Element[] {
  const words = wordsBoxOf(anchor);
  const inRow = direction === 'near' ? elements.filter((element) => sharesRow(element, anchor)) : [];
  const distanceOf = (element: Element): number => {
    const box = drawnBoxOf(element);
    const isOffColumn = box.left >= boxOf(anchor).right || box.right <= boxOf(anchor).left;
    const upOrDown = Math.max(box.top - words.bottom, words.top - box.bottom, 0);
    return /above|below/.test(direction) && !isOffColumn ? upOrDown : distanceBetween(box, words);
  };
  const rivals = inRow.length ? inRow : elements;
  const least = Math.min(...rivals.map(distanceOf));
  const limit = least * (direction === 'near' ? CLEARLY_NEARER.times : 1) + CLEARLY_NEARER.pixels;
  return rivals.filter((element) => distanceOf(element) <= limit);
}

/** On one line of the screen. */
export function isLevel(one: DOMRect, other: DOMRect): boolean {
  return Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > Math.min(one.height, other.height) / 3;
}

export function distanceBetween(one: DOMRect, other: DOMRect): number {
  const across = Math.max(one.left - other.right, other.left - one.right, 0);
  return Math.hypot(across, Math.max(one.top - other.bottom, other.top - one.bottom, 0));
}

/** Where a person sees the element: a hidden control is where its face is. */
export function drawnBoxOf(element: Element): DOMRect {
  return boxOf(faceOf(element) ?? element);
}

/** A heading's own box is as wide as the page, so its words count. */
function wordsBoxOf(element: Element): DOMRect {
  const range = document.createRange();
  range.selectNodeContents(element);
  const box = range.getBoundingClientRect();
  return box.width ? box : boxOf(element);
}

/** A word in a line has all of that line above what comes under it. */
function isUnderLine(box: DOMRect, anchor: Element): boolean {
  const line = boxOf(selfAndAncestors(anchor).find((outer) => !isInline(outer))!);
  return box.left < line.right && line.left < box.right;
}

/** The two stand in different rows of one list, so neither belongs to the other. */
function rowsApart(one: Element, other: Element): boolean {
  const others = selfAndAncestors(other).filter(isRow);
  return selfAndAncestors(one).some((row) =>
    others.some((own) => own !== row && areLikeRows(row, own) && (isTableRow(row) || isRow(row))),
  );
}

function sharesRow(one: Element, other: Element): boolean {
  const row = selfAndAncestors(other).find(
    (outer) => isRow(outer) && outer.textContent.trim() !== other.textContent.trim(),
  );
  return !!row && isDrawnWithin(one, row);
}
