// Reading a path from its end.
import type { Axis, Path, Test } from './path.js';

export const OPPOSITE: Record<Axis, Axis> = {
  descendant: 'ancestor',
  ancestor: 'descendant',
  child: 'parent',
  parent: 'child',
  next: 'previous',
  previous: 'next',
  after: 'before',
  before: 'after',
};

/** The path as a test of its last element, which is how a branch of a union is held. */
export function asTest(path: Path): Test {
  const { axis: _, ...last } = path.at(-1)!;
  const back = path
    .slice(0, -1)
    .map((step, i) => ({ ...step, axis: OPPOSITE[path[i + 1]!.axis ?? 'descendant'] }))
    .reverse();
  return back.length ? { ...last, has: [...(last.has ?? []), back] } : last;
}
