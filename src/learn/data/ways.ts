// Finds the independent ways that read one example's value.
import { hitsOf, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import { cellUnder, columnOf, isHeading } from '../../resolve/data/table.js';
import type { Way } from '../../rule/data.js';
import { ancestorsOf, parentOf } from '../../tree/nodes.js';
import { layOut, readText } from '../../view/text.js';
import { distinct } from '../merge.js';
import { routesAcross } from './across.js';
import { cutsFor } from './cuts.js';
import { chainOf } from './descent.js';
import { keysAlong, testOfHolder } from './json-search.js';
import { occurrencesOf } from './occurrences.js';
import { labelRoutes, routesTo, settingsOf, type Route } from './routes.js';
import type { Sighting } from './sighting.js';
import type { Proposal } from './trims.js';

const CUTS_TRIED = 8;
const SETTINGS_TRIED = 8;
const INLINE_LEVELS = 3;

type Located = Route & Pick<Way, 'row' | 'column'>;

export function waysTo(sighting: Sighting, region: Region, reading: Reading): Way[] {
  const { element, value, attribute } = sighting;
  const reads = (way: Way): boolean => readsOnly(way, value, region, reading);
  if (sighting.json) return jsonWays(sighting, region).filter(reads);
  const ways: Way[] = [];
  const offer = (holder: Element, routes: Located[], cuts: Proposal[]): void => {
    const settings = settingsOf(holder, region).slice(0, SETTINGS_TRIED);
    for (const route of routes) {
      // Of the cuts that stand on the same thing, one for each unit and place is enough.
      const served = new Set<string>();
      for (const cut of cuts) {
        const kind = kindOf(cut);
        if (served.has(kind) || (cut.caption && cut.by !== 'caption' && route.by !== 'name')) continue;
        const way = join(route, cut);
        const narrowable = way.path && !way.column && way.path[0]!.axis !== 'child';
        const narrowed = narrowable ? settings.map((setting) => ({ ...way, path: [setting, ...way.path!] })) : [];
        const found = [way, ...narrowed].find(reads);
        if (!found) continue;
        ways.push(found);
        served.add(kind);
      }
    }
  };

  const isLoose = region.run && !chainOf(element, region).length;
  const cuts = firstCuts(cutsFor(isLoose ? region.run! : element, sighting, reading.base));
  if (region.isColumn) {
    offer(element, routesAcross(element, region), cuts);
    return distinct(ways);
  }
  // A caption in the text needs no path but the tag, so the value may move to another cell or paragraph.
  const anywhere = (holder: Element): Located[] =>
    chainOf(holder, region).length ? [{ by: 'place', path: [{ tag: holder.localName }] }] : [{ by: 'place' }];
  offer(
    element,
    anywhere(element),
    cuts.filter(({ by }) => by === 'caption'),
  );
  offer(
    element,
    [
      ...columnRoutes(element, region, reading),
      ...(attribute ? labelRoutes(element, region) : []),
      ...routesTo(element, region),
    ],
    cuts,
  );

  // What is a link here may be bare text on the next page, so the line around it is read too.
  let outer = element;
  for (
    let level = 0;
    !attribute && level < INLINE_LEVELS && chainOf(outer, region).length > (region.run ? 1 : 0);
    level++
  ) {
    outer = parentOf(outer) ?? outer;
    if (readText(outer) === readText(element)) continue;
    // In a record, the same value under another caption is a rival, which the other records judge.
    if (!region.page && occurrencesOf(value, readText(outer)).length > 1) break;
    const captioned = cutsFor(outer, sighting).filter(
      // In a record, words between the caption and the value are this record's own.
      ({ by, caption, after }) =>
        by === 'caption' && caption?.at(-1) !== '\n' && (region.page || !caption || !/\p{L}{2}/u.test(after ?? '')),
    );
    offer(outer, anywhere(outer), firstCuts(captioned));
    if (captioned.length || layOut(outer).text.includes('\n')) break;
  }
  return distinct(ways);
}

/** They need not read the value alone. */
export function jsonWays({ element, attribute, json: trail }: Sighting, region: Region): Way[] {
  const holder: Route = {
    by: 'name',
    ...(chainOf(element, region).length && { path: [testOfHolder({ element, attribute })] }),
  };
  return [holder, ...(attribute ? routesTo(element, region) : [])].flatMap((route) =>
    keysAlong(trail!, true).map((json) => ({
      ...route,
      ...(json.some((key) => typeof key === 'number') && { by: 'place' as const }),
      ...(attribute && { attribute }),
      json,
    })),
  );
}

export function readsOnly(way: Way, value: string, region: Region, reading: Reading): boolean {
  const hits = hitsOf(way, region, reading);
  return hits.length > 0 && hits.every((hit) => hit.value === value);
}

/** The best few, with room kept for each kind. */
function firstCuts(cuts: Proposal[]): Proposal[] {
  return cuts.filter((cut, i) => i < CUTS_TRIED || cuts.findIndex((other) => kindOf(other) === kindOf(cut)) === i);
}

/** A word in a mark may be this record's data, so a cut without one is kept as well, for the other records to judge. */
function kindOf({ by, unit, nth, caption, after, before }: Proposal): string {
  return [by, unit, nth, caption, !by && /\p{L}/u.test([after, before].join())].join();
}

/** A way is as weak as its weakest part, but a caption in the text makes up for a path that only names a tag. */
function join(route: Located, { by: cutBy, ...cut }: Proposal): Way {
  const isPlaced = route.path?.some(({ nth }) => nth !== undefined) && route.by === 'place';
  let by = route.by;
  if (cutBy === 'place') by = by === 'caption' ? 'neighbour' : 'place';
  else if (cutBy && !isPlaced && (cut.caption || cutBy === 'caption' || by === 'place'))
    by = by === 'neighbour' ? by : cutBy;
  return { ...route, ...cut, by: cut.part && by === 'name' ? 'place' : by };
}

/** By the heading of the element's column, in the record's own row or in a row of the page's table. */
function columnRoutes(element: Element, region: Region, reading: Reading): Located[] {
  const cell = [element, ...ancestorsOf(element)].find(
    (outer) => /^t[dh]$/.test(outer.localName) || /cell|header/.test(outer.getAttribute('role') ?? ''),
  );
  const column = cell && columnOf(cell, (reading.grids ??= new Map()));
  if (!column) return [];
  const row = parentOf(cell)!;
  const inCell = routesTo(element, { root: cell }).slice(0, 2);
  // A cell that holds only the value is read whole, whatever markup the next row wraps it in.
  if (readText(cell) === readText(element)) inCell.unshift({ by: 'name' });
  if (!region.page && cellUnder(region.root as Element, column, reading.grids!) === cell)
    return inCell.map(({ path }) => ({
      by: isHeading(column) ? 'caption' : 'name',
      column,
      ...(path && { path }),
    }));
  if (!isHeading(column) || !chainOf(row, region).length) return [];
  const rows: Route[] = [{ by: 'name', path: [{ tag: 'tr' }] }, ...routesTo(row, region)];
  return rows.flatMap(({ by, path: to }) =>
    inCell
      .slice(0, 1)
      .map(({ path }): Located => ({ by: by === 'place' ? by : 'caption', row: to, column, ...(path && { path }) })),
  );
}
