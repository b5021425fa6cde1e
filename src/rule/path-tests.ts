// Looks into the tests of a path. It is apart from the schemas, which page scripts must not load.
import type { Match, Test } from './path.js';

/** The steps of a path, and all the tests inside them. */
export function testsIn(path: Test[]): Test[] {
  return path.flatMap((test) => [
    test,
    ...testsIn([...(test.has ?? []).flat(), ...(test.not ?? []), ...(test.anyOf ?? [])]),
  ]);
}

/** The words that a match asks for. */
export function wordsInMatch(match: Match): string {
  return match === true ? '' : typeof match === 'string' ? match : Object.values(match)[0]!;
}

export function hasNumberedAttribute({ attrs = {} }: Test): boolean {
  return Object.entries(attrs).some(([name, match]) => /\d/.test(name + wordsInMatch(match)));
}
