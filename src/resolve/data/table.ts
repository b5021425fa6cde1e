// Finds a row's cell by the heading of its column.
import { ancestorsOf, descendantsOf, parentOf } from '../../tree/nodes.js';
import { gridOf, isTable, type Grid } from '../../view/table.js';
import { readText } from '../../view/text.js';

interface Columns {
  /** For each column: its innermost heading, then all its headings joined. */
  names: string[][];
  /** The cells of each row below the headings. */
  rows: Map<Element, Grid['cells'][number]>;
}

/** By row group. */
export type Grids = Map<Element, Columns | undefined>;

export function cellUnder(row: Element, column: string, grids: Grids): Element | undefined {
  const columns = columnsOf(row, grids);
  const cells = columns?.rows.get(row);
  const under = new Set(cells?.filter((_, x) => column === `#${x + 1}` || columns!.names[x]?.includes(column)));
  const [cell] = under;
  // A cell across the whole table is a note or a group's title.
  const isBanner = cells && cells.length > 1 && cells.every((other) => other === cell);
  return under.size === 1 && !isBanner ? cell : undefined;
}

/** The shortest heading that means this cell. Failing that its column's number, where spans shift the cells. */
export function columnOf(cell: Element, grids: Grids): string | undefined {
  const row = parentOf(cell)!;
  const columns = columnsOf(row, grids);
  const x = columns?.rows.get(row)?.indexOf(cell) ?? -1;
  if (x < 0) return undefined;
  const heading = columns!.names[x]?.find((name) => name && cellUnder(row, name, grids) === cell);
  const spansRows = (): boolean =>
    [...columns!.rows].some(([own, cells]) => cells.some((other) => other && parentOf(other) !== own));
  return heading ?? (spansRows() ? `#${x + 1}` : undefined);
}

export function isHeading(column: string | undefined): boolean {
  return !!column && !/^#\d+$/.test(column);
}

export function isHeadingRow(row: Element, grids: Grids): boolean {
  return row.localName === 'tr' && columnsOf(row, grids)?.rows.has(row) === false;
}

/** All the headings of a row's table as one text, which is empty if it has none. */
export function headingsOver(row: Element, grids: Grids): string {
  const names = row.localName === 'tr' ? (columnsOf(row, grids)?.names ?? []) : [];
  return names.flatMap(([name]) => name || []).join('|');
}

/** The heading of the column that the element stands in. */
export function headingOver(element: Element, grids: Grids): string | undefined {
  let cell: Element | null = element;
  while (cell && !/^t[dh]$/.test(cell.localName)) cell = parentOf(cell);
  const columns = cell && columnsOf(parentOf(cell)!, grids);
  return columns?.names[columns.rows.get(parentOf(cell!)!)?.indexOf(cell!) ?? -1]?.[1] || undefined;
}

function columnsOf(row: Element, grids: Grids): Columns | undefined {
  const group = parentOf(row) ?? row;
  if (!grids.has(group)) {
    const table = ancestorsOf(row).find(isTable);
    grids.set(group, table && columnsIn(table, grids));
  }
  return grids.get(group);
}

/** A long table may be cut into several, of which only the first has headings. */
function columnsIn(table: Element, grids: Grids): Columns {
  const unread: Element[] = [];
  let earlier: Columns | undefined;
  for (let other: Element | null = table; other && !earlier; other = other.previousElementSibling) {
    if (!isTable(other)) continue;
    if (!grids.has(other)) {
      grids.set(other, readColumns(gridOf(other)));
      if (!isHeaded(grids.get(other)!)) {
        unread.unshift(other);
        continue;
      }
    }
    earlier = grids.get(other);
  }
  for (const own of unread) {
    const columns = grids.get(own)!;
    if (earlier?.names.length === columns.names.length) columns.names = earlier.names;
    earlier = columns;
  }
  return grids.get(table)!;
}

function isHeaded({ names }: Columns): boolean {
  return names.some(([name]) => name);
}

function readColumns({ rows, cells, headerRows, headings }: Grid): Columns {
  // Older pages head their columns with bold cells.
  const isBold = !headings.flat().length && looksLikeHeadings(cells[0]) && !looksLikeHeadings(cells[1]);
  const names = (isBold ? cells[0]!.map((cell) => [cell!]) : headings).map((own) => {
    const texts = own.map((cell) => readText(cell).replace(/ ?[▲▼↑↓]$/, '')).filter(Boolean);
    return [texts.at(-1) ?? '', texts.join(' / ')];
  });
  return { names, rows: new Map(rows.map((row, y) => [row, cells[y]!] as const).slice(isBold ? 1 : headerRows)) };
}

function looksLikeHeadings(cells: Grid['cells'][number] = []): boolean {
  const isMarked = (cell: Element): boolean =>
    [parentOf(cell)!, cell].some((own) => /head/i.test(own.getAttribute('class') ?? '')) ||
    descendantsOf(cell).some((inner) => /^(b|strong)$/.test(inner.localName) && readText(inner) === readText(cell));
  return new Set(cells).size > 1 && cells.every((cell) => cell && (!readText(cell) || isMarked(cell)));
}
