// What people give as examples of values and records, and what it comes to once it is found on the page.
import { LikewiseError, quote } from '../../rule/error.js';
import type { Sighting } from './sighting.js';

const DEEPEST = 8;

/** A value on its own, where it stands, or both. `Target` is a locator in Playwright, and else an element. */
export type ValueExample<Target> = string | Target | { locator: Target; value?: string; attribute?: string };

/** `null` says that this record lacks the field. */
export type FieldExample<Target> =
  ValueExample<Target> | null | ValueExample<Target>[] | RecordExample<Target> | RecordExample<Target>[];

/** One record as the page shows it: an example for each field, by its name. */
export interface RecordExample<Target> {
  [field: string]: FieldExample<Target>;
}

/** One value of an example. The search fills in `sighting`. */
export interface Leaf {
  type: 'value';
  name: string;
  element?: Element;
  value?: string;
  attribute?: string;
  sighting?: Sighting;
}

export interface Group {
  type: 'group';
  fields: Map<string, Shown>;
}

export type Shown =
  Leaf | Group | { type: 'absent' } | { type: 'list'; items: Leaf[] } | { type: 'records'; items: Group[] };

export function parseExample(given: unknown, name: string, depth = 0): Shown {
  const refuse = (why: string): never => {
    throw new LikewiseError(`The example for ${quote(name)} ${why}.`);
  };
  if (depth > DEEPEST) refuse(`is nested more than ${DEEPEST} deep`);
  if (given === null || given === undefined) return { type: 'absent' };
  if (typeof given === 'string' || typeof given === 'number')
    return String(given).trim()
      ? { type: 'value', name, value: String(given) }
      : refuse('is blank. Use null for an absent value');
  if (typeof given !== 'object') return refuse('must be text, a locator, a list or a record');
  if (isNode(given)) return { type: 'value', name, element: given };
  if (Array.isArray(given)) {
    const items = given.map((item) => parseExample(item, name, depth + 1));
    if (!items.length) return { type: 'absent' };
    if (items.every((item) => item.type === 'value')) return { type: 'list', items };
    return items.every((item) => item.type === 'group')
      ? { type: 'records', items }
      : refuse('must list only values or only records');
  }
  const { locator, value, attribute } = given as Record<string, unknown>;
  if (isNode(locator)) {
    if (value === null) return { type: 'absent' };
    const leaf = value === undefined ? { type: 'value' as const, name } : parseExample(value, name, depth + 1);
    if (leaf.type !== 'value' || !/^(string|undefined)$/.test(typeof attribute))
      return refuse('needs text as its value and attribute');
    return { ...leaf, element: locator, attribute: attribute as string | undefined };
  }
  const entries = Object.entries(given);
  if (!entries.length) refuse('has no fields');
  if (entries.some(([field]) => !field || field === '__proto__')) refuse('has a field with no usable name');
  const inner = (field: string): string => (depth ? `${name}.${field}` : field);
  return {
    type: 'group',
    fields: new Map(entries.map(([field, own]) => [field, parseExample(own, inner(field), depth + 1)])),
  };
}

export function leavesOf(shown: Shown): Leaf[] {
  if (shown.type === 'value') return [shown];
  if (shown.type === 'absent') return [];
  return (shown.type === 'group' ? [...shown.fields.values()] : shown.items).flatMap(leavesOf);
}

function isNode(given: unknown): given is Element {
  return typeof (given as Element | undefined)?.getAttribute === 'function';
}
