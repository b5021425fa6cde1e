// Joins tests of one element with "and" and "or".
import type { Test } from '../rule/path.js';

const LISTS = ['classes', 'classPrefixes', 'has', 'not'] as const;
const SINGLES = ['text', 'ownText', 'heading', 'caption', 'anyOf'] as const;

/** Where both fill the same slot, the second goes one level down. */
export function both<T extends Test>(a: T, b: Test): T {
  if (clash(a, b)) return a.anyOf ? both(a, { not: [{ not: [b] }] }) : { ...a, anyOf: [b] };
  const joined = { ...a, ...b };
  if (a.attrs && b.attrs) joined.attrs = { ...a.attrs, ...b.attrs };
  for (const key of LISTS) if (a[key] && b[key]) Object.assign(joined, { [key]: [...a[key], ...b[key]] });
  // A place counts among all siblings when the tag is a list, and among those of the tag when it is not.
  const placed = a.nth === undefined ? b : a;
  if (placed.nth !== undefined && !placed.tag && typeof joined.tag === 'string') joined.tag = [joined.tag];
  return joined;
}

export function either(tests: Test[]): Test {
  if (tests.length === 1) return tests[0]!;
  const { anyNamespace } = tests[0]!;
  const onlyNames = tests.every((test) => isOnlyName(test) && test.anyNamespace === anyNamespace);
  return onlyNames ? { ...tests[0], tag: [...new Set(tests.flatMap((test) => test.tag!))] } : { anyOf: tests };
}

export function isOnlyName({ tag, anyNamespace: _, ...rest }: Test): boolean {
  return tag !== undefined && !Object.keys(rest).length;
}

function clash(a: Test, b: Test): boolean {
  if (a.tag && b.tag && (a.tag !== b.tag || a.anyNamespace !== b.anyNamespace)) return true;
  if (a.nth !== undefined && b.nth !== undefined) return true;
  if (Object.keys(b.attrs ?? {}).some((name) => a.attrs && Object.hasOwn(a.attrs, name))) return true;
  return SINGLES.some((key) => a[key] !== undefined && b[key] !== undefined);
}
