// `toHaveXPath`, for Playwright's `expect` and vitest's.
import { setTimeout as sleep } from 'node:timers/promises';
import { parseDocument } from '../../document/parse.js';
import { LikewiseError } from '../../rule/error.js';
import type { PlaywrightResponse } from '../../scraper/source.js';
import { normalizeSpace } from '../../tree/text.js';
import { isNode, type XPathOptions } from '../../xpath/evaluate.js';
import { findingsOf, type Findings } from '../../xpath/findings.js';
import type { Scope } from '../session.js';

const DEFAULT_TIMEOUT_MS = 5000;
const RETRY_MS = 100;

/** A text, number, boolean or pattern that one of the items found has, or a list for all of them in order. */
export type XPathValue = string | number | boolean | RegExp | (string | number | boolean | RegExp)[];

export interface XPathMatcherOptions extends XPathOptions {
  /** How many items the XPath must find. */
  count?: number;
  /** How long to retry on a page, in milliseconds. Default: that of Playwright's `expect`, or 5000. */
  timeout?: number;
}

export interface MatcherResult {
  pass: boolean;
  message(): string;
}

interface Question extends XPathMatcherOptions {
  xpath: string;
  value?: XPathValue;
  isNot: boolean;
}

/** Answers at once for markup and nodes, and with a promise for pages and responses. */
function toHaveXPath(
  this: { isNot?: boolean; timeout?: number },
  subject: unknown,
  xpath: string,
  expected?: XPathValue | XPathMatcherOptions,
  options?: XPathMatcherOptions,
): MatcherResult | Promise<MatcherResult> {
  const given = isValue(expected) ? { value: expected } : checked(expected);
  const question: Question = { timeout: this.timeout, ...given, ...checked(options), xpath, isNot: !!this.isNot };
  const inDocument = (root: Node): MatcherResult => judge(findingsOf(xpath, root, question), question);
  if (isNode(subject)) return inDocument(subject);
  if (typeof subject === 'string' || subject instanceof Uint8Array) return inDocument(parseDocument(subject));
  if (typeof (subject as Scope | null)?.locator === 'function') return inPage(subject as Scope, question);
  if (subject && typeof subject === 'object' && 'status' in subject)
    return documentFrom(subject as Response | PlaywrightResponse).then(inDocument);
  throw new LikewiseError(
    'toHaveXPath checks a page, a frame, a locator, a response, markup or a node.' +
      (subject instanceof Promise ? ' This is a promise: await it first.' : ''),
  );
}

async function inPage(scope: Scope, question: Question): Promise<MatcherResult> {
  const { findingsIn } = await import('./page.js');
  const { xpath, variables, namespaces, isNot, timeout = DEFAULT_TIMEOUT_MS } = question;
  const deadline = timeout ? Date.now() + timeout : Infinity;
  for (;;) {
    const result = judge(await findingsIn(scope, xpath, { variables, namespaces }), question);
    if (result.pass !== isNot) return result;
    if (Date.now() >= deadline) return { ...result, message: () => `${result.message()}\nWaited:   ${timeout} ms` };
    await sleep(RETRY_MS);
  }
}

async function documentFrom(response: Response | PlaywrightResponse): Promise<Document> {
  if (!('clone' in response))
    return parseDocument(await response.body(), { contentType: response.headers()['content-type'] });
  const contentType = response.headers.get('content-type') ?? undefined;
  return parseDocument(new Uint8Array(await response.clone().arrayBuffer()), { contentType });
}

/** What could not be searched fails the check with `.not` too. */
function judge(found: Findings | string, question: Question): MatcherResult {
  const { xpath, value, count, isNot } = question;
  const wanted = [count !== undefined && items(count), value !== undefined && describe(value)].filter(Boolean);
  const message = (): string =>
    [
      `expect(received).${isNot ? 'not.' : ''}toHaveXPath()\n`,
      `XPath:    ${xpath}`,
      `Expected: ${isNot ? 'not ' : ''}${wanted.join(', with ') || 'a match'}`,
      `Found:    ${typeof found === 'string' ? found : report(found, question)}`,
    ].join('\n');
  return { pass: typeof found === 'string' ? isNot : holds(found, question), message };
}

function holds({ values, any }: Findings, { value, count }: Question): boolean {
  if (count !== undefined && values.length !== count) return false;
  if (value === undefined) return count !== undefined || any;
  if (!Array.isArray(value)) return values.some((own) => fits(own, value));
  return values.length === value.length && values.every((own, i) => fits(own, value[i]!));
}

function fits(text: string, wanted: string | number | boolean | RegExp): boolean {
  if (wanted instanceof RegExp) return text.search(wanted) >= 0;
  return typeof wanted === 'number' ? text !== '' && Number(text) === wanted : text === normalizeSpace(String(wanted));
}

function report({ values, shown, reached }: Findings, { value }: Question): string {
  if (!values.length) return `nothing${reached ? `\n${reached}` : ''}`;
  const more = values.length > shown.length ? [`and ${values.length - shown.length} more`] : [];
  const hint = value === values.length ? `\nTo count them, write { count: ${value} }.` : '';
  return [items(values.length), ...shown, ...more].join('\n  ') + hint;
}

function describe(value: XPathValue): string {
  if (Array.isArray(value)) return `[${value.map(describe).join(', ')}]`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function items(count: number): string {
  return `${count} item${count === 1 ? '' : 's'}`;
}

function isValue(expected: unknown): expected is XPathValue {
  return Array.isArray(expected) || expected instanceof RegExp || /^(string|number|boolean)$/.test(typeof expected);
}

/** A misspelt option would make the check weaker without a word. */
function checked(options: XPathMatcherOptions = {}): XPathMatcherOptions {
  const odd =
    options === null ? 'null' : Object.keys(options).find((key) => !/^(count|timeout|variables|namespaces)$/.test(key));
  if (odd === undefined) return options;
  throw new LikewiseError(
    `toHaveXPath does not take ${odd}. Give a value or a pattern, or the options count, timeout, variables and namespaces.`,
  );
}

type Arguments = [xpath: string, expected?: XPathValue | XPathMatcherOptions, options?: XPathMatcherOptions];

/** For vitest's types: `declare module 'vitest' { interface Matchers<T> extends XPathMatchers {} }`. */
export interface XPathMatchers {
  /** The XPath finds something; or an item with this value or pattern; or `{ count }` items. Retries on a page. */
  toHaveXPath(...args: Arguments): Promise<void>;
}

/** Pass it to `expect.extend`. It is typed as asynchronous, so that a linter asks for the `await` that pages need. */
export const matchers = { toHaveXPath } as {
  toHaveXPath: (subject: unknown, ...args: Arguments) => Promise<MatcherResult>;
};
