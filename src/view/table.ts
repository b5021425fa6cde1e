// Reads a native or ARIA table as a grid, with its spans spread out and its columns headed.
import { LikewiseError } from '../rule/error.js';
import { ancestorsOf, childrenOf, descendantsOf, parentOf } from '../tree/nodes.js';
import { textOf } from '../tree/text.js';

export interface Grid {
  /** The table's own rows, without those of nested tables. */
  rows: Element[];
  /** By row, then column. A spanning cell stands in every place that it covers; a short row has gaps. */
  cells: (Element | undefined)[][];
  /** How many of the first rows head the columns. */
  headerRows: number;
  /** For each column, the cells that head it, outermost first. */
  headings: Element[][];
}

/** HTML's own limit. */
const MAX_COLUMN_SPAN = 1000;
/** A row's last cell often has a huge span that means "to the end". Up to this, it is taken as written. */
const PLAIN_COLUMN_SPAN = 32;
/** How many places the cells may cover, so that a grid's cost stays in proportion to its markup. */
const FREE_PLACES = 100_000;
const PLACES_PER_CELL = 64;
/** How many wrappers may lie around a table whose header is a table of its own. */
const SPLIT_HEADER_DEPTH = 3;

export function gridOf(table: Element): Grid {
  const grid = ownGridOf(table);
  if (!grid.headerRows) grid.headings = splitHeadingsOf(table, grid.headings.length) ?? grid.headings;
  return grid;
}

export function isTable(element: Element): boolean {
  return element.localName === 'table' || /^(table|grid|treegrid)$/.test(roleOf(element));
}

export function isTableRow(element: Element): boolean {
  return element.localName === 'tr' || roleOf(element) === 'row';
}

/** The row's own cells, without those of nested tables. */
export function cellsOf(row: Element): Element[] {
  return partsOf(row, (part) => /^t[dh]$/.test(part.localName) || /^((grid)?cell|\w+header)$/.test(roleOf(part)));
}

function ownGridOf(table: Element): Grid {
  const rows = partsOf(table, isTableRow);
  const cells = rows.map((): Grid['cells'][number] => []);
  const ownCells = rows.map(cellsOf);
  const longestSpan = ownCells.reduce((most, own) => Math.max(most, columnsBegunBy(own)), PLAIN_COLUMN_SPAN);
  let placesLeft = ownCells.reduce((sum, own) => sum + own.length * PLACES_PER_CELL, FREE_PLACES);
  let width = 0;
  rows.forEach((row, top) => {
    let column = 0;
    for (const cell of ownCells[top]!) {
      // A grid that draws only some of its columns numbers them.
      column = Math.max(column, Math.min(Number(cell.getAttribute('aria-colindex')) || 0, MAX_COLUMN_SPAN) - 1);
      while (cells[top]![column]) column++;
      const end = column + Math.min(columnSpanOf(cell), longestSpan);
      // A row span ends with its row group, and 0 means all of it.
      const bottom = Math.min(top + (spanOf(cell, 'rowspan') || Infinity), rows.length);
      for (let y = top; y < bottom && rows[y]!.parentNode === row.parentNode; y++) {
        if ((placesLeft -= end - column) < 0) throw spansTooLarge(rows.length);
        for (let x = column; x < end; x++) cells[y]![x] = cell;
      }
      width = Math.max(width, (column = end));
    }
  });
  const firstOfBody = rows.findIndex((row, index) => !isHeaderRow(row, rows[index - 1]));
  const headerRows = firstOfBody < 0 ? rows.length : firstOfBody;
  const headings = Array.from({ length: width }, (): Element[] => []);
  for (const line of cells.slice(0, headerRows))
    line.forEach((cell, x) => cell !== headings[x]!.at(-1) && headings[x]!.push(cell!));
  return { rows, cells, headerRows, headings };
}

/** How many columns a row has up to the start of its last cell. */
function columnsBegunBy(cells: Element[]): number {
  return cells.slice(0, -1).reduce((sum, cell) => sum + columnSpanOf(cell), 1);
}

function columnSpanOf(cell: Element): number {
  return Math.min(spanOf(cell, 'colspan') || 1, MAX_COLUMN_SPAN);
}

function spansTooLarge(rows: number): LikewiseError {
  return new LikewiseError(
    `The cells of a table of ${rows} rows span more than ${PLACES_PER_CELL} places each, the limit. ` +
      'Check its colspan and rowspan attributes.',
  );
}

function isHeaderRow(row: Element, previous: Element | undefined): boolean {
  if (inHead(row)) return true;
  if (previous && inHead(previous)) return false;
  const cells = cellsOf(row);
  const heads = (cell: Element): boolean =>
    roleOf(cell) === 'columnheader' || (cell.localName === 'th' && !/^row/.test(cell.getAttribute('scope') ?? ''));
  // The corner above row headings is often an empty cell; one heading beside one empty cell is a row of a form.
  return cells.some(heads) && cells.every((cell, x) => heads(cell) || (!textOf(cell) && (!x || heads(cells[1]!))));
}

function inHead(row: Element): boolean {
  return parentOf(row)?.localName === 'thead';
}

/** A table with a fixed header is often two tables: one of only headings, then one of only data. */
function splitHeadingsOf(table: Element, width: number): Element[][] | undefined {
  const before = [table, ...ancestorsOf(table).slice(0, SPLIT_HEADER_DEPTH)].find(
    (outer) => outer.previousElementSibling,
  )?.previousElementSibling;
  const header = before && [before, ...descendantsOf(before)].find(isTable);
  if (!header) return undefined;
  const { rows, headerRows, headings } = ownGridOf(header);
  // The header may have one more column, above the scroll bar.
  return headerRows === rows.length && [0, 1].includes(headings.length - width) ? headings.slice(0, width) : undefined;
}

function partsOf(outer: Element, isPart: (element: Element) => boolean): Element[] {
  return childrenOf(outer).flatMap((child) => {
    if (isPart(child)) return child;
    // An ARIA grid may keep its rows in a native table; a table in a cell is never reached.
    return isTable(child) && isTableRow(outer) ? [] : partsOf(child, isPart);
  });
}

function spanOf(cell: Element, name: string): number {
  const span = parseInt(cell.getAttribute(name) ?? cell.getAttribute(`aria-${name}`) ?? '', 10);
  return span >= 0 ? span : 1;
}

function roleOf(element: Element): string {
  return element.getAttribute('role') ?? '';
}
