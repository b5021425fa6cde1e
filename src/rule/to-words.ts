// Says in plain words what a path relies on.
import { quote } from './error.js';
import type { Axis, Match, Path, Test } from './path.js';

/** Where a step stands, seen from the step before it. */
const PLACES: Record<Axis, string> = {
  descendant: 'inside',
  child: 'directly inside',
  parent: 'directly around',
  ancestor: 'around',
  next: 'right after',
  previous: 'right before',
  after: 'after',
  before: 'before',
};
/** The same, said of the step before. */
const RELATIONS: Record<Axis, string> = {
  descendant: 'holds',
  child: 'directly holds',
  parent: 'is directly inside',
  ancestor: 'is inside',
  next: 'comes right before',
  previous: 'comes right after',
  after: 'comes before',
  before: 'comes after',
};
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

/** From the target outwards: `a <button> whose text is "Buy", inside a <div> whose heading is "Flubber"`. */
export function toWords(path: Path): string {
  const words = path.map((step, i) => testToWords(step) + (i ? `, ${PLACES[step.axis ?? 'descendant']} ` : ''));
  return words.reverse().join('') + (path[0]!.axis === 'child' ? ' at the top of the document' : '');
}

export function testToWords(test: Test): string {
  const tags = [test.tag ?? []].flat().map((tag) => `<${tag}>`);
  const noun = tags.join(' or ') || 'element';
  const article = test.nth ? `the ${ordinal(test.nth)}` : /^(e|<([aeio]|h\d))/.test(noun) ? 'an' : 'a';
  const conditions = [
    ...Object.entries(test.attrs ?? {}).map(([name, match]) =>
      match === true ? `with any ${name}` : `whose ${name} ${matchToWords(match)}`,
    ),
    ...(test.classes ?? []).map((name) => `with the class ${quote(name)}`),
    ...(test.classPrefixes ?? []).map((start) => `with a class that starts with ${quote(start)}`),
    test.text !== undefined && `whose text ${matchToWords(test.text)}`,
    test.ownText !== undefined && `whose own text ${matchToWords(test.ownText)}`,
    test.heading !== undefined && `whose heading ${matchToWords(test.heading)}`,
    test.caption !== undefined && `whose caption ${matchToWords(test.caption)}`,
    ...(test.has ?? []).map(relationToWords),
    ...(test.not ?? []).map((other) => `that is not (${testToWords(other)})`),
    test.anyOf && `that is either ${test.anyOf.map((other) => `(${testToWords(other)})`).join(' or ')}`,
  ];
  return `${article} ${noun} ${conditions.filter(Boolean).join(' and ')}`.trimEnd();
}

/** A path that is followed from `start`, which is given in words. */
export function relativeToWords(path: Path, start: string): string {
  return path.reduce(
    (rest, step, i) => `${testToWords(step)}${i ? ',' : ''} ${PLACES[step.axis ?? 'descendant']} ${rest}`,
    start,
  );
}

/** True if the path counts siblings anywhere, so that an element put before the target changes what it takes. */
export function countsPosition(path: Test[]): boolean {
  return path.some(({ nth, has = [], not = [], anyOf = [] }) => nth || [...has, not, anyOf].some(countsPosition));
}

function relationToWords([{ axis = 'descendant', ...test } = {}, ...rest]: Path): string {
  const words = testToWords(rest.length ? { ...test, has: [...(test.has ?? []), rest] } : test);
  return `that ${RELATIONS[axis]} ${words.includes(' and ') ? `(${words})` : words}`;
}

function matchToWords(match: Match): string {
  if (match === true) return 'is not blank';
  if (match === '\u00a0') return 'is a no-break space';
  if (typeof match === 'string') return `is ${quote(match)}`;
  if ('starts' in match) return `starts with ${quote(match.starts)}`;
  return 'contains' in match ? `contains ${quote(match.contains)}` : `is {${match.hole}}`;
}

function ordinal(nth: number): string {
  const count = Math.abs(nth);
  const ending = Math.floor(count / 10) % 10 === 1 ? 'th' : (['st', 'nd', 'rd'][(count % 10) - 1] ?? 'th');
  const word = ORDINALS[count - 1] ?? `${count}${ending}`;
  return nth > 0 ? word : nth === -1 ? 'last' : `${word} to last`;
}
