// Finds what tells a counter-example from the examples.
import { asTest } from '../rule/axes.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Path, Step, Test } from '../rule/path.js';
import { toXPath } from '../rule/to-xpath.js';
import { subsumes } from './align.js';
import { costOf } from './constraints.js';
import { conditionsOf, implies } from './merge.js';

const STEP_COST = 0.5;
const TAG_COST = 2;
/** An id or a text excludes one element; a class or an attribute excludes its whole kind. */
const ONE_OF_A_KIND_COST = 4;

/**
 * A test that the counter-example passes and no example does. Throws if there is none.
 * Paths leave things out, so where the page is at hand, `isSafe` has the last word.
 */
export function exclusionOf(counterExample: Path, examples: Path[], isSafe = (_: Test): boolean => true): Test {
  const twin = examples.find((example) => subsumes(counterExample, example));
  if (twin) throw contradiction(nameOf(twin), nameOf(counterExample));

  const last = counterExample.length - 1;
  const differences = counterExample.flatMap((step, index) => {
    const seenOn = examples.flatMap((example) => (index === last ? example.slice(-1) : example));
    return traitsOf(step)
      .filter(({ test }) => !seenOn.some((other) => implies(other, test)))
      .map(({ test, cost }) => ({
        test: index === last ? test : { has: [[{ axis: 'ancestor' as const, ...test }]] },
        cost: cost + (last - index) * STEP_COST,
      }));
  });
  const cheapest = differences.sort((a, b) => a.cost - b.cost).find(({ test }) => isSafe(test));
  if (cheapest) return cheapest.test;

  for (let from = last; from > 0; from--) {
    const { axis: _, ...top } = counterExample[from]!;
    const tail = [top, ...counterExample.slice(from + 1)];
    if (!examples.some((example) => subsumes(tail, example)) && isSafe(asTest(tail))) return asTest(tail);
  }
  return asTest(counterExample);
}

export function contradiction(example: string, counterExample: string): LikewiseError {
  return new LikewiseError(
    `The example ${example} and the counter-example ${counterExample} conflict: nothing tells them apart. Leave one of them out.`,
  );
}

function traitsOf(step: Step): { test: Test; cost: number }[] {
  const { tag, anyNamespace } = step;
  const conditions = conditionsOf(step).map((test) => {
    const singular = test.text !== undefined || test.attrs?.id !== undefined || test.attrs?.href !== undefined;
    return { test, cost: costOf(test) + (singular ? ONE_OF_A_KIND_COST : 0) };
  });
  return tag ? [...conditions, { test: { tag, ...(anyNamespace && { anyNamespace }) }, cost: TAG_COST }] : conditions;
}

function nameOf(path: Path): string {
  const { text, ...last } = path.at(-1)!;
  const said = typeof text === 'string' ? `${quote(text)} at ` : '';
  return said + toXPath([...path.slice(0, -1), last]);
}
