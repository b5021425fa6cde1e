// A table as it is drawn: split headers and pinned columns joined, rows in shown order, and notices left out.
import { selectDrawn, selfAndAncestors } from '../tree/drawn.js';
import { elementsIn, type Area } from './area.js';
import { boxOf } from './clipping.js';
import { perTick, styleOf } from './style.js';
import { cellsOf, gridOf, isTable, type Grid } from './table.js';
import { shownText } from './text.js';
import { isRendered, isSeen } from './visibility.js';

const TABLE = 'table, [role=table], [role=grid], [role=treegrid]';
/** How many wrappers may lie around the pieces of one table. */
const PIECE_DEPTH = 6;
/** In pixels: pieces this close touch. A scroll bar may make one wider. */
const TOUCHING = 4;
const SCROLL_BAR = 20;

type Cells = Grid['cells'][number];

export interface DrawnRow {
  /** Several where columns are pinned. */
  parts: Element[];
  /** By column. */
  cells: Cells;
  /** False for a notice, a group's title, a footer or a spacer. */
  isData: boolean;
}

export interface DrawnTable {
  /** The table elements that it is drawn from. */
  pieces: Element[];
  /** For each column, the cells that head it, outermost first. */
  headings: Element[][];
  /** From top to bottom, without the headings. */
  rows: DrawnRow[];
}

interface Line {
  row: Element;
  cells: Cells;
  isHeader: boolean;
}

/** The tables that are seen in the area, each once. */
export function tablesIn(area: Area): DrawnTable[] {
  const tables = elementsIn(area).filter((element) => isTable(element) && isSeen(element));
  return [...new Set(tables.map(drawnTableOf))];
}

export function tableAround(element: Element): DrawnTable | undefined {
  const table = selfAndAncestors(element).find(isTable);
  return table && drawnTableOf(table);
}

/** The same object for all the pieces of a table. */
const drawnTableOf = perTick((table: Element): DrawnTable => readTable(piecesOf(outerGridOf(table))[0]!));

const readTable = perTick((first: Element): DrawnTable => {
  const pieces = piecesOf(first);
  const lines = pieces.flatMap((piece) => {
    const { rows, cells, headerRows } = cachedGridOf(piece);
    return rows.map((row, y): Line => ({ row, cells: cells[y]!, isHeader: y < headerRows }));
  });
  const [header, body] = [true, false].map((isHeader) => {
    const drawn = lines.filter(
      (line) => line.isHeader === isHeader && isRendered(line.row) && boxOf(line.row).height > 1,
    );
    return sideBySide(drawn);
  }) as [Line[][], Line[][]];
  const headerCells = header.map(joinCells);
  const width = Math.max(0, ...headerCells.map(({ length }) => length));
  const joined = Array.from({ length: width }, (_, x) => [...new Set(headerCells.flatMap((cells) => cells[x] ?? []))]);
  // A narrow layout may hide the headings and keep the columns.
  const headings = width ? joined : cachedGridOf(first).headings;
  const rows = body.map((group): DrawnRow => {
    const cells = joinCells(group);
    return { parts: group.map(({ row }) => row), cells, isData: isData(group[0]!.row, cells, headings.length) };
  });
  return { pieces, headings, rows };
});

const cachedGridOf = perTick(gridOf);

/** A grid may keep its rows in native tables, which are then no tables of their own. */
function outerGridOf(table: Element): Element {
  const outer = selfAndAncestors(table)
    .slice(1)
    .find((element) => isTable(element) || /^t[dh]$|cell$/.test(element.getAttribute('role') ?? element.localName));
  return outer && isTable(outer) ? outerGridOf(outer) : table;
}

/** The tables that touch this one as its header, its body or its pinned columns. */
const piecesOf = perTick((table: Element): Element[] => {
  const { headerRows, rows } = cachedGridOf(table);
  const around = selfAndAncestors(table).slice(1, PIECE_DEPTH + 1);
  const cell = around.findIndex((outer) => /^(t[dh]|body)$/.test(outer.localName));
  const wrapper = around.at(cell < 0 ? -1 : cell);
  if (!wrapper || !rows.length) return [table];
  const isOpenEnded = !headerRows || headerRows === rows.length;
  const others = (wrapper.shadowRoot ? selectDrawn(wrapper, TABLE) : [...wrapper.querySelectorAll(TABLE)]).filter(
    (other) => other === table || (!other.contains(table) && !table.contains(other) && isSeen(other)),
  );
  const pieces = new Set([table]);
  for (const piece of pieces)
    for (const other of others)
      if (
        !pieces.has(other) &&
        ((isOpenEnded && (heads(piece, other) || heads(other, piece))) || arePinned(piece, other))
      )
        pieces.add(other);
  return others.filter((other) => pieces.has(other));
});

/** A table of only headings that stands right on top of one with none. */
function heads(header: Element, body: Element): boolean {
  const [top, bottom] = [cachedGridOf(header), cachedGridOf(body)];
  const hasOwnHeader = bottom.rows
    .slice(0, bottom.headerRows)
    .some((row) => boxOf(row).height > TOUCHING && shownText(row));
  if (!top.rows.length || top.headerRows < top.rows.length || hasOwnHeader) return false;
  const [upper, lower] = [boxOf(header), boxOf(outermostBeside(body, header))];
  const isBelow = Math.abs(lower.top - upper.bottom) <= SCROLL_BAR;
  return isBelow && Math.abs(boxOf(body).left - upper.left) <= SCROLL_BAR;
}

/** Two tables with the same rows at the same heights, of which one is laid over the other or joins it. */
function arePinned(one: Element, other: Element): boolean {
  const [rows, others] = [cachedGridOf(one).rows, cachedGridOf(other).rows];
  const isLevel = (row: Element, y: number): boolean => Math.abs(boxOf(row).top - boxOf(others[y]!).top) <= TOUCHING;
  if (!rows.length || rows.length !== others.length || !rows.every(isLevel)) return false;
  const boxes = [outermostBeside(one, other), outermostBeside(other, one)];
  const [left, right] = boxes.map(boxOf).sort((a, b) => a.left - b.left) as [DOMRect, DOMRect];
  const staysPut = (box: Element): boolean =>
    styleOf(box).overflowX !== 'visible' || /absolute|sticky/.test(styleOf(box).position);
  return right.left - left.right <= TOUCHING && boxes.some(staysPut);
}

/** The largest element around `element` that does not hold `other`. */
function outermostBeside(element: Element, other: Element): Element {
  const shared = selfAndAncestors(other);
  return selfAndAncestors(element).findLast((outer) => !shared.includes(outer)) ?? element;
}

/** From top to bottom. The parts of one row stand at one height, each in a container of its own. */
function sideBySide(lines: Line[]): Line[][] {
  const groups: Line[][] = [];
  for (const line of lines.toSorted((a, b) => Math.round(boxOf(a.row).top - boxOf(b.row).top))) {
    const group = groups.at(-1);
    const isPart = group?.every(
      ({ row }) => Math.abs(boxOf(row).top - boxOf(line.row).top) <= TOUCHING && row.parentNode !== line.row.parentNode,
    );
    if (isPart) group!.push(line);
    else groups.push([line]);
  }
  return groups;
}

function joinCells(group: Line[]): Cells {
  const isNumbered = (row: Element): boolean => cellsOf(row).every((cell) => cell.hasAttribute('aria-colindex'));
  if (group.every(({ row }) => isNumbered(row))) {
    const cells: Cells = [];
    for (const cell of group.flatMap(({ row }) => cellsOf(row))) {
      const first = Number(cell.getAttribute('aria-colindex')) - 1;
      const span = Number(cell.getAttribute('aria-colspan') ?? cell.getAttribute('colspan')) || 1;
      for (let x = first; x < first + span; x++) cells[x] = cell;
    }
    return cells;
  }
  if (group.length === 1) return group[0]!.cells;
  // A pinned column may be a copy that is laid over its original. The copy comes later, and is the one that is used.
  const drawn = group.flatMap(({ cells }) => cells.filter((cell): cell is Element => !!cell && isRendered(cell)));
  const isCopied = (cell: Element, i: number): boolean =>
    drawn.slice(i + 1).some((later) => later !== cell && Math.abs(boxOf(later).left - boxOf(cell).left) <= 1);
  return drawn.filter((cell, i) => !isCopied(cell, i)).sort((a, b) => boxOf(a).left - boxOf(b).left);
}

function isData(row: Element, cells: Cells, columns: number): boolean {
  if (row.parentElement?.localName === 'tfoot' || row.getAttribute('aria-hidden') === 'true' || !isSeen(row))
    return false;
  const own = [...new Set(cells)].filter((cell): cell is Element => !!cell && isRendered(cell));
  const spansAll =
    own.length === 1 && (cells.length > 1 || (columns > 1 && boxOf(own[0]!).width > boxOf(row).width * 0.9));
  const isBlank = own.every((cell) => !cell.firstElementChild && !cell.textContent.trim());
  const isHeading = own.every((cell) => cell.getAttribute('role') === 'columnheader');
  return !spansAll && !isBlank && !isHeading;
}
