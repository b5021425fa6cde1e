// Searches the whole page for the records that are like an example.
import { regionsOf } from '../../resolve/data/region.js';
import { headingsOver, isHeadingRow, type Grids } from '../../resolve/data/table.js';
import { kindsOf, signatureOf } from '../../resolve/data/template.js';
import { passes } from '../../resolve/match.js';
import type { Test } from '../../rule/path.js';
import { append } from '../../tree/collections.js';
import {
  ancestorsOf,
  childrenOf,
  commonAncestor,
  descendantsOf,
  documentOf,
  isWithin,
  parentOf,
} from '../../tree/nodes.js';
import { placeOf } from '../describe.js';
import type { Outline } from './outline.js';
import { isAkin, matches, patternOf, resemblance, sharesKind, type Pattern } from './pattern.js';
import type { Sighting } from './sighting.js';

/** How much of its structure a record of another class, or in another place, must share with the example. */
const LEAST_RESEMBLANCE = 0.6;
/** Records of another class are stripes, and not adverts, if there is one for every so many others. */
const STRIPE_RATIO = 3;
/** The share of another list's items that must look like the example for the list to go on there. */
const LEAST_ALIKE = 0.5;
/** How far above its list an odd first item may stand. */
const OPENING_LEVELS = 3;
const LANDMARK = /^(aside|nav|footer|tfoot)$/;

export interface Likes {
  /** The example's wrapper, or the first element of its run. */
  start: Element;
  /** What surely is a record, in page order, with `start` among it. */
  sure: Element[];
  /** What stands as the records do, but lacks fields or has odd values. */
  possible: Element[];
}

export interface Census extends Omit<Likes, 'start'> {
  outline: Outline;
  /** A single field is matched by chance too easily to overrule the list learner. */
  isWeak?: boolean;
  /** Those of `possible` that are part of the template, as an advert between posts is. */
  fillers?: Element[];
}

/** `others` are the wrappers of the other examples, which show how far the list reaches. */
export function likesOf(sightings: Sighting[], others: Element[] = []): Likes {
  const start = commonAncestor(sightings.map(({ element }) => element))!;
  const pattern = patternOf(sightings, start);
  const all = descendantsOf(documentOf(start));
  const hasTitle = (other: Element): boolean =>
    descendantsOf(other, [other]).some(({ localName }) => localName === 'h1');
  const cousins = cousinsOf(start, all).filter(
    (other) => other === start || !isTitled(sightings) || hasTitle(other) === hasTitle(start),
  );
  const { sure, possible } = sortCousins(start, cousins, pattern);
  if (sightings.length < 2) return { start, sure: ofItsKind(start, sure), possible };
  const known = new Set([start, ...sure, ...possible]);
  const list = sure.length > 1 || others.length ? commonAncestor([...sure, ...others]) : undefined;
  // A page whose title is the example is about that one thing, whatever it recommends beside it.
  if (!list && isTitled(sightings)) return { start, sure, possible: [] };
  const isHeaded = !!headingsOver(start, new Map());
  const candidates = all.filter((other) => !known.has(other) && (!list || isHeaded || isWithin(other, list)));
  const found = new Set([...sure, ...straysOf(start, candidates, pattern, sure)]);
  if (list) for (const opening of openingOf(list, sure[0]!, pattern, all)) found.add(opening);
  return { start, sure: all.filter((element) => found.has(element)), possible };
}

export function isTitled(sightings: Sighting[]): boolean {
  return sightings.some(({ element }) =>
    [element, ...ancestorsOf(element)].some(({ localName }) => localName === 'h1'),
  );
}

/** The records with no wrapper that `opener` begins. */
export function runsLike(sightings: Sighting[], start: Element, opener: Test): Likes {
  const parent = parentOf(start)!;
  const pattern = patternOf(sightings, parent);
  const likes: Likes = { start, sure: [], possible: [] };
  for (const list of cousinsOf(parent, descendantsOf(documentOf(start)))) {
    const starts = childrenOf(list).filter((child) => passes(child, opener));
    for (const { root, run } of regionsOf(starts, true)) {
      const isSure = root === start || matches(pattern, run!);
      if (isSure || list === parent) likes[isSure ? 'sure' : 'possible'].push(root as Element);
    }
  }
  return likes;
}

/** The elements that stand as this one does: at its depth, under ancestors of the same kinds, and in its column. */
function cousinsOf(element: Element, all: Element[]): Element[] {
  const standsAs = (own: Element | null, other: Element | null): boolean => {
    if (own === other || !own || !other) return own === other;
    const isShifted = /^t[dh]$/.test(own.localName) && placeOf(own).nth !== placeOf(other).nth;
    return isAkin(own, other) && !isShifted && standsAs(parentOf(own), parentOf(other));
  };
  return all.filter((other) => other.localName === element.localName && standsAs(element, other));
}

/** Another table or section continues the list only if it has the same headings, and mostly the same kind of values. */
function sortCousins(start: Element, cousins: Element[], pattern: Pattern): Omit<Likes, 'start'> {
  const grids: Grids = new Map();
  const lists = new Map<Element | null, Element[]>();
  for (const cousin of cousins) if (!isHeadingRow(cousin, grids)) append(lists, parentOf(cousin), cousin);
  const headings = headingsOver(start, grids);
  const [sure, possible]: [Element[], Element[]] = [[], []];
  for (const items of lists.values()) {
    const alike = new Set(items.filter((item) => item === start || matches(pattern, item)));
    const own = headingsOver(items[0]!, grids);
    const isOther = own && headings && own !== headings;
    if (isOther || (!alike.has(start) && items.length > 1 && alike.size < LEAST_ALIKE * items.length)) continue;
    for (const item of items) (alike.has(item) && isOfKind(start, item, pattern) ? sure : possible).push(item);
  }
  return { sure: sure.length ? sure : [start], possible };
}

/** Nameless markup with a few words in it is everywhere, so it must be built like the example too. */
function isOfKind(start: Element, item: Element, pattern: Pattern): boolean {
  if (item === start || sharesKind(start, item) || pattern.every(({ names }) => names.length)) return true;
  if (kindsOf(start).length !== kindsOf(item).length && resemblance(start, item) < LEAST_RESEMBLANCE) return false;
  const isNear = parentOf(start) === parentOf(item) || start.localName === 'tr';
  const isNamed = ancestorsOf(start).some((outer) => !isWithin(item, outer) && kindsOf(outer).length);
  return isNear || isNamed || (pattern.length > 1 && resemblance(start, item) >= LEAST_RESEMBLANCE);
}

/** Records that stand elsewhere or have another class: stripes, replies to replies, the list after an odd first item. */
function straysOf(start: Element, candidates: Element[], pattern: Pattern, cousins: Element[]): Element[] {
  const isAlone = cousins.length < 2;
  const isNamed = pattern.length > 1 && pattern.every(({ names }) => names.length);
  const grids: Grids = new Map();
  const counts = countsAbove(cousins);
  const mayBe = (other: Element): boolean => {
    if (isWithin(start, other) || landmarkOf(other) !== landmarkOf(start)) return false;
    // What a record quotes is built like one, but does not stand as the replies in it do.
    const home = ancestorsOf(other).find((outer) => counts.has(outer));
    const isInRecord = !isAlone && counts.get(home!) === 1;
    if (
      isInRecord &&
      signatureOf(parentOf(other)!) !== signatureOf(parentOf(start)!) &&
      counts.get(parentOf(start)!) === 1
    )
      return false;
    if (isQuoted(other) !== isQuoted(start)) return false;
    if (isAlone && isNamed) return true;
    if (other.localName !== start.localName) return false;
    if (start.localName === 'tr' && headingsOver(start, grids))
      return headingsOver(other, grids) === headingsOver(start, grids) && !isHeadingRow(other, grids);
    const isTelling = sharesKind(start, other) || parentOf(other) === parentOf(start) || isNamed;
    return isTelling && resemblance(start, other) >= LEAST_RESEMBLANCE;
  };
  const matching = candidates.filter((other) => mayBe(other) && matches(pattern, other));
  // What only holds a record is none. A record of the example's own class may hold its replies.
  const holders = new Set([...cousins, ...matching].flatMap(ancestorsOf));
  const records = new Set(cousins);
  const kinds = new Map<string, Element[]>();
  for (const stray of matching) {
    const isNested = holders.has(stray) || ancestorsOf(stray).some((outer) => records.has(outer));
    if (!isNested || (kindsOf(start).length && signatureOf(stray) === signatureOf(start)))
      append(kinds, signatureOf(stray), stray);
  }
  const isRecord = (strays: Element[]): boolean =>
    isAkin(start, strays[0]!) || strays.length * STRIPE_RATIO > cousins.length;
  return [...kinds.values()].filter(isRecord).flat();
}

/** A question before its answers, or a lead story before the rest: just before the list, with the same named fields. */
function openingOf(list: Element, first: Element, pattern: Pattern, all: Element[]): Element[] {
  const around = ancestorsOf(list).slice(0, OPENING_LEVELS).at(-1);
  if (!around || !pattern.every(({ names }) => names.length)) return [];
  const matching = all
    .slice(all.indexOf(around) + 1, all.indexOf(list))
    .filter((other) => sharesKind(first, other) && !isWithin(list, other) && landmarkOf(other) === landmarkOf(first))
    .filter((other) => resemblance(first, other) >= LEAST_RESEMBLANCE && matches(pattern, other));
  return matching.length === 1 ? matching : [];
}

/**
 * For a single field. Its likes have the classes that most of them have, and stand one to a record: where each has a
 * neighbour with other classes, that is another field.
 */
function ofItsKind(start: Element, found: Element[]): Element[] {
  const slotOf = (element: Element): string => [element, ...ancestorsOf(element)].map(signatureOf).join();
  const line = slotOf(start);
  const exact = found.filter((other) => slotOf(other) === line);
  const counts = countsAbove(exact);
  const isBesideOne = (other: Element): boolean =>
    exact.length > 1 && counts.get(ancestorsOf(other).find((outer) => counts.has(outer))!) === 1;
  const akin = found.filter((other) => exact.includes(other) || !isBesideOne(other));
  const usual = kindsOf(start).filter(
    (kind) => akin.filter((other) => kindsOf(other).includes(kind)).length > akin.length / 2,
  );
  return akin.filter((other) => usual.every((kind) => kindsOf(other).includes(kind)));
}

function landmarkOf(element: Element): Element | undefined {
  return ancestorsOf(element).find(({ localName }) => LANDMARK.test(localName));
}

function isQuoted(element: Element): boolean {
  return ancestorsOf(element).some(({ localName }) => localName === 'blockquote');
}

/** How many of the elements each of their ancestors holds. */
function countsAbove(elements: Element[]): Map<Element, number> {
  const counts = new Map<Element, number>();
  for (const outer of elements.flatMap(ancestorsOf)) counts.set(outer, (counts.get(outer) ?? 0) + 1);
  return counts;
}
