// One value in several boxes: a one-time code, or a phone number or date in parts.
import { selectDrawn, selfAndAncestors } from '../tree/drawn.js';
import { boxOf } from './clipping.js';
import { isLevel } from './position.js';
import { shownText } from './text.js';
import { isSeen } from './visibility.js';

const BOX = 'select, input:is(:not([type]), [type=text], [type=tel], [type=number], [type=password])';
/** How many wrappers may lie around one box. */
const WRAPPER_DEPTH = 4;
const LONGEST_PART = 4;
/** In pixels: a box no wider than this holds one character. */
const CODE_BOX_WIDTH = 72;
const SHORTEST_CODE = 4;

export type DatePart = 'day' | 'month' | 'year';

/** All the boxes of the value that this box begins, or that this group holds. None if it stands alone. */
export function partsOf(element: Element): Element[] {
  if (!element.matches(BOX)) {
    const boxes = selectDrawn(element, BOX).filter(isSeen);
    return element.matches('fieldset, [role=group]') && isDate(boxes) ? boxes : [];
  }
  if (element.localName === 'input' && !isShort(element) && !datePartOf(element)) return [];
  let parts: Element[] = [];
  for (const outer of selfAndAncestors(element).slice(1, WRAPPER_DEPTH + 1)) {
    const boxes = selectDrawn(outer, BOX).filter(isSeen);
    const run = runFrom(element, boxes, outer);
    if (run.length > parts.length) parts = run;
    if (run.length < boxes.length) break;
  }
  if (isDate(parts.slice(0, 3))) return parts.slice(0, 3);
  const end = parts.findIndex((part) => !isShort(part));
  const short = end < 0 ? parts : parts.slice(0, end);
  return short.length >= (short.every(statesLength) ? 2 : SHORTEST_CODE) ? short : [];
}

/** By its name, or by what it can hold. */
export function datePartOf(box: Element): DatePart | undefined {
  const label = (box as HTMLInputElement).labels?.[0];
  const names = ['autocomplete', 'placeholder', 'aria-label', 'name', 'id'].map((name) => box.getAttribute(name));
  const words = [...names, label && !label.contains(box) && label.textContent]
    .join(' ')
    .replace(/([a-z])([A-Z])/g, '$1 $2');
  const named = (['year|yy(yy)?', 'month|mm', 'day|dd'] as const).findIndex((word) =>
    new RegExp(`(?<![a-z])(${word})(?![a-z])`, 'i').test(words),
  );
  if (named >= 0) return (['year', 'month', 'day'] as const)[named];
  const options = [...((box as HTMLSelectElement).options ?? [])].map(({ label: text }) => text.trim());
  if (options.filter((text) => /^(19|20)\d\d$/.test(text)).length > 1) return 'year';
  const count = options.length;
  return count === 12 || count === 13
    ? 'month'
    : count >= 28 && count <= 32 && /^\d+$/.test(options.at(-1)!)
      ? 'day'
      : undefined;
}

export function isDate(boxes: Element[]): boolean {
  const parts = new Set(boxes.map(datePartOf));
  return boxes.length > 1 && parts.size === boxes.length && !parts.has(undefined) && parts.has('month');
}

/** The boxes from `first` on that stand on its line with no words between them. */
function runFrom(first: Element, boxes: Element[], outer: Element): Element[] {
  const marks = selectDrawn(outer, '*');
  const run = [first];
  for (const box of boxes.slice(boxes.indexOf(first) + 1)) {
    const between = document.createRange();
    const isOneTree = run.at(-1)!.getRootNode() === box.getRootNode();
    if (isOneTree) between.setStartAfter(run.at(-1)!);
    if (isOneTree) between.setEndBefore(box);
    const hidden = marks
      .filter((mark) => mark.localName === 'label' && !shownText(mark))
      .map(({ textContent }) => textContent);
    const words = hidden.reduce((rest, text) => rest.replace(text, ''), String(between));
    if (/\p{L}{2}/u.test(words) || !isLevel(boxOf(box), boxOf(first))) break;
    run.push(box);
  }
  return run;
}

function statesLength(box: Element): boolean {
  const { maxLength } = box as HTMLInputElement;
  return maxLength > 0 && maxLength <= LONGEST_PART;
}

function isShort(box: Element): boolean {
  return box.localName === 'input' && (statesLength(box) || boxOf(box).width <= CODE_BOX_WIDTH);
}
