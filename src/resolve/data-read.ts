// Reads one value by several ways, which must agree.
import type { ValueField, Way } from '../rule/data.js';
import { isElement } from '../tree/nodes.js';
import { cutFrom } from './data-cut.js';
import { locate, type Region } from './data-region.js';
import { cellUnder, type Grids } from './data-table.js';
import { shapeOf } from './data-text.js';
import { follow } from './match.js';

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

export function hitsOf(way: Way, region: Region, reading: Reading): Hit[] {
  const { row, column, path } = way;
  let elements: Element[];
  if (column) {
    const rows = row ? locate(row, region) : [region.root as Element];
    const cells = rows.flatMap((own) => cellUnder(own, column, (reading.grids ??= new Map())) ?? []);
    elements = path ? cells.flatMap((cell) => follow(path, cell)) : cells;
  } else elements = path ? locate(path, region) : ([region.root].filter(isElement) as Element[]);
  const hits: Hit[] = [];
  for (const element of elements)
    for (const value of cutFrom((!path && !column && region.run) || element, way, reading.base))
      hits.push({ element, value });
  return hits;
}

/** The value, or nothing where it is absent or in doubt. */
export function readValue(field: ValueField, region: Region, reading: Reading): Hit | undefined {
  if (field.ways.length === 1) {
    const hits = hitsOf(field.ways[0]!, region, reading);
    return hits.length < 2 ? hits[0] : settle(field, field.ways, [hits], region, reading);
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
  // A place that is gone hints that the rest have moved up, so what the others find must look right.
  const shaken = ways.some((way, i) => way.by === 'place' && !way.fits && !found[i]!.length);
  if (first) return !shaken || resembles(field, first.value) ? first : undefined;

  // Two cuts of one text differ only in how much they take, and the earlier way is the better one.
  if (votes.length && votes.every(({ value }) => value.includes(votes[0]!.value))) return votes[0];
  const rivals = votes.length ? votes : found.flat();
  const backing = (field.spare ?? []).flatMap((way) => soleOf(hitsOf(way, region, reading)) ?? []);
  const shaped = rivals.filter(({ value }) => field.shapes?.includes(shapeOf(value)));
  const backed = rivals.filter(({ value }) => backing.some((other) => other.value === value));
  const byPlace = ways.every(({ by }) => by === 'place');
  return byPlace ? soleOf(shaped) : (soleOf(backed) ?? (votes.length ? soleOf(shaped) : undefined));
}

/** The first hit, if all have its value. */
export function soleOf(hits: Hit[]): Hit | undefined {
  return hits.every(({ value }) => value === hits[0]!.value) ? hits[0] : undefined;
}

/** Whether the value has digits, and has words, as some example had. */
export function resembles({ shapes }: ValueField, value: string): boolean {
  const kindOf = (shape: string): string => `${shape.includes('9')}${shape.includes('a')}`;
  return shapes?.some((shape) => kindOf(shape) === kindOf(shapeOf(value))) ?? true;
}
