// Learns one value. Each example tries the ways so far; the best kind that reads all examples is put to use.
import { shapeOf } from '../../resolve/data/cut.js';
import { hitsOf, readValue, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import type { ValueField, Way } from '../../rule/data.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { ancestorsOf, childrenOf, classesOf } from '../../tree/nodes.js';
import { shorten } from '../../tree/text.js';
import { stableClassesOf } from '../describe.js';
import { limitExamples } from '../lesson.js';
import { same } from '../merge.js';
import { chooseWays } from './choose.js';
import type { Sighting } from './sighting.js';
import { readsOnly, waysTo } from './ways.js';

const MOST_SHAPES = 4;
const MOST_NEIGHBOURS = 8;

export interface ValueLesson {
  /** What errors call the value. */
  name: string;
  region: Region;
  /** `null` says that this region has no such value. */
  sighting?: Sighting | null;
  /** Other places with the same value. A further example may show that one of them was meant. */
  echoes?: Sighting[];
  /** The other records of the page. Nobody said what they hold, but a way that fails in them is a poor one. */
  peers?: Region[];
  counterExamples?: Element[];
}

export function learnValue(previous: ValueField | undefined, lesson: ValueLesson, reading: Reading): ValueField {
  const { name, region, sighting, echoes = [], peers = [], counterExamples = [] } = lesson;
  const earlier = previous ? (previous.examples ?? 1) : 0;
  const examples = earlier + (sighting ? 1 : 0);
  limitExamples(examples);
  const all = Array.from({ length: earlier }, (_, i) => i + 1);
  const known = [...(previous?.ways ?? []), ...(previous?.rivals ?? []), ...(previous?.spare ?? [])].map((way) => ({
    fits: all,
    ...way,
  }));
  const isRefused = (way: Way): boolean =>
    hitsOf(way, region, reading).some(({ element }) => sighting === null || counterExamples.includes(element));

  const pool = (sighting ? retry(known, sighting, examples, region, reading) : known).filter((way) => !isRefused(way));
  const shapes = [...new Set([...(previous?.shapes ?? []), ...(sighting ? [shapeOf(sighting.value)] : [])])];
  const neighbours = [
    ...new Set([...(previous?.neighbours ?? []), ...(sighting ? neighboursOf(sighting.element) : [])]),
  ];
  const rivals = echoes
    .flatMap((echo) =>
      waysTo(echo, region, reading)
        .filter(({ by }) => by === 'caption')
        .slice(0, 1),
    )
    .map((way) => ({ ...way, fits: [examples] }));
  const chosen = chooseWays(pool, rivals, examples, peers, reading);
  const field = chosen && {
    ...chosen,
    shapes: shapes.slice(0, MOST_SHAPES),
    ...(neighbours.length && { neighbours: neighbours.slice(0, MOST_NEIGHBOURS) }),
    examples,
  };
  if (field && (sighting === undefined || readValue(field, region, reading)?.value === sighting?.value)) return field;
  const shown = sighting ? quote(shorten(sighting.value, 60)) : 'null';
  throw new LikewiseError(
    earlier
      ? `No way of reading ${quote(name)} gives both ${shown} here and the earlier examples on their pages. ` +
          'Check that they are the same field, or start afresh with `replace: true`.'
      : `Nothing tells ${shown} from its surroundings, so ${quote(name)} cannot be learned from it. Give another example.`,
  );
}

/** The earlier ways that this example does not refute, and its own ways. */
function retry(known: Way[], sighting: Sighting, example: number, region: Region, reading: Reading): Way[] {
  const fresh = waysTo(sighting, region, reading);
  const kept = known.flatMap((way): Way[] => {
    const fits = [...way.fits!, example];
    const lasting = [way, ...loosened(way, sighting)].find((own) => readsOnly(own, sighting.value, region, reading));
    if (lasting) return [{ ...lasting, fits }];
    const hits = hitsOf(way, region, reading);
    const recut = fresh
      .flatMap((other) => recutsOf(way, other, hits.length > 0))
      .find((other) => readsOnly(other, sighting.value, region, reading));
    if (recut) return [{ ...recut, fits }];
    if (!hits.length) return [way];
    return way.by === 'place' || way.by === 'neighbour' ? [] : [{ ...way, fallback: true }];
  });
  const isKept = (way: Way): boolean =>
    kept.some(({ fits: _, ...other }) => [way, ...loosened(way, sighting)].some((own) => same(other, own)));
  return [...kept, ...fresh.filter((way) => !isKept(way)).map((way) => ({ ...way, fits: [example] }))];
}

/** The way without its guard against texts unlike the earlier examples, since a new example may be such a text. */
function loosened({ single, among, ...way }: Way, { others }: Sighting): Way[] {
  // Where other fields share the text, a part counted from one end would take theirs.
  if (among && !others?.length) return [way, { ...way, part: way.part! - among.length - 1 }];
  return single ? [way] : [];
}

/** Cuts of the same text that should suit the earlier examples too, which did not show where the value really ends. */
function recutsOf(old: Way, fresh: Way, isRefuted: boolean): Way[] {
  const placeOf = ({ row, column, path, attribute, caption }: Way): unknown => [row, column, path, attribute, caption];
  const isWhole = !old.unit && !old.caption && (fresh.nth ?? 1) === 1 && fresh.by === old.by;
  if (!same(placeOf(old), placeOf(fresh))) return [];
  const isSameUnit = old.unit === fresh.unit && old.nth === fresh.nth;
  // A text that was read whole is its own first and last part.
  if (fresh.among && isUncut(old) && isSameUnit) {
    const { among, ...counted } = fresh;
    return fresh.part === 1 ? [counted] : fresh.part === among.length ? [{ ...counted, part: -1 }] : [];
  }
  if (!(isSameUnit || isWhole) || !old.after !== !fresh.after) return [];
  const { before, until, ...open } = fresh;
  const marks = [...new Set([old.before, old.until, before, until].flat())].filter((mark) => mark !== undefined);
  const isAnchored =
    old.by === 'neighbour' || old.number || fresh.number || old.after !== fresh.after || old.split !== fresh.split;
  const either = isAnchored ? [] : [{ ...open, ...(marks.length && { until: marks }) }];
  return [...either, ...(isRefuted && (old.before || old.until || old.after || old.split) ? [fresh] : [])];
}

function isUncut({ split, after, before, until, number }: Way): boolean {
  return !(split ?? after ?? before ?? until ?? number);
}

function neighboursOf(element: Element): string[] {
  const own = [element, ...ancestorsOf(element)];
  return own
    .slice(1, 4)
    .flatMap((outer, i) =>
      childrenOf(outer).filter((other) => other !== own[i] && other.localName === own[i]!.localName),
    )
    .flatMap(stableClassesOf)
    .filter((name) => !own.flatMap(classesOf).includes(name));
}
