// Scrolls a list onward without passing a row that has not been drawn.
import { selfAndAncestors } from '../tree/drawn.js';
import { styleOf } from '../view/style.js';

/** The share of its height that a box scrolls by where it shows no further rows. Less than half, so that views overlap. */
const STEP = 0.4;
/** A shorter move is rounding. */
const LEAST_MOVE_PX = 2;

export interface Scrolled {
  /** `jump`: the last row was brought into the middle. `step`: it is there or above already. `end`: nothing moved. */
  move: 'jump' | 'step' | 'end';
  /** The list's box can still go on by more than a step. */
  hasRoom: boolean;
  /** The height of all that this box holds. */
  height: number;
}

export function scrollOn(items: Element[]): Scrolled {
  const last = lowestOf(items);
  const boxes = scrollersOf(last);
  const hasJumped =
    !!last && boxes.map((box) => moveBy(box, last.getBoundingClientRect().top - middleOf(box))).includes(true);
  const hasMoved = hasJumped || boxes.some((box) => moveBy(box, STEP * heightOf(box)));
  // A list that is too short to scroll may still wait for that to load more.
  if (boxes.length === 1 && boxes[0]!.scrollHeight <= innerHeight)
    document.dispatchEvent(new Event('scroll', { bubbles: true }));
  const { scrollHeight, scrollTop, clientHeight } = boxes[0]!;
  return {
    move: hasJumped ? 'jump' : hasMoved ? 'step' : 'end',
    hasRoom: scrollHeight - scrollTop - clientHeight > STEP * heightOf(boxes[0]!),
    height: scrollHeight,
  };
}

export function scrollBack(items: Element[]): void {
  for (const box of scrollersOf(lowestOf(items))) box.scrollTo({ top: 0, behavior: 'instant' });
}

/** A list that reuses its rows does not keep them in order. */
function lowestOf(items: Element[]): Element | undefined {
  const drawn = items.filter((item) => item.getClientRects().length);
  const tops = drawn.map((item) => item.getBoundingClientRect().top);
  return drawn[tops.lastIndexOf(tops.reduce((a, b) => Math.max(a, b), -Infinity))];
}

/** From the innermost to the window. Without a row to go by, those in the middle of the window. */
function scrollersOf(row: Element | undefined): Element[] {
  const root = document.scrollingElement ?? document.documentElement;
  const inner = row ?? document.elementFromPoint(innerWidth / 2, innerHeight / 2);
  const scrolls = (box: Element): boolean =>
    box !== root &&
    box.scrollHeight > box.clientHeight + LEAST_MOVE_PX &&
    /auto|scroll|hidden/.test(styleOf(box).overflowY);
  return [...(inner ? selfAndAncestors(inner).filter((box) => box !== row && scrolls(box)) : []), root];
}

function moveBy(box: Element, distance: number): boolean {
  const before = box.scrollTop;
  if (distance > 0) box.scrollBy({ top: distance, behavior: 'instant' });
  return box.scrollTop - before >= LEAST_MOVE_PX;
}

function heightOf(box: Element): number {
  return Math.min(box.clientHeight, innerHeight);
}

function middleOf(box: Element): number {
  return box === document.scrollingElement ? innerHeight / 2 : box.getBoundingClientRect().top + box.clientHeight / 2;
}
