// Lines up two paths at the least cost, and keeps what the paired steps share.
import type { Costs } from '../rule/costs.js';
import type { Path, Step } from '../rule/path.js';
import { conditionsOf, implies, mergeTests, same } from './merge.js';

/** However many conditions two steps differ in, pairing them costs no more than this many. */
const MOST_DIFFERENCES = 2;

export interface Alignment {
  path: Path;
  cost: number;
}

/** The last steps are always paired. Paths that turn aside or up are joined only if they turn alike. */
export function align(a: Path, b: Path, costs: Costs): Alignment | undefined {
  if (shareNothing(a.at(-1)!, b.at(-1)!)) return undefined;
  const straight = goesDown(a) && goesDown(b);
  const axes = (path: Path): unknown => path.map((step) => step.axis ?? 'descendant');
  if (!straight && !same(axes(a), axes(b))) return undefined;
  const pairs = straight ? cheapestPairs(a, b, costs) : a.map((_, i): Pair => [i, i]);

  let cost = (a.length + b.length - 2 * pairs.length) * costs.gap;
  const path = pairs.map(([i, j], index): Step => {
    const [earlierI, earlierJ] = pairs[index - 1] ?? [-1, -1];
    const { axis } = a[i]!;
    const adjacent = i === earlierI + 1 && j === earlierJ + 1 && axis === b[j]!.axis;
    // Only unlike shape counts towards a union: a deep path differs in many small ways from its own twin.
    if (!same(a[i]!.tag, b[j]!.tag) || index === pairs.length - 1) cost += pairCost(a[i]!, b[j]!, costs);
    return { ...(adjacent && axis && { axis }), ...mergeTests(a[i]!, b[j]!, costs) };
  });
  return { path, cost };
}

/** True if `general` is known to take every element that `specific` takes. */
export function subsumes(general: Path, specific: Path): boolean {
  if (!goesDown(general) || !goesDown(specific)) return same(general, specific);
  // For each step of `general` in turn: the steps of `specific` that it can stand for.
  let reached = [-1];
  for (const step of general) {
    const earlier = reached;
    reached = specific.flatMap((other, j) => {
      const linked =
        step.axis === 'child' ? other.axis === 'child' && earlier.includes(j - 1) : earlier.some((i) => i < j);
      return linked && implies(other, step) ? j : [];
    });
  }
  return reached.includes(specific.length - 1);
}

export function goesDown(path: Path): boolean {
  return path.every(({ axis = 'descendant' }) => axis === 'child' || axis === 'descendant');
}

/** Joining a "Buy" button and a "Buy" input would leave "any button or input", so they stay apart. */
function shareNothing(a: Step, b: Step): boolean {
  const isNamed = (step: Step): boolean => conditionsOf(step).length > 0;
  const merged = mergeTests(a, b);
  return !same(merged.tag, a.tag) && !same(merged.tag, b.tag) && (isNamed(a) || isNamed(b)) && !isNamed(merged);
}

type Pair = [number, number];

function cheapestPairs(a: Path, b: Path, costs: Costs): Pair[] {
  const [n, m] = [a.length - 1, b.length - 1];
  const paired = a.slice(0, n).map((left) => b.slice(0, m).map((right) => pairCost(left, right, costs)));
  const least: number[][] = [];
  for (let i = 0; i <= n; i++) {
    const row: number[] = (least[i] = []);
    for (let j = 0; j <= m; j++)
      row[j] =
        i && j
          ? Math.min(
              least[i - 1]![j - 1]! + paired[i - 1]![j - 1]!,
              least[i - 1]![j]! + costs.gap,
              row[j - 1]! + costs.gap,
            )
          : (i + j) * costs.gap;
  }
  const pairs: Pair[] = [[n, m]];
  for (let i = n, j = m; i && j;) {
    if (least[i]![j] === least[i - 1]![j - 1]! + paired[i - 1]![j - 1]!) pairs.unshift([--i, --j]);
    else if (least[i]![j] === least[i - 1]![j]! + costs.gap) i--;
    else j--;
  }
  return pairs;
}

function pairCost(a: Step, b: Step, costs: Costs): number {
  const [left, right] = [conditionsOf(a).length, conditionsOf(b).length];
  const merged = mergeTests(a, b, costs);
  const shared = conditionsOf(merged).length;
  // Relative to what is shared, so that a step pairs with the one that has its id or class.
  const lost = (MOST_DIFFERENCES * Math.max(0, left + right - 2 * shared)) / Math.max(MOST_DIFFERENCES, left + right);
  const tagKept = same(merged.tag, a.tag) || same(merged.tag, b.tag);
  return (tagKept ? 0 : costs.tag) + lost * costs.attribute + (a.nth === b.nth ? 0 : costs.position);
}
