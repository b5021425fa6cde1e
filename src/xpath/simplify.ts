// `get` and `simplify`: rules from elements and written selectors.
import { pathOf } from '../learn/describe.js';
import { dropIdlePositions, generalize } from '../learn/generalize.js';
import type { Costs } from '../rule/costs.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Path } from '../rule/path.js';
import { toXPath } from '../rule/to-xpath.js';
import { cssToXPath } from './css.js';
import { isNode } from './evaluate.js';
import { languageOf } from './language.js';
import { readXPath } from './read.js';

/** What `get` and `simplify` return. As a string, and in JSON, it is XPath 1.0. */
export class PathRule {
  readonly #examples: Element[] | undefined;

  constructor(
    readonly path: Path,
    examples?: Element[],
  ) {
    this.#examples = examples;
  }

  /** The elements that it was made from, unless a written selector had a part in it. */
  get examples(): Element[] | undefined {
    return this.#examples;
  }

  toString(): string {
    return toXPath(this.path);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A result of `get` or `simplify`, an element, or XPath or CSS. */
export type Member = PathRule | Element | string;

export interface SimplifyOptions {
  /** What each kind of difference costs when the paths are aligned. */
  costs?: Partial<Costs>;
  /** Counter-examples, which the rule must not take. */
  not?: Member[];
}

/** The path from the root to the element, with each step's place and the attributes that are likely to last. */
export function get(element: Element): PathRule {
  if (!isNode(element) || element.nodeType !== 1)
    throw new LikewiseError(
      `get takes an element, and was given ${isNode(element) ? element.nodeName : String(element)}.`,
    );
  return new PathRule(pathOf(element), [element]);
}

/**
 * The narrowest rule that takes what all the members take.
 * @throws If a written path has a part that rules cannot hold, or a counter-example cannot be told from an example.
 */
export function simplify(members: Iterable<Member>, { costs, not = [] }: SimplifyOptions = {}): PathRule {
  if (typeof members === 'string' || !members?.[Symbol.iterator])
    throw new LikewiseError('simplify takes a list, as in simplify([get(a), get(b)]).');
  const given = [...members].flatMap(rulesOf);
  const excluded = not.flatMap(rulesOf);
  const path = generalize(
    given.map((rule) => rule.path),
    { costs, not: excluded.map((rule) => rule.path) },
  );
  if (given.some((rule) => !rule.examples)) return new PathRule(path);
  const examples = given.flatMap((rule) => rule.examples!);
  if (excluded.some((rule) => !rule.examples)) return new PathRule(path, examples);
  return new PathRule(dropIdlePositions(path, [...examples, ...excluded.flatMap((rule) => rule.examples!)]), examples);
}

/** By shape, since the ESM and the CommonJS build each have the class. */
export function isPathRule(value: unknown): value is PathRule {
  return Array.isArray((value as PathRule | null)?.path);
}

function rulesOf(member: Member): PathRule[] {
  if (isPathRule(member)) return [member];
  if (isNode(member)) return [get(member)];
  if (typeof member !== 'string')
    throw new LikewiseError(
      `simplify takes elements, results of get or simplify, XPath and CSS, not ${String(member)}.`,
    );
  const { css, text } = languageOf(member);
  const xpath = css ? cssToXPath(text, { exactValues: true }) : text;
  try {
    return readXPath(xpath).map((path) => new PathRule(path));
  } catch (cause) {
    throw css ? new LikewiseError(`In the XPath for ${quote(text)}: ${(cause as Error).message}`, { cause }) : cause;
  }
}
