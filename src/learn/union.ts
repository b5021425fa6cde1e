// Joins unlike paths into one, with their common beginning factored out, and splits such a path again.
import { asTest, OPPOSITE } from '../rule/axes.js';
import type { Path, Step, Test } from '../rule/path.js';
import { goesDown } from './align.js';
import { combine, distinct, same } from './merge.js';

export function unite(paths: Path[]): Path {
  const branches = distinct(paths);
  const [first] = branches as [Path];
  if (branches.length === 1) return first;
  const isShared = (i: number): boolean =>
    branches.every((path) => goesDown(path) && i < path.length - 1 && same(path[i], first[i]));
  let shared = 0;
  while (isShared(shared)) shared++;
  const rests = branches.map((path) => path.slice(shared));
  const direct = rests.every((rest) => rest.length === 1 && rest[0]!.axis === 'child');
  // A branch that hangs directly from the common part says so itself, since the step that holds it cannot.
  const tied = (rest: Path): Path =>
    !direct && shared && rest[0]!.axis === 'child' ? [first[shared - 1]!, ...rest] : rest;
  const tests = rests.flatMap((rest) => {
    const test = asTest(tied(rest));
    return same(Object.keys(test), ['anyOf']) ? test.anyOf! : test;
  });
  return [...first.slice(0, shared), { ...(direct && { axis: 'child' }), anyOf: distinct(tests) }];
}

/** The paths that a union was made of. Any other path is its own one branch. */
export function branchesOf(path: Path): Path[] {
  const { anyOf, ...last } = path.at(-1)!;
  if (!anyOf || Object.keys(last).some((key) => key !== 'axis')) return [path];
  return anyOf.map((branch) => {
    const common = path.slice(0, -1);
    const rest = last.axis ? [combine(last, branch)] : asPath(branch);
    const bare = ({ axis: _, ...test }: Step = {}): Test => test;
    const tied = rest.length > 1 && common.length > 0 && same(bare(rest[0]), bare(common.at(-1)));
    return [...common, ...rest.slice(tied ? 1 : 0)];
  });
}

function asPath({ has = [], ...test }: Test): Path {
  const back = has.at(-1);
  if (!back?.every(({ axis }) => axis === 'parent' || axis === 'ancestor'))
    return [{ ...test, ...(has.length && { has }) }];
  const steps: Step[] = [{ ...test, ...(has.length > 1 && { has: has.slice(0, -1) }) }, ...back];
  return steps
    .map(({ axis: _, ...step }, i): Step =>
      back[i] && OPPOSITE[back[i].axis!] === 'child' ? { axis: 'child', ...step } : step,
    )
    .reverse();
}
