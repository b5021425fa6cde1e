// Leaves out the rows of long lists that cannot say a caption.
import { isElement, isText, parentOf, referencedBy } from '../../tree/nodes.js';
import { captionKey, holdsInOrder, isPlainText, normalizeCaption } from './normalize.js';

export const MAY_MATTER = 'input,select,textarea,label,iframe,[role],[contenteditable],[aria-haspopup]';
/** All that `claimAttributes` and `claimNamedGroups` take a caption from. */
const NAMING_ATTRIBUTES = [
  'aria-label',
  'label',
  'title',
  'value',
  'placeholder',
  'aria-placeholder',
  'data-placeholder',
];
/** No phrase runs from one of these into the next. */
const ROW = /^(tr|li|div|article|section|p|fieldset|form|label)$/;
/** An element with more children than this is a long list. */
const LONG_LIST = 100;
/** Of a list that is skimmed, this many controls and labels are read at each end. */
const LIST_ENDS = 6;
/** A caption may also stand for the controls that follow its own. */
const ROWS_AFTER = 8;

export interface SkimmedList {
  list: Element;
  /** The rows that are read in full. None if the list never mentions a caption. */
  rows: Element[];
}

/** `candidates` are the page's elements that match `MAY_MATTER`. Gives those that are left to read. */
export function skim(
  document: Document,
  candidates: Element[],
  captions: string[],
): { candidates: Element[]; skimmed: SkimmedList[] } {
  const skimmed: SkimmedList[] = [];
  if (candidates.length < LONG_LIST) return { candidates, skimmed };
  const unread = new Uint8Array(candidates.length);
  for (const { parentElement } of document.querySelectorAll(`* > :nth-child(${LONG_LIST})`)) {
    const list = parentElement!;
    const first = list.querySelector(MAY_MATTER);
    const rows = first && rowsToRead(list, captions.map(captionKey));
    if (!rows) continue;
    skimmed.push({ list, rows });
    const kept = new Set(rows.flatMap((row) => [row, ...row.querySelectorAll(MAY_MATTER)]));
    for (let i = candidates.indexOf(first) + LIST_ENDS; list.contains(candidates[i + LIST_ENDS] ?? null); i++)
      if (!kept.has(candidates[i]!)) unread[i] = 1;
  }
  return { candidates: candidates.filter((_, i) => !unread[i]), skimmed };
}

/** Absent if the whole list must be read. */
function rowsToRead(list: Element, keys: string[]): Element[] | undefined {
  const mention = patternOf(keys);
  const names = unseenNamesIn(list);
  if (!mention.test(list.textContent) && !names.some(({ text }) => mention.test(text))) return [];
  const rows = rowsOf(list);
  if (!rows) return undefined;
  const toRead = new Set<Element>();
  const consider = (element: Element, text: string): void => {
    // A hint or a mark may interrupt a caption, so its letters need not stand together.
    const plain = isPlainText(text) ? text : normalizeCaption(text);
    if (!keys.some((key) => holdsInOrder(plain, key))) return;
    let row: Element | null = element;
    while (parentOf(row) !== list) row = parentOf(row)!;
    for (let left = mention.test(text) ? ROWS_AFTER : 0; row && left >= 0; row = row.nextElementSibling, left--)
      toRead.add(row);
  };
  for (const row of rows) consider(row, row.textContent);
  for (const { element, text } of names) consider(element, text);
  return toRead.size > 0 && toRead.size < rows.length / 2 ? [...toRead] : undefined;
}

/** Absent if text may run from one child into another. */
function rowsOf(list: Element): Element[] | undefined {
  const rows: Element[] = [];
  for (let child = list.firstChild; child; child = child.nextSibling)
    if (isElement(child) && ROW.test(child.localName)) rows.push(child);
    else if (isElement(child) || (isText(child) && child.data.trim())) return undefined;
  return rows;
}

/** The names that attributes give to elements in the list. */
function unseenNamesIn(list: Element): { element: Element; text: string }[] {
  const namesBy = (attribute: string, read: (element: Element) => string) =>
    Array.from(list.querySelectorAll(`[${attribute}]`), (element) => ({ element, text: read(element) }));
  const referencedText = (element: Element): string =>
    referencedBy(element, 'aria-labelledby')
      .map(({ textContent }) => textContent)
      .join(' ');
  return namesBy('aria-labelledby', referencedText).concat(
    ...NAMING_ATTRIBUTES.map((name) => namesBy(name, (element) => element.getAttribute(name)!)),
  );
}

/** Matches any text that may say one of the captions. */
function patternOf(keys: string[]): RegExp {
  return new RegExp(keys.map((key) => key.match(/[a-z\d]/g)?.join('\\W{0,9}') ?? '').join('|'), 'i');
}
