// Captions that stand in one row, over or under a row of controls.
import { append } from '../../tree/collections.js';
import { areAlike, attributeOf, closest, holds, homeOf, phrasesIn } from './boxes.js';
import { RANK, type Claims } from './claims.js';
import type { Box, Control, Item, Outline, Phrase } from './outline.js';
import { isAside, leadsOn, looksOf, mainText } from './wording.js';

interface Cell {
  control: Control;
  box: Box;
}

/** Gives controls their column headings, in tables and in rows of plain blocks alike. */
export function claimColumns(claims: Claims): void {
  const { outline } = claims;
  const rows = new Map<Box, Cell[]>();
  for (const control of outline.controls) {
    const own = closest(control.box, (box) => isCell(box) || box.parent?.controls !== 1);
    const box = closest(own, (outer) => isCell(outer) || outer.controls > 3);
    const cell = box && isCell(box) ? box : own!;
    if (cell.parent) append(rows, cell.parent, { control, box: cell });
  }
  /** For each box of rows, the row of headings that its rows have used so far. */
  const headingRows = new Map<Box | undefined, Box>();
  for (const [row, cells] of rows) {
    const bare = cells.filter(({ box }) => box.controls === 1 && phrasesIn(outline, box).every(isAside));
    const [above, below] = [neighbourOf(row, -1), neighbourOf(row, 1)];
    const header = headerOf(row);
    const several = new Set(cells.map(({ box }) => box)).size > 1;
    const beside = bare.filter((cell) => hasCaptionBeside(cell, outline));
    // Where each control has a caption to its left, the row above is something else.
    const inColumns = (several || isCell(cells[0]!.box)) && beside.length < bare.length;
    const choices = inColumns
      ? several
        ? [overFigures(above, outline), headingRows.get(row.parent), header, below]
        : [above, header]
      : [header];
    for (const headings of choices) {
      if (!headings || (headings.controls && headings !== header)) continue;
      const found = cells.map((cell) => headingOf(cell.box, headings, outline));
      const distinct = new Set(found.filter((phrase) => phrase && !(phrase.label && claims.taken.has(phrase))));
      if (inColumns && (several ? distinct.size : headings.children.length) < 2) continue;
      // A lone control under a caption and its value continues that row.
      if (inColumns && !several && headings !== header && !areAlikeCells(headings, outline)) continue;
      if (headings !== below) headingRows.set(row.parent, headings);
      for (const [i, cell] of cells.entries()) {
        const heading = found[i];
        if (!heading || !distinct.has(heading)) continue;
        if (inColumns && bare.includes(cell)) claims.caption(cell.control, heading);
        else claims.add(cell.control, heading, RANK.secondary);
      }
      break;
    }
  }
}

/** Pairs off several captions with as many controls that follow them, which a style sheet sets in two rows. */
export function claimRuns(claims: Claims): void {
  const { items, controls } = claims.outline;
  const isFree = (item: Item | undefined): item is Control =>
    !!item?.element && !item.toggle && item.visible && !claims.captioned.has(item);
  for (const { index } of controls) {
    if (items[index - 1]?.element) continue;
    let count = 0;
    while (isFree(items[index + count])) count++;
    if (count < 2 || count > index) continue;
    const run = items.slice(index - count, index);
    const isCaption = (item: Item): item is Phrase =>
      !item.element &&
      !claims.taken.has(item) &&
      looksOf(item) >= 0 &&
      !isCell(item.box.parent!) &&
      areAlike(item, run[0] as Phrase) &&
      homeOf(item) === homeOf(run[0] as Phrase);
    // Captions on lines of their own are a caption and its sub-caption, or a field that only shows a value.
    if (run.every(isCaption) && run[0]!.line === run.at(-1)!.line && holds(homeOf(run[0]!), items[index + count - 1]!))
      for (const [i, phrase] of run.entries()) claims.caption(items[index + i] as Control, phrase);
  }
}

/** Any text in a row's first cell names the row's only control, whatever stands between them. */
export function claimRowHeadings(claims: Claims): void {
  const { outline } = claims;
  for (const control of outline.controls) {
    const row = closest(control.box, (box) => isCell(box) || box.controls > 1)?.parent;
    const [heading] = row?.children ?? [];
    if (row?.controls !== 1 || !heading || !isCell(heading) || heading.controls || row.children.length > 2) continue;
    for (const phrase of phrasesIn(outline, heading))
      if (!claims.taken.has(phrase) && !isAside(phrase)) claims.add(control, phrase, RANK.group);
  }
}

function isCell(box: Box): boolean {
  return box.tag === 'td' || box.tag === 'th' || /cell$/.test(attributeOf(box, 'role'));
}

function areAlikeCells(row: Box, outline: Outline): boolean {
  const [first, ...rest] = phrasesIn(outline, row);
  return rest.every((phrase) => areAlike(phrase, first!) && leadsOn(phrase) === leadsOn(first!));
}

/** A row of figures between the headings and the controls heads nothing. */
function overFigures(row: Box | undefined, outline: Outline): Box | undefined {
  const hasWords = (box: Box): boolean => phrasesIn(outline, box).some((phrase) => /\p{L}/u.test(mainText(phrase)));
  const upper = row && !row.controls && !hasWords(row) ? neighbourOf(row, -1) : undefined;
  return upper && !upper.controls && upper.children.length === row!.children.length ? overFigures(upper, outline) : row;
}

function neighbourOf(row: Box, step: number): Box | undefined {
  return row.parent?.children[row.place + step];
}

/** The row of `th` cells at the top of the row's table. */
function headerOf(row: Box): Box | undefined {
  const table = closest(row, (box) => box.tag === 'table' || /^(table|grid)$/.test(attributeOf(box, 'role')));
  if (!table || !isCell(row.children[0]!)) return undefined;
  let top = table.children.find(({ tag }) => tag !== 'caption')!;
  const inHead = top.tag === 'thead';
  if (inHead) top = top.children.at(-1)!;
  else if (top.tag === 'tbody' || attributeOf(top, 'role') === 'rowgroup') top = top.children[0]!;
  const isHeading = (cell: Box): boolean => cell.tag === 'th' || attributeOf(cell, 'role') === 'columnheader';
  return top !== row && (inHead || top.children.every(isHeading)) ? top : undefined;
}

function hasCaptionBeside({ box, control }: Cell, { items }: Outline): boolean {
  const left = neighbourOf(box, -1);
  const right = control.toggle && neighbourOf(box, 1);
  return (!!left && !left.controls && !items[left.start]?.element) || (!!right && !right.controls);
}

function headingOf(cell: Box, headings: Box, outline: Outline): Phrase | undefined {
  const row = cell.parent!;
  let over: Box | undefined;
  if (isCell(cell)) {
    const column = columnOf(cell);
    over = headings.children.find((other) => isCell(other) && columnOf(other) === column);
    // A heading across the whole table is a title.
    if (over && spanOf(over.node as Element) > spanOf(cell.node as Element) && headings.children.length < 2) return;
  } else if (headings.children.length === row.children.length) {
    over = headings.children[cell.place];
    const [first] = headings.children;
    // Blocks that differ are a title and its blurb; a caption and its value read across.
    if (over?.tag !== first!.tag || !over.tag || over.tag === 'p') return;
  }
  const heading = phrasesIn(outline, over)[0];
  return heading && !(heading.index > cell.start && leadsOn(heading)) ? heading : undefined;
}

function columnOf({ node }: Box): number {
  let column = 0;
  for (let left = (node as Element).previousElementSibling; left; left = left.previousElementSibling)
    column += spanOf(left);
  return column;
}

function spanOf(cell: Element): number {
  return Number(cell.getAttribute('colspan')) || 1;
}
