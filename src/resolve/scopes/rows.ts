// Finds a row by its text or its place, and a cell by its row and column.
import { selfAndAncestors } from '../../tree/drawn.js';
import { descendantsOf } from '../../tree/nodes.js';
import { areaOf, elementsIn, isInArea, joinArea, type Area } from '../../view/area.js';
import { tableAround, tablesIn, type DrawnRow, type DrawnTable } from '../../view/drawn-table.js';
import { namesOf, shortNamesOf } from '../../view/names.js';
import { isRow, rowAround } from '../../view/rows.js';
import { cellsOf, isTableRow } from '../../view/table.js';
import { displayText, layOut } from '../../view/text.js';
import { offsetOf, scrollerOf } from '../../view/virtual.js';
import { isSeen } from '../../view/visibility.js';
import { normalizeCaption } from '../captions/normalize.js';
import { best } from './best.js';
import { innermost, inPageOrder, mentionsOf, says } from './names.js';

/** A table's row, or else an item of a list or a card. */
export function findRows(text: string, area: Area): Element[] {
  const key = normalizeCaption(text);
  const inTables = rowsWith(text, area);
  const rows = inTables.some(isSeen) ? inTables : [...inTables, ...itemsWith(text, area)];
  return wholeRows(bestRows(rows, key));
}

/** The data rows of the tables, from top to bottom; with no table, the items of the list. */
export function findDataRows(area: Area, offset?: number): Element[] {
  const tables = tablesIn(area);
  const own = tables.length
    ? tables
    : area.nodes.flatMap((node) => (node.parentNode && tableAround(node as Element)) || []).slice(0, 1);
  const rows = own.flatMap((table) => {
    const scroller = offset === undefined ? undefined : scrollerOf(table);
    const isMeant = (row: DrawnRow): boolean =>
      offset === undefined || (!!scroller && Math.abs(offsetOf(row, scroller) - offset) < 2);
    return table.rows.filter((row) => row.isData && isInArea(row.parts[0]!, area) && isMeant(row));
  });
  if (own.length) return rows.flatMap(({ parts }) => joinArea(parts, parts));
  const items = elementsIn(area).filter((item) => item.localName === 'li' && isRow(item) && isSeen(item));
  return items.every((item) => item.parentNode === items[0]!.parentNode) ? items : [];
}

export function findCells(text: string, column: string, area: Area): Element[] {
  const cellsIn = (row: Element): Element[] => cellsUnder(row, text, normalizeCaption(column));
  const rows = rowsWith(text, area);
  const tablesWithColumn = new Set(rows.filter((row) => cellsIn(row).length).map(tableAround));
  // A row that lacks the cell still competes, or a weaker match in its table would stand in for it.
  const rivals = rows.filter((row) => tablesWithColumn.has(tableAround(row)));
  return best(bestRows(rivals, normalizeCaption(text)).flatMap(cellsIn));
}

export function columnNamesFor(row: Element): string[] {
  const table = tableAround(row);
  return table
    ? headingsOf(table)
        .flat()
        .map((cell) => displayText(cell))
    : [];
}

/** A row's text includes what its fields hold. */
export function rowTextOf(element: Element): string {
  return displayText(element, { fields: 'values' });
}

/** Every part of each row, where columns are pinned. */
function wholeRows(rows: Element[]): Element[] {
  const drawn = rows.map((row) => (isTableRow(row) && drawnRowOf(row)?.parts) || [row]);
  const top = (parts: Element[]): number => (isTableRow(parts[0]!) ? parts[0]!.getBoundingClientRect().top : 0);
  return [...new Set(drawn)].sort((a, b) => top(a) - top(b)).flatMap((parts) => joinArea(parts, parts));
}

function drawnRowOf(row: Element): DrawnRow | undefined {
  return tableAround(row)?.rows.find(({ parts }) => parts.includes(row));
}

/** The innermost table rows that hold the text as whole words. */
function rowsWith(text: string, area: Area): Element[] {
  const key = normalizeCaption(text);
  const rows = new Set(mentionsOf(key, area).flatMap((mention) => selfAndAncestors(mention).find(isTableRow) ?? []));
  const holding = [...rows].filter(
    (row) => isInArea(row, area) && (hasCell(row, key) || hasWords(rowTextOf(row), text)),
  );
  const inner = innermost(holding);
  return holding.filter((row) => inner.includes(row) || hasCell(row, key));
}

function itemsWith(text: string, area: Area): Element[] {
  const key = normalizeCaption(text);
  // The box around the name alone may have a like neighbour too, as in a row of flex cells.
  const itemOf = (inner: Element | null | undefined): Element | undefined => {
    const item = inner ? rowAround(inner) : undefined;
    const isCell =
      item &&
      !/^(li|article)$/.test(item.localName) &&
      item.getBoundingClientRect().width < item.parentElement!.clientWidth / 2;
    return (isCell && says(rowTextOf(item), key) && itemOf(item.parentElement)) || item;
  };
  const items = new Set(mentionsOf(key, area).flatMap((mention) => itemOf(mention) ?? []));
  return innermost(
    [...items].filter((item) => !isTableRow(item) && isInArea(item, area) && hasWords(rowTextOf(item), text)),
  );
}

function bestRows(rows: Element[], key: string): Element[] {
  const hasLine = (row: Element): boolean =>
    layOut([row], { from: isSeen(row) ? 'screen' : 'content', fields: 'values' })
      .text.split('\n')
      .some((line) => says(line, key)) ||
    descendantsOf(row).some((part) => part.localName === 'a' && says(displayText(part), key));
  return inPageOrder(
    best(
      rows,
      (row) => !hasCell(row, key),
      (row) => !hasLine(row),
    ),
  );
}

function hasCell(row: Element, key: string): boolean {
  // A cell around a nested table only repeats that table's text.
  const isOwn = (cell: Element): boolean =>
    mentionsOf(key, areaOf(cell)).every((inner) => selfAndAncestors(inner).find(isTableRow) === row);
  return isTableRow(row) && cellsOf(row).some((cell) => says(rowTextOf(cell), key) && isOwn(cell));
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

function cellsUnder(row: Element, rowText: string, columnKey: string): Element[] {
  const [table, own] = [tableAround(row), drawnRowOf(row)];
  if (!table || !own) return [];
  // A cell that spans rows names each of them.
  const naming = cellsOf(row).find((cell) => hasWords(rowTextOf(cell), rowText));
  const lines = table.rows.filter((other) => other === own || (naming && other.cells.includes(naming)));
  return columnsCalled(columnKey, headingsOf(table)).flatMap((x) => lines.flatMap(({ cells }) => cells[x] ?? []));
}

/** The places of the columns with this heading. A count or a footnote's mark may be left off. */
export function columnsCalled(key: string, headings: Element[][]): number[] {
  const withNames = (namesIn: (cells: Element[]) => string[]): number[] =>
    headings.flatMap((cells, x) => (namesIn(cells).some((name) => says(name, key)) ? x : []));
  const whole = withNames((cells) => [...cells.flatMap(namesOf), cells.map((cell) => displayText(cell)).join(' ')]);
  return whole.length ? whole : withNames((cells) => cells.flatMap(shortNamesOf));
}

/** A table with no marked headings is headed by its first row. */
function headingsOf({ headings, rows }: DrawnTable): Element[][] {
  return headings.some((column) => column.length)
    ? headings
    : Array.from(rows[0]?.cells ?? [], (cell) => (cell ? [cell] : []));
}
