// Tells a field that a record lacks from one that the rule failed to read.
import { piecesOf } from '../../resolve/data/cut.js';
import { ALIKE, likenessTo, lookOf, looksOf } from '../../resolve/data/likeness.js';
import { elementsAt, hitsOf } from '../../resolve/data/read.js';
import { cellUnder } from '../../resolve/data/table.js';
import { slotsOf } from '../../resolve/data/template.js';
import { quote } from '../../rule/error.js';
import { isWithin } from '../../tree/nodes.js';
import { ownTextsOf } from '../../tree/text.js';
import { readText } from '../../view/text.js';
import { doubtAbout, quoted, type Column, type Line, type PlacedDoubt, type Sheet } from './doubt.js';

/** How many records with the field show what the template is, and how many without it are searched. */
const MOST_FILLED = 40;
const MOST_GAPS = 60;
/** A row that has less than this share of what the full rows have is something else. */
const LEAST_SHARED = 0.4;
const FIX_NULL = 'Give that record as an example, with null if it has none.';

export function gapsIn(column: Column, sheet: Sheet): PlacedDoubt | undefined {
  const { name, field, hits } = column;
  const gaps = sheet.lines.filter((line, i) => !hits[i] && !line.values[name]);
  if (!gaps.length || field.optional) return undefined;
  const unreadIn = searchFor(column, sheet);
  const unread = gaps.slice(0, MOST_GAPS).flatMap((line) => {
    const text = unreadIn(line);
    return text ? { line, text } : [];
  });
  if (unread.length) {
    const fault = `gives no ${quote(name)}, but has ${quoted(unread[0]!.text)} where that belongs`;
    return doubtAbout(
      'missing',
      unread.map(({ line }) => line),
      fault,
      name,
      FIX_NULL,
    );
  }
  const rows = gaps.filter(({ row }) => row);
  if (!field.always || rows.length < 2 || rows.length <= hits.filter(Boolean).length) return undefined;
  return doubtAbout(
    'missing',
    rows,
    `gives no ${quote(name)}, which every record had when it was learned`,
    name,
    FIX_NULL,
  );
}

/** Rare rows that have one field of many, or lack fields and most of the other rows' markup: a pager, an advert, a notice. */
export function strangersIn({ lines, columns }: Sheet): PlacedDoubt | undefined {
  const isFull = (i: number): boolean => columns.every(({ hits, field }) => hits[i] || field.optional);
  const partial = lines.filter(({ row }, i) => row && !isFull(i));
  const full = partial.length ? lines.filter((_, i) => isFull(i)).slice(0, MOST_FILLED) : [];
  if (full.length < 2) return undefined;
  const hasSlot = (slot: string) => (line: Line) => slotsOf(line.region).holders.has(slot);
  const template = [...slotsOf(full[0]!.region).holders.keys()].filter((slot) => slot && full.every(hasSlot(slot)));
  const strangers = partial.slice(0, MOST_GAPS).filter((line) => {
    const lacked = columns.filter(({ name }) => !line.values[name]).length;
    const shared = template.filter((slot) => hasSlot(slot)(line)).length;
    if (columns.length > 2 && lacked === columns.length - 1 && full.length > 2 * partial.length) return true;
    return template.length > lacked + 1 && shared < LEAST_SHARED * (template.length - lacked);
  });
  const fix = 'Give it as an example if it is a record, and under `not` if it is none.';
  return strangers.length
    ? doubtAbout('not-a-record', strangers, 'is unlike the other rows', undefined, fix)
    : undefined;
}

/** Gives a function that finds, in a record without the field, a text that may well be its value. */
function searchFor(
  { name, field, hits }: Column,
  { lines, columns, reading }: Sheet,
): (line: Line) => string | undefined {
  const way = field.ways[0]!;
  const filled = lines.flatMap(({ region }, i) => (hits[i] ? { region, hit: hits[i] } : [])).slice(0, MOST_FILLED);
  const all = looksOf(filled.length ? filled.map(({ hit }) => hit.value) : (field.shapes ?? []));
  // One "Ask us" among the prices does not make any words a price.
  const areFigures = filled.filter(({ hit }) => lookOf(hit.value).kind === 'words').length * 2 < filled.length;
  const looks = all.filter(({ kind }) => !areFigures || kind !== 'words');
  const isAlike = (text: string): boolean => /[\p{L}\d]/u.test(text) && likenessTo(looks, text) >= ALIKE;
  const hasFigures = looks.every(({ shape }) => shape.includes('9'));
  const homes = new Set<string>();
  const others = new Set<string>();
  let fewest = Infinity;
  for (const { region, hit } of way.json ? [] : filled) {
    const slots = slotsOf(region);
    fewest = Math.min(fewest, slots.holders.get(slots.of.get(hit.element)!)?.length ?? 1);
    homes.add(slots.of.get(hit.element) ?? '');
    for (const [element, slot] of slots.of)
      if (!isWithin(element, hit.element) && ownTextsOf(element).length) others.add(slot);
  }
  // Where a value may stand instead: anywhere under the field's parent, or under its grandparent if that is a field's own.
  const near = [...homes].map((slot) => slot.replace(/(\/(a|b|strong|font|span))*\/[^/]*$/, ''));

  return (line) => {
    const { region, values, row } = line;
    const found = field.ways.flatMap((own) => hitsOf(own, region, reading));
    if (found.length > 1 && (row || found.some(({ value }) => isAlike(value))))
      return found.map(({ value }) => value).join(' | ');
    if (way.json) return undefined;
    const taken = Object.values(values).filter((value) => typeof value === 'string');
    const rest = (text: string): string => taken.reduce((left, value) => left.replace(value, ''), text).trim();
    const mayHold = (text: string): boolean => (hasFigures ? /\d/ : /\p{L}/u).test(rest(text));
    if (way.by === 'caption' && !way.column) {
      const { path, unit, caption } = way;
      const led = caption
        ? elementsAt(way, region, reading).flatMap((holder) => piecesOf(holder, { unit, caption }))
        : [];
      // A caption in the path vouches for the element, whose text the cut may still fail on.
      return (caption || way.after || !path ? led : hitsOf({ path }, region, reading).map(({ value }) => value)).find(
        mayHold,
      );
    }
    // The element is there, and the cut fails.
    const cell = way.column && cellUnder(region.root as Element, way.column, (reading.grids ??= new Map()));
    const holders = cell ? [cell] : elementsAt(way, region, reading);
    const texts = holders.flatMap((holder) =>
      piecesOf((!way.path && !cell && region.run) || holder, { attribute: way.attribute }),
    );
    const uncut = texts.find(mayHold);
    if (uncut && (row || isAlike(uncut) || way.path)) return uncut;
    if (cell || way.attribute || (way.column && filled.length && !row)) return undefined;

    const slots = slotsOf(region);
    const at = lines.indexOf(line);
    const read = columns.flatMap((other) => (other.name === name ? [] : (other.hits[at] ?? [])));
    for (const [element, slot] of slots.of) {
      const isHome = homes.has(slot) && slots.holders.get(slot)!.length >= fewest;
      const isNew = !!row && !others.has(slot) && !homes.has(slot) && near.some((start) => slot.startsWith(start));
      if (!(isHome || isNew) || !ownTextsOf(element).length || /^(script|style|button|option)$/.test(element.localName))
        continue;
      const text = readText(element);
      const isRead = read.some((hit) => isWithin(element, hit.element) && hit.value.includes(text));
      if (!isRead && isAlike(rest(text))) return text;
    }
    return undefined;
  };
}
