// Replaces the ways to a field with ones that explain the page's other records better, and notes close rivals.
import { isAddress } from '../../resolve/data/cut.js';
import { hitsOf, readValue, soleOf, type Hit, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import { fullTextOf, kindsOf } from '../../resolve/data/template.js';
import type { ValueField, Way } from '../../rule/data.js';
import { isWithin } from '../../tree/nodes.js';
import { distinct, same } from '../merge.js';
import { alternativesTo, originOf, type FieldExample } from './alternatives.js';
import { scorerFor, type Anchor } from './column.js';
import { sampleOf } from './sample.js';
import { rank, textsOf, TIERS, type Ranked } from './rank.js';

/** A reading must score this much more than the one that the examples alone suggest. */
const LEAST_GAIN = 0.12;
/** A reading from another place is a rival if it has this share of the best score. */
const RIVAL_SHARE = 0.85;
/** Below this, a record is badly explained, and other cuts and paths are tried. */
const GOOD_SCORE = 0.8;
/** A caption that this share of the records has is the page's own word, so a record without it has no value. */
const CAPTION_SHARE = 0.3;
const WORST_TRIED = 4;

interface Column {
  ways: Way[];
  /** For each record. */
  hits: (Hit | undefined)[];
  scores: number[];
  total: number;
  /** What it takes in the first example that it reads. */
  source: Element;
  /** Readings of one origin are variants of each other. Those of two take the value from different places. */
  origin: string;
}

type Ways = Pick<ValueField, 'ways' | 'rivals'>;

/** Nothing, if there is no `usual` reading and no other reads the examples. */
export function refine(
  usual: ValueField | undefined,
  examples: FieldExample[],
  peers: Region[],
  reading: Reading,
): Ways | undefined {
  const records = [...new Set([...examples.map(({ region }) => region), ...peers])];
  const isRight = (hit: Hit | undefined, i: number): boolean => hit?.value === examples[i]!.sighting?.value;
  const hitsIn = (ways: Way[], regions: Region[]): (Hit | undefined)[] =>
    regions.map((region) =>
      ways === usual?.ways
        ? readValue(usual, region, reading)
        : ways.length > 1
          ? readValue({ ways }, region, reading)
          : soleOf(hitsOf(ways[0]!, region, reading)),
    );
  const columnOf = (ways: Way[], origin: string): Column[] => {
    const shown = hitsIn(ways, records.slice(0, examples.length));
    const anchors = shown.flatMap((hit, i): Anchor[] => (hit ? [{ region: records[i]!, hit }] : []));
    if (!anchors.length || shown.some((hit, i) => hit && !isRight(hit, i))) return [];
    const hits = [...shown, ...hitsIn(ways, records.slice(examples.length))];
    const scorer = scorerFor(ways, anchors, records, reading);
    const scores = hits.map((hit, i) => scorer(hit, records[i]!));
    return [{ ways, hits, scores, total: sumOf(scores), source: anchors[0]!.hit.element, origin }];
  };
  const readsAll = ({ hits }: Column): boolean => examples.every((_, i) => isRight(hits[i], i));

  const [incumbent] = usual ? columnOf(usual.ways, originOf(examples[0]!.sighting!, examples[0]!.region)) : [];
  const isGood = incumbent?.scores.every((score) => score >= GOOD_SCORE);
  const needsAttribute = incumbent?.hits.some((hit) => hit && fullTextOf(hit));
  const proposed = examples.flatMap((example) => alternativesTo(example, !isGood, reading));
  const origins = new Map(proposed.toReversed().map(({ way, origin }) => [JSON.stringify(way), origin]));
  // There may be thousands of cuts. One is worth scoring only if it reads some badly explained record anew.
  const worst = sampleOf(
    records.flatMap((_, i) => (incumbent && incumbent.scores[i]! < GOOD_SCORE ? i : [])),
    WORST_TRIED,
  );
  const mayHelp = (way: Way): boolean =>
    !worst.length ||
    !(isPiece(way) || way.strip) ||
    hitsIn(
      [way],
      worst.map((i) => records[i]!),
    ).some((hit, at) => hit && hit.value !== incumbent!.hits[worst[at]!]?.value);
  const columns = distinct(proposed.map(({ way }) => way))
    .filter(({ attribute }) => !attribute || needsAttribute || attribute === usual?.ways[0]!.attribute)
    .filter(mayHelp)
    .map((way) => rank(way, [], reading))
    .sort((a, b) => weaknessOf(a) - weaknessOf(b) || a.cost - b.cost)
    .flatMap(({ way }) => columnOf([way], origins.get(JSON.stringify(way))!))
    .filter((column) => !incumbent || mayReplace(column, incumbent, records.length));

  // Among readings that are about as good, the first stands on the most lasting thing.
  const bestOf = (among: Column[]): Column | undefined =>
    among.reduce<Column | undefined>(
      (best, own) => (!best || own.total > best.total + LEAST_GAIN ? own : best),
      undefined,
    );
  const withFallback = (main: Column): Column[] => {
    const gain = (other: Column): number => sumOf(other.scores.filter((_, i) => !main.hits[i]));
    const fits = (other: Column): boolean =>
      examples.every((_, i) => isRight(main.hits[i] ?? other.hits[i], i)) &&
      other.hits.every((hit, i) => !hit || !main.hits[i] || hit.value === main.hits[i]!.value || !readsAll(main));
    const filler = bestOf(columns.filter(fits).map((other) => ({ ...other, total: gain(other) })));
    if (!filler || filler.total <= 0 || main.ways.some(({ fallback }) => fallback)) return [];
    const ways = [...main.ways, { ...filler.ways[0]!, fallback: true as const }];
    return columnOf(ways, main.origin).map((column) => ({ ...column, total: main.total + filler.total - LEAST_GAIN }));
  };
  const mains = [incumbent, bestOf(columns)].filter((column) => !!column);
  // What the page shows goes before an attribute that happens to say the same.
  const isHidden =
    !!incumbent && !isAddress(incumbent.ways[0]!.attribute ?? 'href') && !examples.some(({ isPointed }) => isPointed);
  const first = [
    ...(isHidden ? columns.filter(({ ways }) => !ways[0]!.attribute) : []),
    ...(incumbent ? [incumbent] : []),
  ];
  const best = bestOf([...first, ...columns, ...mains.flatMap(withFallback)].filter(readsAll));
  if (!best) return usual;
  const chosen = widest(best, columns.filter(readsAll));
  const rival = [...(incumbent ? [incumbent] : []), ...columns].find(
    (other) => readsAll(other) && rivals(other, chosen),
  );
  return { ways: chosen.ways, ...(rival && { rivals: rival.ways.slice(0, 1) }) };
}

/** A whole element outlasts a piece of its text, unless a caption marks the piece. */
function weaknessOf({ way, tier }: Ranked): number {
  return tier + (isPiece(way) && tier !== TIERS.caption ? 0.5 : 0);
}

/** Where a true caption or a part of a line is absent, the value is. Only another place of the value may do better. */
function mayReplace(column: Column, incumbent: Column, records: number): boolean {
  const [way] = incumbent.ways as [Way];
  if (
    way.by !== 'caption' ||
    way.column ||
    column.origin !== incumbent.origin ||
    haveOtherCaptions(way, column.ways[0]!)
  )
    return true;
  const filled = incumbent.hits.filter(Boolean).length;
  const isMarkedUp = /^(th|dt|label)$/.test(String(way.path?.[0]?.tag));
  const isTrue = isMarkedUp || (filled > 1 && filled >= CAPTION_SHARE * records);
  return !isTrue || (column.ways[0]!.by === 'caption' && textsOf(column.ways[0]!) === textsOf(way));
}

/** A lone paragraph on this page may be one of several on the next, so what holds it is read. */
function widest(best: Column, columns: Column[]): Column {
  if (best.source.localName !== 'p' || kindsOf(best.source).length || best.ways[0]!.by === 'caption') return best;
  const valuesOf = ({ hits }: Column): unknown => hits.map((hit) => hit?.value);
  const holds = (other: Column): boolean => other.source !== best.source && isWithin(best.source, other.source);
  return (
    columns.find((other) => holds(other) && !!other.ways[0]!.path && same(valuesOf(other), valuesOf(best))) ?? best
  );
}

function rivals(other: Column, best: Column): boolean {
  const [way, chosen] = [other.ways[0]!, best.ways[0]!];
  const differs = other.hits.some((hit, i) => hit && best.hits[i] && !hit.value.includes(best.hits[i]!.value));
  const isWeaker =
    way.first ||
    (isPiece(way) && !isPiece(chosen) && !way.caption && !!chosen.column) ||
    (way.by === 'place' && chosen.by !== 'place') ||
    !way.attribute !== !chosen.attribute;
  const isElsewhere =
    other.origin !== best.origin || !overlaps(other.source, best.source) || haveOtherCaptions(way, chosen);
  return differs && isElsewhere && !isWeaker && other.total >= RIVAL_SHARE * best.total;
}

function haveOtherCaptions({ caption: a }: Way, { caption: b }: Way): boolean {
  return !!a && !!b && !a.includes(b) && !b.includes(a);
}

function isPiece({ after, before, until, split, number }: Way): boolean {
  return !!(after ?? before ?? until ?? split ?? number);
}

function overlaps(a: Element, b: Element): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

function sumOf(scores: number[]): number {
  return scores.reduce((sum, score) => sum + score, 0);
}
