// Keeps what two tests share, and takes tests apart and puts them together.
import { fits } from '../resolve/match.js';
import { DEFAULT_COSTS, type Costs } from '../rule/costs.js';
import type { Match, Test } from '../rule/path.js';

const TEXT_KEYS = ['text', 'ownText', 'heading', 'caption'] as const;
const LIST_KEYS = ['classes', 'classPrefixes', 'has', 'not'] as const;

export function same(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'object' && typeof b === 'object' && keyOf(a) === keyOf(b));
}

export function distinct<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Blind to the order of keys, which a rule's schema changes when the rule is stored. */
function keyOf(value: unknown): string {
  if (typeof value !== 'object' || !value) return String(JSON.stringify(value));
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${entries
    .map(([name, inner]) => `${name}:${keyOf(inner)}`)
    .sort()
    .join()}}`;
}

/** The narrowest test that takes whatever either one takes. */
export function mergeTests(a: Test, b: Test, costs: Costs = DEFAULT_COSTS): Test {
  const merged: Test = {};
  const tags = a.tag && b.tag ? [...new Set([a.tag, b.tag].flat())].sort() : [];
  if (tags.length === 1) merged.tag = tags[0]!;
  else if (tags.length && (tags.length - 1) * costs.alternative <= costs.wildcard) merged.tag = tags;
  if (merged.tag && (a.anyNamespace || b.anyNamespace)) merged.anyNamespace = true;
  const sameClass = same(a.attrs?.class, b.attrs?.class);
  const [left, right] = sameClass ? [a, b] : [splitClass(a), splitClass(b)];
  for (const [name, match] of Object.entries(left.attrs ?? {})) {
    const other = right.attrs?.[name];
    if (other !== undefined) (merged.attrs ??= {})[name] = mergeMatches(match, other);
  }
  for (const key of LIST_KEYS) {
    const shared = left[key]?.filter((item) => right[key]?.some((other) => same(item, other)));
    if (shared?.length) Object.assign(merged, { [key]: shared });
  }
  for (const key of TEXT_KEYS) {
    const match = a[key] !== undefined && b[key] !== undefined && mergeMatches(a[key], b[key]);
    if (match !== false && (match !== true || (a[key] === true && b[key] !== ''))) merged[key] = match;
  }
  if (a.nth !== undefined && a.nth === b.nth && countsAlike(a, b)) merged.nth = a.nth;
  if (a.anyOf && same(a.anyOf, b.anyOf)) merged.anyOf = a.anyOf;
  return merged;
}

/** True if every element that passes `specific` is known to pass `general`. */
export function implies(specific: Test, general: Test): boolean {
  const tags = [general.tag ?? []].flat();
  if (tags.length && !(specific.tag && [specific.tag].flat().every((tag) => tags.includes(tag)))) return false;
  if (general.nth !== undefined && (general.nth !== specific.nth || !countsAlike(general, specific))) return false;
  return conditionsOf(general).every((condition) => {
    if (condition.anyOf?.some((branch) => implies(specific, branch))) return true;
    return conditionsOf(mergeTests(condition, specific)).some((kept) => same(kept, condition));
  });
}

/** One test for each condition, apart from tag and place. */
export function conditionsOf(test: Test): Test[] {
  return [
    ...Object.entries(test.attrs ?? {}).map(([name, match]) => ({ attrs: { [name]: match } })),
    ...LIST_KEYS.flatMap<Test>((key) => test[key]?.map((item) => ({ [key]: [item] })) ?? []),
    ...[...TEXT_KEYS, 'anyOf' as const].flatMap<Test>((key) => (test[key] === undefined ? [] : { [key]: test[key] })),
  ];
}

/** The test that asks for all of these. Where two set the same single condition, the later one counts. */
export function combine<T extends Test>(first: T, ...others: Test[]): T {
  const combined = { ...first };
  for (const other of others) {
    const before = { ...combined };
    Object.assign(combined, other);
    if (before.attrs && other.attrs) combined.attrs = { ...before.attrs, ...other.attrs };
    for (const key of LIST_KEYS)
      if (before[key] && other[key])
        Object.assign(combined, { [key]: distinct<unknown>([...before[key], ...other[key]]) });
  }
  return combined;
}

/** A place counts the siblings of one tag or else all siblings, and the two do not compare. */
function countsAlike(a: Test, b: Test): boolean {
  return typeof a.tag === 'string' || typeof b.tag === 'string' ? a.tag === b.tag : true;
}

/** A written `@class='a b'` shares the class `a` with `@class='a c'`. */
function splitClass(test: Test): Test {
  const { class: written, ...attrs } = test.attrs ?? {};
  if (typeof written !== 'string') return test;
  return { ...test, attrs, classes: [...(test.classes ?? []), ...(written.match(/[^ \t\r\n]+/g) ?? [])] };
}

function mergeMatches(a: Match, b: Match): Match {
  if (same(a, b) || covers(a, b)) return a;
  if (covers(b, a)) return b;
  const [stem, other] = [stemOf(a), stemOf(b)];
  return stem && stem === other ? { starts: stem } : true;
}

function covers(wide: Match, narrow: Match): boolean {
  if (typeof wide !== 'object' || 'hole' in wide || narrow === true) return false;
  if (typeof narrow === 'string') return fits(narrow, wide);
  return 'starts' in narrow && fits(narrow.starts, wide);
}

/** `post-` of `post-12`. */
function stemOf(match: Match): string | undefined {
  return typeof match === 'string' ? /^(\D{2,}[-_:/])\d[\d_-]*$/.exec(match)?.[1] : undefined;
}
