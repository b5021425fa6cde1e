// Learns a record rule for a list in JSON.
import { shapeOf } from '../../resolve/data/cut.js';
import { followKeys, textsAt } from '../../resolve/data/json.js';
import type { Learned } from '../../rule/common.js';
import type { Field, Fields, Key, RecordRule, ValueField } from '../../rule/data.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Json } from '../../tree/json.js';
import type { Root } from '../../tree/nodes.js';
import { wordsOf } from '../../tree/tokens.js';
import { distinct, same } from '../merge.js';
import { leavesOf, type Group, type Leaf, type Shown } from './example.js';
import {
  holdersIn,
  isItemHop,
  keysAlong,
  testOfHolder,
  trailsTo,
  typeOf,
  valueAfter,
  type Trail,
} from './json-search.js';

const PEERS_SEEN = 200;
/** A key that this share as many items have as the best one's is its rival. */
const RIVAL_SHARE = 0.85;

interface List {
  keys: Key[];
  items: Json[];
  /** The item of each example. */
  shown: Json[];
}

/** Nothing, unless each example is an item of one list. */
export function learnJsonRecords(
  previous: Learned<RecordRule> | undefined,
  examples: Group[],
  root: Root,
): Learned<RecordRule> | undefined {
  if (examples.flatMap(leavesOf).some(({ element }) => element)) return undefined;
  const [best] = holdersIn(root)
    .flatMap((holder) => listsOf(examples, holder.json, true).map((list) => ({ holder, list })))
    .filter(({ list }) => !previous || same(list.keys, previous.data?.json))
    .sort((a, b) => b.list.items.length - a.list.items.length);
  if (!best) return undefined;
  const { holder, list } = best;
  const data = {
    path: [testOfHolder(holder)],
    ...(holder.attribute && { attribute: holder.attribute }),
    json: list.keys,
  };
  return { kind: 'record', data: previous?.data ?? data, fields: fieldsOf(previous?.fields, examples, list) };
}

function listsOf(examples: Group[], json: Json, isTop: boolean): List[] {
  const trails = examples.map((example) => itemsWith(example, json));
  return distinct(trails[0]!.map((trail) => keysToItems(trail, isTop))).flatMap((keys) => {
    const items = followKeys(json, keys);
    const shown: Json[] = [];
    for (const own of trails) {
      const fitting = own.map((trail) => valueAfter(trail.at(-1)!)).filter((item) => items.includes(item));
      if (!fitting.length) return [];
      shown.push(fitting.find((item) => !shown.includes(item)) ?? fitting[0]!);
    }
    return { keys, items, shown };
  });
}

/** The trails to the innermost items that hold all the example's values. */
function itemsWith(example: Group, json: Json): Trail[] {
  const [first, ...others] = leavesOf(example)
    .map(({ value }) => trailsTo(value!, json))
    .sort((a, b) => a.length - b.length);
  const nested = [...example.fields.values()].some(({ type }) => type === 'records');
  return first!.flatMap((trail) => {
    const holdsAll = (item: Json): boolean =>
      typeof item === 'object' &&
      (!others.length || leavesOf(example).every(({ value }) => trailsTo(value!, item).length));
    const ends = trail.flatMap((hop, i) => (isItemHop(hop) && holdsAll(valueAfter(hop)) ? i + 1 : []));
    return (nested ? ends : ends.slice(-1)).map((end) => trail.slice(0, end));
  });
}

/** Through all items of every list on the way, since a list may go on in the next section. */
function keysToItems(trail: Trail, isTop: boolean): Key[] {
  const last = trail.at(-1)!;
  const type = typeOf(valueAfter(last));
  const isLinked = isTop && type?.['@type'] && trail.every(({ key }) => typeof key === 'number' || key === '@graph');
  if (isLinked) return [type];
  const isMixed = Object.values(last.parent).some((item) => !same(typeOf(item), type));
  const [keys] = keysAlong(trail.slice(0, -1).concat({ parent: {}, key: '*' }), isTop);
  const isInList = typeof trail.at(-2)?.key === 'number';
  return [...keys!, ...(isInList ? ['*'] : []), ...(type && isMixed ? [type] : [])];
}

function fieldsOf(previous: Fields = {}, examples: Group[], { items, shown }: Omit<List, 'keys'>): Fields {
  const fields = new Map(Object.entries(previous));
  for (const name of new Set(examples.flatMap((example) => [...example.fields.keys()]))) {
    const given = examples.flatMap((example, i) =>
      example.fields.has(name) ? { shown: example.fields.get(name)!, item: shown[i]! } : [],
    );
    fields.set(name, fieldOf(fields.get(name), name, given, items.slice(0, PEERS_SEEN)));
  }
  return Object.fromEntries(fields);
}

interface Given {
  shown: Shown;
  item: Json;
}

function fieldOf(previous: Field | undefined, name: string, given: Given[], peers: Json[]): Field {
  const present = given.filter(({ shown }) => shown.type !== 'absent');
  const [first] = present;
  if (!first && !previous) throw new LikewiseError(`No example shows ${quote(name)}. Add a record that has it.`);
  if (present.some(({ shown }) => shown.type !== first!.shown.type)) throw unreadable(name);
  if (!first && !('ways' in previous!)) return previous!;
  if (!first || first.shown.type === 'value') return valueOf(previous as ValueField | undefined, name, given, peers);
  const inner = previous && 'fields' in previous ? previous.fields : undefined;
  if (first.shown.type === 'group')
    return {
      fields: fieldsOf(
        inner,
        present.map(({ shown }) => shown as Group),
        { items: peers, shown: present.map(({ item }) => item) },
      ),
    };
  if (first.shown.type === 'records') {
    const [list] = listsOf(first.shown.items, first.item, false);
    if (!list) throw unreadable(name);
    const items = peers.flatMap((peer) => followKeys(peer, list.keys));
    return { json: list.keys, fields: fieldsOf(inner, first.shown.items, { items, shown: list.shown }) };
  }
  const json = trailsTo(leavesOf(first.shown)[0]!.value!, first.item)
    .map((trail) =>
      trail.flatMap((hop): Key[] => (typeof hop.key === 'number' ? [] : [isItemHop(hop) ? '*' : hop.key])),
    )
    .find((keys) =>
      present.every(({ shown, item }) =>
        leavesOf(shown).every((leaf) => textsAt(item, keys).some((text) => says(text, leaf))),
      ),
    );
  if (!json) throw unreadable(name);
  return { each: { json } };
}

function valueOf(previous: ValueField | undefined, name: string, given: Given[], peers: Json[]): ValueField {
  const read = (item: Json, keys: Key[]): string | undefined => {
    const texts = new Set(textsAt(item, keys).filter(Boolean));
    return texts.size === 1 ? [...texts][0] : undefined;
  };
  const isRight = (keys: Key[], { shown, item }: Given): boolean =>
    shown.type === 'value' ? says(read(item, keys), shown) : !read(item, keys);
  const known = [...(previous?.ways ?? []), ...(previous?.rivals ?? [])].map(({ json }) => json!);
  const fresh = given.flatMap(({ shown, item }) =>
    shown.type === 'value' ? trailsTo(shown.value!, item).map((trail) => keysAlong(trail, false)) : [],
  );
  const filled = (keys: Key[]): number => peers.filter((peer) => read(peer, keys)).length;
  const isNamed = (keys: Key[]): boolean =>
    same(wordsOf(String(keys.findLast((key) => typeof key === 'string'))), wordsOf(name));
  // Of the paths along one trail the first that fits is taken: a place fills more items than a label, but with other facts.
  const [best, ...others] = distinct(
    (previous ? known.map((keys) => [keys]) : fresh).flatMap((own) =>
      own.filter((keys) => given.every((one) => isRight(keys, one))).slice(0, 1),
    ),
  ).sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)) || filled(b) - filled(a) || a.length - b.length);
  if (!best) throw unreadable(name);
  const rivals = others.filter((keys) => isNamed(keys) === isNamed(best) && filled(keys) >= RIVAL_SHARE * filled(best));
  const values = given.flatMap(({ shown }) => (shown.type === 'value' ? shown.value! : []));
  const isOptional = previous?.optional || values.length < given.length;
  return {
    ways: [{ json: best }],
    ...(rivals.length && { rivals: rivals.slice(0, 2).map((json) => ({ json })) }),
    ...(isOptional ? { optional: true } : peers.length > 2 && filled(best) === peers.length && { always: true }),
    shapes: [...new Set([...(previous?.shapes ?? []), ...values.map(shapeOf)])],
    examples: (previous?.examples ?? 0) + values.length,
  };
}

function says(text: string | undefined, { value }: Leaf): boolean {
  return !!text && trailsTo(value!, text).length > 0;
}

function unreadable(name: string): LikewiseError {
  return new LikewiseError(
    `No key of the page's JSON gives ${quote(name)} in all the examples. Check that they are the same field, or start afresh with \`replace: true\`.`,
  );
}
