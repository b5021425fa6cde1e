// Finds the narrowest path that takes all of several paths.
import { findAll } from '../resolve/match.js';
import { DEFAULT_COSTS, type Costs } from '../rule/costs.js';
import { LikewiseError } from '../rule/error.js';
import type { Path } from '../rule/path.js';
import { documentOf } from '../tree/nodes.js';
import { align, subsumes } from './align.js';
import { exclusionOf } from './exclude.js';
import { combine, distinct } from './merge.js';
import { branchesOf, unite } from './union.js';

export interface GeneralizeOptions {
  costs?: Partial<Costs>;
  /** Counter-examples. */
  not?: Path[];
}

export function generalize(paths: Path[], { costs, not = [] }: GeneralizeOptions = {}): Path {
  if (!paths.length) throw new LikewiseError('There is nothing to generalize. Give at least one example.');
  const examples = paths.length > 1 ? paths.flatMap(branchesOf) : paths;
  const takenBy = (groups: Path[]): Path[] => not.filter((other) => groups.some((group) => subsumes(group, other)));
  let groups = cluster(examples, costs);
  // Where `*` lets a counter-example in, naming the tags may keep it out.
  if (takenBy(groups).length) groups = cluster(examples, { ...costs, wildcard: Infinity });

  const path = unite(groups);
  const excluded = (path.at(-1)!.anyOf ? not : takenBy(groups)).map((other) => exclusionOf(other, examples));
  return excluded.length ? [...path.slice(0, -1), combine(path.at(-1)!, { not: distinct(excluded) })] : path;
}

/** One generalized path for each group of paths that are alike enough to share one. */
export function cluster(paths: Path[], given?: Partial<Costs>): Path[] {
  const costs = withDefaults(given);
  const groups: Path[] = [];
  for (const path of paths) {
    const [best] = groups
      .map((group, index) => ({ index, joined: align(group, path, costs) }))
      .filter(({ joined }) => joined && joined.cost <= costs.union)
      .sort((a, b) => a.joined!.cost - b.joined!.cost);
    if (best) groups[best.index] = best.joined!.path;
    else groups.push(path);
  }
  return groups;
}

/** Drops each place that changes nothing on the examples' own pages, so that the path carries over to others. */
export function dropIdlePositions(path: Path, examples: Element[]): Path {
  const documents = [...new Set(examples.map(documentOf))];
  const count = (tried: Path): number => documents.reduce((sum, document) => sum + findAll(tried, document).length, 0);
  const taken = count(path);
  return path.reduce((kept, { nth, ...step }, index) => {
    const without = kept.with(index, step);
    return nth !== undefined && count(without) === taken ? without : kept;
  }, path);
}

function withDefaults(given: Partial<Costs> = {}): Costs {
  const costs = { ...DEFAULT_COSTS };
  for (const [name, cost] of Object.entries(given)) {
    if (cost === undefined) continue;
    if (!(name in DEFAULT_COSTS) || !(cost >= 0))
      throw new LikewiseError(
        `The cost ${name}: ${cost} cannot be used. Costs are numbers from 0 up, for ${Object.keys(DEFAULT_COSTS).join(', ')}.`,
      );
    costs[name as keyof Costs] = cost;
  }
  return costs;
}
