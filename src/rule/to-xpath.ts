// Prints paths as XPath 1.0.
import type { Axis, HoleValues, Match, Path, Step, Test } from './path.js';

const AXES: Record<Exclude<Axis, 'child' | 'descendant'>, string> = {
  parent: 'parent::',
  ancestor: 'ancestor::',
  after: 'following-sibling::',
  before: 'preceding-sibling::',
  next: 'following-sibling::*[1]/self::',
  previous: 'preceding-sibling::*[1]/self::',
};
const PLAIN_NAME = /^[A-Za-z_][\w.-]*$/;
const FIRST_WITH_TEXT = 'node()[self::* or self::text()][normalize-space()][1]';
const CLASSES = "concat(' ',normalize-space(@class),' ')";

/** A hole that `values` leaves open becomes the variable of its name. */
export function toXPath(path: Path, values?: HoleValues): string {
  return path.map((step) => printStep(step, values)).join('');
}

/** The path as followed from a context element. */
export function toRelativeXPath(path: Path, values?: HoleValues): string {
  const printed = toXPath(path, values);
  return printed.startsWith('//') ? `.${printed}` : printed.slice(1);
}

/** XPath 1.0 has no escapes, so text with both kinds of quote is joined from parts. */
export function xpathLiteral(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `concat('${text.replaceAll("'", `',"'",'`)}')`;
}

function printStep({ axis = 'descendant', ...test }: Step, values?: HoleValues): string {
  if (axis === 'child') return `/${printTest(test, true, values)}`;
  if (axis === 'descendant') return `//${printTest(test, true, values)}`;
  return `/${AXES[axis]}${printTest(test, false, values)}`;
}

function printTest(test: Test, onChildAxis: boolean, values?: HoleValues): string {
  const { tag, anyNamespace, nth } = test;
  const named = typeof tag === 'string' ? nameTest(tag, anyNamespace) : '*';
  const predicates: string[] = [];
  if (nth !== undefined) predicates.push(onChildAxis ? position(nth) : siblingCount(nth, named));
  if (Array.isArray(tag)) predicates.push(tag.map((name) => `self::${nameTest(name, anyNamespace)}`).join(' or '));
  return named + [...predicates, ...conditions(test, values)].map((predicate) => `[${predicate}]`).join('');
}

function nameTest(tag: string, anyNamespace?: true): string {
  return !anyNamespace && PLAIN_NAME.test(tag) ? tag : `*[local-name()=${xpathLiteral(tag)}]`;
}

function position(nth: number): string {
  return nth > 0 ? String(nth) : nth === -1 ? 'last()' : `last()${nth + 1}`;
}

function siblingCount(nth: number, named: string): string {
  return `count(${nth > 0 ? AXES.before : AXES.after}${named})=${Math.abs(nth) - 1}`;
}

function conditions(test: Test, values?: HoleValues): string[] {
  const found: string[] = [];
  const onText = (match: Match): string => compare('normalize-space()', match, values);
  const onSelf = (other: Test): string => `self::${printTest(other, false, values)}`;
  for (const [name, match] of Object.entries(test.attrs ?? {})) {
    const attribute = PLAIN_NAME.test(name) ? `@${name}` : `@*[name()=${xpathLiteral(name)}]`;
    found.push(compare(attribute, match, values));
  }
  for (const name of test.classes ?? []) found.push(`contains(${CLASSES},${xpathLiteral(` ${name} `)})`);
  for (const prefix of test.classPrefixes ?? []) found.push(`contains(${CLASSES},${xpathLiteral(` ${prefix}`)})`);
  if (test.text !== undefined) found.push(onText(test.text));
  if (test.ownText !== undefined) found.push(`text()[${onText(test.ownText)}]`);
  if (test.heading !== undefined) found.push(`${FIRST_WITH_TEXT}[${onText(test.heading)}]`);
  if (test.caption !== undefined) found.push(`${AXES.before}${FIRST_WITH_TEXT}[${onText(test.caption)}]`);
  for (const path of test.has ?? []) found.push(toRelativeXPath(path, values));
  for (const excluded of test.not ?? []) found.push(`not(${onSelf(excluded)})`);
  if (test.anyOf) found.push(test.anyOf.map(onSelf).join(' or '));
  return found;
}

function compare(subject: string, match: Match, values?: HoleValues): string {
  if (match === true) return subject;
  if (typeof match === 'string') return `${subject}=${xpathLiteral(match)}`;
  if ('starts' in match) return `starts-with(${subject},${xpathLiteral(match.starts)})`;
  if ('contains' in match) return `contains(${subject},${xpathLiteral(match.contains)})`;
  const filled = values?.[match.hole];
  return `${subject}=${filled === undefined ? `$${match.hole}` : xpathLiteral(filled)}`;
}
