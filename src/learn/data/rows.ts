// Keeps out the rows of a table that are no records: unmarked headings, titles of groups, pagers and notices.
import { passes } from '../../resolve/match.js';
import type { Test } from '../../rule/path.js';
import { childrenOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { headingOf } from '../../tree/text.js';
import { readText } from '../../view/text.js';
import { combine, distinct } from '../merge.js';

const SECOND_CELL: Test = { has: [[{ axis: 'child', nth: 2 }]] };
const IN_WIDE_CELL: Test = { has: [[{ axis: 'ancestor', tag: 'td', attrs: { colspan: true } }]] };
const LATER_TEXT: Test = { has: [[{ axis: 'child' }, { axis: 'next', text: true, not: [{ text: '\u00a0' }] }]] };
const ROWS_SEEN = 20;

/** `records` are the sure ones, and `rows` all that the selector takes. */
export function rowGuardOf(records: Element[], rows: Element[]): Test {
  const sure = new Set(records);
  const others = rows.filter((row) => !sure.has(row) && row.localName === 'tr');
  const headings = others
    .filter((row) => isHeadingRow(row, records.slice(0, ROWS_SEEN)))
    .map((row) => ({ heading: headingOf(row) }));
  const named = distinct(headings).filter((test) => !records.some((record) => passes(record, test)));
  const guard = combine<Test>(
    named.length ? { not: named } : {},
    others.some((row) => isTitleRow(row, records)) ? LATER_TEXT : {},
  );
  const cellsIn = (row: Element): number =>
    childrenOf(row).some((cell) => cell.hasAttribute('rowspan')) ? 0 : childrenOf(row).length;
  // Of two cells a record may lack one, unless the page shows that a row of one cell is a banner.
  const hasBanner = others.some((row) => cellsIn(row) === 1 && row.firstElementChild!.hasAttribute('colspan'));
  if (records.some((row) => cellsIn(row) < (hasBanner ? 2 : 3))) return guard;
  // On another page the table may hold a pager, which is often a table in a wide cell.
  return combine(guard, SECOND_CELL, records.some((row) => passes(row, IN_WIDE_CELL)) ? {} : { not: [IN_WIDE_CELL] });
}

/** A first row with words over the records' figures. A record may say "Free" in one column, so that alone is too little. */
function isHeadingRow(row: Element, records: Element[]): boolean {
  const texts = childrenOf(row).map((cell) => readText(cell));
  if (texts.filter(Boolean).length < 2 || texts.some((text) => /\d/.test(text)) || !headingOf(row)) return false;
  const isFirst = childrenOf(parentOf(row)!).find((other) => childrenOf(other).length > 1) === row;
  const figures = texts.filter(
    (text, x) => text && records.every((record) => /\d/.test(childrenOf(record)[x]?.textContent ?? '')),
  );
  const buildOf = (own: Element): string =>
    [own, ...descendantsOf(own)]
      .map((part) => [part.localName, part.getAttribute('class'), part.getAttribute('bgcolor')])
      .join();
  return isFirst && figures.length > (records.some((record) => buildOf(record) === buildOf(row)) ? 1 : 0);
}

/** Words in the first cell, where the records have figures, and nothing in the others: "March" above its days. */
function isTitleRow(row: Element, records: Element[]): boolean {
  const isFigured = (own: Element): boolean => /\d/.test(own.firstElementChild?.textContent ?? '');
  const isAlone = childrenOf(row).length > 2 && !passes(row, LATER_TEXT);
  return isAlone && !isFigured(row) && records.every((record) => isFigured(record) && passes(record, LATER_TEXT));
}
