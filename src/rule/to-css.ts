// Prints paths as CSS selectors, where CSS can say the same.
import { OPPOSITE } from './axes.js';
import type { Axis, Match, Path, Test } from './path.js';

const COMBINATORS: Partial<Record<Axis, string>> = { descendant: ' ', child: ' > ', next: ' + ', after: ' ~ ' };

/** The selector, or why there is none. */
export type Css = { css: string; reason?: undefined } | { css?: undefined; reason: string };

class Inexpressible extends Error {}

export function toCss(path: Path): Css {
  try {
    return { css: printPath(path, false) };
  } catch (error) {
    if (error instanceof Inexpressible) return { reason: error.message };
    throw error;
  }
}

function printPath(path: Path, inHas: boolean): string {
  const { axis = 'descendant', ...test } = path.at(-1)!;
  const own = printTest(test, inHas);
  if (path.length === 1) return axis === 'descendant' ? own : `${own}:root`;
  const earlier = path.slice(0, -1);
  if (COMBINATORS[axis]) return printPath(earlier, inHas) + COMBINATORS[axis] + own;
  const inner = printPath(earlier, true);
  return own + has(COMBINATORS[OPPOSITE[axis]]! + (earlier.length > 1 ? `:is(${inner})` : inner), inHas);
}

function printTest(test: Test, inHas: boolean): string {
  const { tag, nth } = test;
  if ([test.text, test.ownText, test.heading, test.caption].some((match) => match !== undefined))
    throw new Inexpressible('CSS cannot test text');
  const tests = (others: Test[]): string => others.map((other) => printTest(other, inHas)).join(', ');
  const parts = [
    typeof tag === 'string' ? identifier(tag) : tag && `:is(${tag.map(identifier).join(', ')})`,
    ...Object.entries(test.attrs ?? {}).map(([name, match]) => attribute(name, match)),
    ...(test.classes ?? []).map((name) => `.${identifier(name)}`),
    ...(test.classPrefixes ?? []).map((start) => `:is([class^=${string(start)}], [class*=${string(` ${start}`)}])`),
    nth && `:nth-${nth < 0 ? 'last-' : ''}${typeof tag === 'string' ? 'of-type' : 'child'}(${Math.abs(nth)})`,
    ...(test.has ?? []).map((path) => reaches(path, inHas)),
    test.not?.length && `:not(${tests(test.not)})`,
    test.anyOf && `:is(${tests(test.anyOf)})`,
  ];
  return parts.filter(Boolean).join('') || '*';
}

/** The condition that the path, followed from an element, finds something. */
function reaches(path: Path, inHas: boolean): string {
  if (path.every(({ axis = 'descendant' }) => COMBINATORS[axis]))
    return has(
      path.map(({ axis = 'descendant', ...test }) => COMBINATORS[axis] + printTest(test, true)).join(''),
      inHas,
    );
  const { axis = 'descendant', ...first } = path[0]!;
  const test = path.length > 1 ? { ...first, has: [...(first.has ?? []), path.slice(1)] } : first;
  return COMBINATORS[axis]
    ? has(COMBINATORS[axis] + printTest(test, true), inHas)
    : `:is(${printTest(test, inHas)}${COMBINATORS[OPPOSITE[axis]]}*)`;
}

function has(relative: string, inHas: boolean): string {
  if (inHas) throw new Inexpressible('CSS cannot put one :has() inside another');
  return `:has(${relative.trimStart()})`;
}

function attribute(name: string, match: Match): string {
  if (match === true) return `[${identifier(name)}]`;
  if (typeof match === 'string')
    return name === 'id' && match === identifier(match) && match
      ? `#${match}`
      : `[${identifier(name)}=${string(match)}]`;
  if ('hole' in match) throw new Inexpressible(`CSS has no place for the value of {${match.hole}}`);
  return `[${identifier(name)}${'starts' in match ? `^=${string(match.starts)}` : `*=${string(match.contains)}`}]`;
}

function identifier(name: string): string {
  return name.replace(/^-$|(?<=^-?)\d|[^\w\u0080-\u{10ffff}-]/gu, escape);
}

function string(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, escape)}"`;
}

function escape(character: string): string {
  return /[\d\p{Cc}]/u.test(character) ? `\\${character.charCodeAt(0).toString(16)} ` : `\\${character}`;
}
