// Reads a table as text, and scrolls a virtual one.
import { normalizeCaption } from '../../resolve/captions/normalize.js';
import { columnsCalled } from '../../resolve/scopes/rows.js';
import { squeeze } from '../../tree/text.js';
import { tableAround } from '../../view/drawn-table.js';
import { forgetAnswers } from '../../view/style.js';
import { displayText } from '../../view/text.js';
import { isFilled, isScrolledToEnd, offsetOf, scrollerOf } from '../../view/virtual.js';
import { drawnTextOf } from './elements.js';

/** Pages of rows overlap, so that no row falls between two. */
const SCROLL_STEP = 0.8;

export interface TableText {
  headings: string[];
  /** Whether it has each column that was asked for, once. */
  fits: boolean;
  /** The data rows that are drawn, cut down to those columns. */
  rows: RowText[];
  /** For a table that draws only some of its rows. */
  scroll?: { top: number; pages: number; isAtEnd: boolean; isFilled: boolean };
}

export interface RowText {
  cells: string[];
  /** In a virtual table: how far down it stands, and its `aria-rowindex`. */
  offset?: number;
  number?: number;
}

export function tableText(element: Element, columns: string[] = []): TableText {
  const table = tableAround(element)!;
  const places = columns.map((column) => columnsCalled(normalizeCaption(column), table.headings));
  const scroller = scrollerOf(table);
  const textOf = (cell: Element | undefined): string => (cell ? squeeze(drawnTextOf([cell]).drawn) : '');
  return {
    headings: table.headings.map((cells) => cells.map((cell) => displayText(cell)).join(' ')),
    fits: places.every(({ length }) => length === 1),
    rows: table.rows
      .filter(({ isData }) => isData)
      .map((row) => ({
        cells: places.map(([x]) => textOf(row.cells[x!])),
        ...(scroller && {
          offset: Math.round(offsetOf(row, scroller)),
          number: Number(row.parts[0]!.ariaRowIndex) || undefined,
        }),
      })),
    scroll: scroller && {
      top: scroller.scrollTop,
      pages: scroller.scrollHeight / (scroller.clientHeight * SCROLL_STEP),
      isAtEnd: isScrolledToEnd(scroller),
      isFilled: isFilled(table, scroller),
    },
  };
}

export function scrollRows(element: Element, to: number | 'next' | 'end'): null {
  const scroller = scrollerOf(tableAround(element)!);
  if (!scroller) return null;
  const next = scroller.scrollTop + scroller.clientHeight * SCROLL_STEP;
  scroller.scrollTo({ top: to === 'next' ? next : to === 'end' ? scroller.scrollHeight : to, behavior: 'instant' });
  forgetAnswers();
  return null;
}
