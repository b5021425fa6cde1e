// Replaces the ways to a field with ones that explain the page's other records better, and notes close rivals.
import { hitsOf, readValue, soleOf, type Hit, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import { fullTextOf } from '../../resolve/data/template.js';
import type { ValueField, Way } from '../../rule/data.js';
import { append } from '../../tree/collections.js';
import { distinct } from '../merge.js';
import { alternativesTo, originOf, type FieldExample } from './alternatives.js';
import { scorerFor, type Anchor } from './column.js';
import { rank } from './rank.js';
import { isPiece, isPlainer, mayReplace, rivals, weaknessOf, widest, wrapperFor, type Column } from './readings.js';
import { sampleOf } from './sample.js';

/** A reading must score this much more than the one that the examples alone suggest. */
const LEAST_GAIN = 0.12;
/** Below this, a record is badly explained, and other cuts and paths are tried. */
const GOOD_SCORE = 0.8;
const WORST_TRIED = 4;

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
  const worst = worstOf(incumbent?.scores ?? []);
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
  const isPointed = examples.some((example) => example.isPointed);
  const first = incumbent ? [...columns.filter((column) => !isPointed && isPlainer(column, incumbent)), incumbent] : [];
  const best = bestOf([...first, ...columns, ...mains.flatMap(withFallback)].filter(readsAll));
  if (!best) return usual;
  const chosen = widest(best, columns.filter(readsAll));
  const rival = [...(incumbent ? [incumbent] : []), ...columns].find(
    (other) => readsAll(other) && rivals(other, chosen),
  );
  return { ways: [...chosen.ways, ...wrapperFor(chosen, columns)], ...(rival && { rivals: rival.ways.slice(0, 1) }) };
}

/** The places of a few records of each poor score, since each score stands for another fault. */
function worstOf(scores: number[]): number[] {
  const byScore = new Map<string, number[]>();
  for (const [i, score] of scores.entries()) if (score < GOOD_SCORE) append(byScore, score.toFixed(1), i);
  return [...byScore.values()].flatMap((places) => sampleOf(places, WORST_TRIED));
}

function sumOf(scores: number[]): number {
  return scores.reduce((sum, score) => sum + score, 0);
}
