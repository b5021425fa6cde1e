// Picks, of all the ways to a value, those to use and those to keep spare.
import type { Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import type { ValueField, Way } from '../../rule/data.js';
import { wordsOf } from '../../tree/tokens.js';
import { same } from '../merge.js';
import { rank, textsOf, TIERS, type Ranked } from './rank.js';

const MOST_WAYS = 3;
const MOST_SPARE = 7;
/** In a record, its peers have already weeded the ways out. */
const MOST_IN_RECORD = 2;
const LONGEST_SPARE = 5;

/** Nothing, if some example is left that no way reads. `rivals` lead to the same value elsewhere, and are only kept. */
export function chooseWays(
  pool: Way[],
  rivals: Way[],
  examples: number,
  peers: Region[],
  reading: Reading,
): Pick<ValueField, 'ways' | 'spare'> | undefined {
  const ranked = pool.map((way) => rank(way, peers, reading));
  const ways: Way[] = [];
  let open = Array.from({ length: examples }, (_, i) => i + 1);
  const order = (): Ranked[] => {
    const reach = ({ way }: Ranked): number => way.fits!.filter((example) => open.includes(example)).length;
    return ranked
      .filter((candidate) => reach(candidate) > 0)
      .sort(
        (a, b) =>
          Number(!!a.way.fallback) - Number(!!b.way.fallback) ||
          reach(b) - reach(a) ||
          a.tier - b.tier ||
          b.filled - a.filled ||
          a.cost - b.cost,
      );
  };
  const overall = order();
  const most = peers.length ? MOST_IN_RECORD : MOST_WAYS;
  while (open.length) {
    const candidates = order();
    const best = candidates[0];
    if (!best) return undefined;
    const equals = candidates.filter(
      ({ way }) => String(way.fits) === String(best.way.fits) && way.fallback === best.way.fallback,
    );
    const allies = equals.filter(({ way, tier }) =>
      best.tier !== TIERS.caption
        ? tier === best.tier
        : tier === best.tier
          ? textsOf(way) === textsOf(best.way)
          : echoes(way, best.way),
    );
    ways.push(
      ...varied(
        allies.filter(({ way }) => !narrows(way, best.way)),
        ways.length ? 1 : most,
        false,
      ),
    );
    open = open.filter((example) => !best.way.fits!.includes(example));
  }
  const rest = overall.filter(
    ({ way }) =>
      !ways.includes(way) &&
      !way.fallback &&
      !isRedundant(way, ways) &&
      (!peers.length || way.fits!.length === examples),
  );
  const short = rest.filter(
    ({ way, tier }) =>
      (way.path?.length ?? 0) <= LONGEST_SPARE || rest.find((other) => other.tier === tier)!.way === way,
  );
  const spare = varied(short, peers.length ? MOST_IN_RECORD : examples > 2 ? MOST_WAYS + 1 : MOST_SPARE, true);
  spare.push(...rivals.filter((rival) => ![...ways, ...spare].some((way) => textsOf(way) === textsOf(rival))));
  const tidy = ({ fits, ...way }: Way): Way => ({ ...way, ...(fits!.length < examples && { fits }) });
  return ways.length ? { ways: ways.map(tidy), ...(spare.length && { spare: spare.map(tidy) }) } : undefined;
}

/** A name that says what the caption says, as `.price` beside "Price:", cannot be a neighbour's. */
function echoes({ by, path }: Way, captioned: Way): boolean {
  const { attrs = {}, classes = [] } = path?.at(-1) ?? {};
  const name = wordsOf(JSON.stringify([Object.values(attrs), classes])).join('');
  const words = wordsOf(textsOf(captioned));
  return by === 'name' && words.length > 0 && words.every((word) => name.includes(word));
}

/** It finds nothing that the wider way does not. As a spare it still picks among that way's hits. */
function narrows(way: Way, wider: Way): boolean {
  const core = ({ path, ...rest }: Way): unknown => [rest, { ...path?.at(-1), axis: undefined }];
  return way !== wider && wider.path?.length === 1 && !wider.path[0]!.axis && same(core(way), core(wider));
}

/** A spare that needs the same caption as a way in use, only by a longer path, fails whenever that one does. */
function isRedundant({ caption, path }: Way, used: Way[]): boolean {
  return !!caption && path?.[0]?.axis === 'child' && used.some((way) => way.caption === caption);
}

/**
 * The best way of each sort, since ways that are nearly the same fail together. The families take turns: among spares
 * the tiers, and among ways in use those that count from the start and from the end.
 */
function varied(ranked: Ranked[], limit: number, areSpares: boolean): Way[] {
  const sorts = new Map<string, { way: Way; family: unknown; turn: number }>();
  for (const { way, tier } of ranked) {
    const { path = [], nth, unit, caption, column, fits } = way;
    const places = [...path.map((step) => step.nth), nth].filter((place) => place !== undefined);
    const fromEnd = places.some((place) => place < 0);
    const sort = JSON.stringify([
      tier,
      fits,
      caption ? [caption, unit] : (column ?? { ...path[0], axis: undefined }),
      areSpares || tier >= TIERS.place
        ? [places.length > 0, fromEnd]
        : tier === TIERS.caption && !caption && path.length,
    ]);
    const family = areSpares ? tier : fromEnd;
    const turn = [...sorts.values()].filter(
      (other) => other.family === family || other.way.fits!.length > fits!.length,
    ).length;
    if (!sorts.has(sort)) sorts.set(sort, { way, family, turn });
  }
  return [...sorts.values()]
    .sort((a, b) => a.turn - b.turn)
    .slice(0, limit)
    .map(({ way }) => way);
}
