// Finds a table's row by its text, and a cell by its row and column.
import { selfAndAncestors } from '../../tree/drawn.js';
import { isWithin, type Root } from '../../tree/nodes.js';
import { cellsOf, gridOf, isRow, isTable, type Grid } from '../../view/table.js';
import { normalizeCaption } from '../captions/normalize.js';
import { mentionsOf, namesOf, says, shownText } from './names.js';
import { best } from './sight.js';

export function findRows(text: string, root: Root): Element[] {
  const key = normalizeCaption(text);
  return bestRows(rowsWith(text, root), key);
}

export function findCells(text: string, column: string, root: Root): Element[] {
  const grids = new Map<Element, Grid>();
  const cellsIn = (row: Element): Element[] => {
    const table = selfAndAncestors(row).find(isTable);
    if (!table) return [];
    if (!grids.has(table)) grids.set(table, gridOf(table));
    return cellsUnder(grids.get(table)!, row, text, normalizeCaption(column));
  };
  const rows = rowsWith(text, root);
  const tablesWithColumn = new Set(
    rows.filter((row) => cellsIn(row).length).map((row) => selfAndAncestors(row).find(isTable)),
  );
  // A row that lacks the cell still competes, or a weaker match in its table would stand in for it.
  const rivals = rows.filter((row) => tablesWithColumn.has(selfAndAncestors(row).find(isTable)));
  return best(bestRows(rivals, normalizeCaption(text)).flatMap(cellsIn));
}

export function columnNamesFor(row: Element): string[] {
  const table = selfAndAncestors(row).find(isTable);
  return table ? headingsOf(gridOf(table)).flat().map(shownText) : [];
}

/** The innermost rows that hold the text as whole words. */
function rowsWith(text: string, root: Root): Element[] {
  const key = normalizeCaption(text);
  const rows = new Set(mentionsOf(key, root).flatMap((mention) => selfAndAncestors(mention).find(isRow) ?? []));
  const holding = [...rows].filter(
    (row) => isWithin(row, root) && (hasCell(row, key) || hasWords(shownText(row), text)),
  );
  const outer = new Set(holding.flatMap((row) => selfAndAncestors(row).slice(1)));
  return holding.filter((row) => !outer.has(row) || hasCell(row, key));
}

function bestRows(rows: Element[], key: string): Element[] {
  return best(rows, (row) => !hasCell(row, key));
}

function hasCell(row: Element, key: string): boolean {
  // A cell around a nested table only repeats that table's text.
  return cellsOf(row).some(
    (cell) =>
      says(shownText(cell), key) && !mentionsOf(key, cell).some((inner) => selfAndAncestors(inner).find(isRow) !== row),
  );
}

/** Words end at spaces, so "Ann" is in neither "Joanna" nor "Ann-Marie", and "5" is not in "1.5". */
function hasWords(text: string, part: string): boolean {
  const spaced = (words: string): string =>
    ` ${words
      .split(' ')
      .map(normalizeCaption)
      .join(' ')
      .replace(/[,;:.!?]+(?= |$)|["“”()[\]#]/g, ' ')} `.replace(/\s+/g, ' ');
  const wanted = spaced(part);
  return wanted !== ' ' && spaced(text).includes(wanted);
}

function cellsUnder(grid: Grid, row: Element, rowText: string, columnKey: string): Element[] {
  const top = grid.rows.indexOf(row);
  if (top < grid.headerRows) return [];
  // A cell that spans rows names each of them.
  const naming = cellsOf(row).find((cell) => hasWords(shownText(cell), rowText));
  const lines = grid.cells.filter((line, y) => y === top || (naming && line.includes(naming)));
  return headingsOf(grid).flatMap((headings, x) => {
    const names = [...headings.flatMap(namesOf), headings.map(shownText).join(' ')];
    return names.some((name) => says(name, columnKey)) ? lines.flatMap((line) => line[x] ?? []) : [];
  });
}

/** A table with no marked headings is headed by its first row. */
function headingsOf({ headings, cells }: Grid): Element[][] {
  return headings.some((column) => column.length)
    ? headings
    : headings.map((_, x) => (cells[0]![x] ? [cells[0]![x]] : []));
}
