// Reads one value by several ways, which must agree.
import type { ValueField, Way } from '../../rule/data.js';
import { isElement, isWithin } from '../../tree/nodes.js';
import { follow } from '../match.js';
import { cutFrom, shapeOf, trim } from './cut.js';
import { textsAt } from './json.js';
import { locate, type Region } from './region.js';
import { cellUnder, type Grids } from './table.js';

/** What one pass over an unchanging document shares. */
export interface Reading {
  /** What relative addresses start from. */
  base?: string;
  grids?: Grids;
}

export interface Hit {
  element: Element;
  value: string;
}

/** The elements that the way cuts its values from. */
export function elementsAt({ row, column, path }: Way, region: Region, reading: Reading): Element[] {
  if (!column) return path ? locate(path, region) : ([region.root].filter(isElement) as Element[]);
  const rows = row ? locate(row, region) : [region.root as Element];
  const cells = rows.flatMap((own) => cellUnder(own, column, (reading.grids ??= new Map())) ?? []);
  return path ? cells.flatMap((cell) => follow(path, cell)) : cells;
}

export function hitsOf(way: Way, region: Region, reading: Reading): Hit[] {
  const { column, path, json } = way;
  if (region.item !== undefined)
    return textsAt(region.item, json ?? []).flatMap((text) => {
      const value = trim(text, way)?.trim();
      return value ? { element: region.root as Element, value } : [];
    });
  const hits: Hit[] = [];
  for (const element of elementsAt(way, region, reading))
    for (const value of cutFrom((!path && !column && !json && region.run) || element, way, reading.base))
      hits.push({ element, value });
  return way.first ? hits.filter(({ element }) => element === hits[0]!.element) : hits;
}

/** The value, or nothing where it is absent or in doubt. */
export function readValue(field: ValueField, region: Region, reading: Reading): Hit | undefined {
  if (field.ways.length === 1) {
    const hits = hitsOf(field.ways[0]!, region, reading);
    return hits.length < 2 && field.ways[0]!.by !== 'place'
      ? hits[0]
      : settle(field, field.ways, [hits], region, reading);
  }
  for (const fallback of [undefined, true]) {
    const ways = field.ways.filter((way) => way.fallback === fallback);
    const found = ways.map((way) => hitsOf(way, region, reading));
    if (found.some((hits) => hits.length)) return settle(field, ways, found, region, reading);
  }
  return undefined;
}

function settle(field: ValueField, ways: Way[], found: Hit[][], region: Region, reading: Reading): Hit | undefined {
  const votes = found.flatMap((hits) => soleOf(hits) ?? []);
  const first = soleOf(votes);
  // If counting from one end finds nothing, the rest may have moved up, so what the other end finds must look right.
  const ends = (from: Way[]): number => new Set(from.map(countsFromEnd)).size;
  const shaken = ends(ways.filter((_, i) => found[i]!.length)) < ends(ways);
  // Where there was always a bare figure, words in its place belong to something else.
  const isFigure = ways[0]!.by === 'place' && !!field.shapes?.every((shape) => /^[^a]*9[^a]*$/.test(shape));
  // Nor is a bare figure the part of a line that was always words.
  const isWords = ways[0]!.by === 'place' && ways[0]!.part && field.shapes?.every((shape) => shape.includes('a'));
  if (first && isWords && !/\p{L}/u.test(first.value)) return undefined;
  if (first)
    return (shaken && !ways[0]!.attribute ? resembles(field, first.value) : !isFigure || /\d/.test(first.value))
      ? first
      : undefined;

  // Cuts of one text may differ only in how much they take. The tightest one found the marks that it looks for.
  const tightest = votes.find((own) =>
    votes.every(({ element, value }) => value.includes(own.value) && isWithin(own.element, element)),
  );
  if (tightest && ways[0]!.by !== 'place') return tightest;
  const rivals = votes.length ? votes : found.flat();
  const backing = (field.spare ?? []).flatMap((way) => soleOf(hitsOf(way, region, reading)) ?? []);
  const shaped = rivals.filter(({ value }) => field.shapes?.includes(shapeOf(value)));
  const backed = rivals.filter(({ value }) => backing.some((other) => other.value === value));
  const byPlace = ways.every(({ by }) => by === 'place');
  return byPlace ? soleOf(shaped) : (soleOf(backed) ?? (votes.length ? soleOf(shaped) : undefined));
}

function countsFromEnd(way: Way): boolean {
  return [way, ...(way.path ?? [])].some(({ nth = 0 }) => nth < 0);
}

/** The first hit, if all have its value. */
export function soleOf(hits: Hit[]): Hit | undefined {
  return hits.every(({ value }) => value === hits[0]!.value) ? hits[0] : undefined;
}

/** Whether the value has digits, and has words, as some example had. */
function resembles({ shapes }: ValueField, value: string): boolean {
  const kindOf = (shape: string): string => `${shape.includes('9')}${shape.includes('a')}`;
  return shapes?.some((shape) => kindOf(shape) === kindOf(shapeOf(value))) ?? true;
}
