// Finds values in the JSON of a page, and the paths of keys that lead to them.
import { jsonIn, unpacked } from '../../resolve/data/json.js';
import { elementsOf } from '../../resolve/data/region.js';
import type { Key } from '../../rule/data.js';
import type { Test } from '../../rule/path.js';
import type { Json } from '../../tree/json.js';
import { documentOf, type Root } from '../../tree/nodes.js';
import { squeeze } from '../../tree/text.js';
import { isGenerated } from '../../tree/tokens.js';
import { tagOf } from '../describe.js';
import { distinct, same } from '../merge.js';

const TYPE_KEYS = ['@type', '__typename'];
/** In a list of facts, one of these says which fact an item is. */
const LABEL_KEYS = ['type', 'kind', 'name', 'key', 'label', 'propertyID', 'id'];
const MOST_FOUND = 200;

/** An element with JSON in its text or in an attribute. */
export interface Holder {
  element: Element;
  attribute?: string;
  json: Json;
}

/** One step down: what it is taken in, and by which name or index. */
export interface Hop {
  parent: Json[] | Record<string, Json>;
  key: string | number;
}

/** The hops from the top of some JSON to one value. */
export type Trail = Hop[];

export function isJsonDocument(root: Root): boolean {
  return /[/+]json$/.test(documentOf(root).contentType);
}

export function holdersIn(root: Root): Holder[] {
  const tag = isJsonDocument(root) ? 'pre' : 'script';
  return elementsOf({ root }).flatMap((element) => {
    const names = Array.from(element.attributes).flatMap(({ name, value }) => (/^\s*[{[]/.test(value) ? name : []));
    return [...(element.localName === tag ? [undefined] : []), ...names].flatMap((attribute) => {
      const json = jsonIn(element, attribute);
      return json ? { element, attribute, json } : [];
    });
  });
}

/** What finds the holder on another page. */
export function testOfHolder({ element, attribute }: Omit<Holder, 'json'>): Test {
  const [id, type] = [element.getAttribute('id'), element.getAttribute('type')];
  if (attribute) return { ...tagOf(element), attrs: { [attribute]: true } };
  if (type && /ld\+json/.test(type)) return { ...tagOf(element), attrs: { type } };
  return {
    ...tagOf(element),
    ...(id && !isGenerated(id) ? { attrs: { id } } : type && /json/.test(type) && { attrs: { type } }),
  };
}

/** 19.9 in the data is the 19.90 of an example. */
export function trailsTo(wanted: string, json: Json): Trail[] {
  const text = squeeze(wanted);
  const number = /^-?\d{1,12}\.\d+$/.test(text) ? Number(text) : NaN;
  const trails: Trail[] = [];
  const trail: Trail = [];
  const visit = (packed: Json): void => {
    const parent = unpacked(packed);
    if (typeof parent === 'string') {
      if (squeeze(parent) === text || (parent.trim() && Number(parent) === number)) trails.push([...trail]);
      return;
    }
    if (!parent) return;
    for (const [key, inner] of Array.isArray(parent) ? parent.entries() : Object.entries(parent)) {
      if (trails.length >= MOST_FOUND) return;
      trail.push({ parent, key });
      visit(inner);
      trail.pop();
    }
  };
  visit(json);
  return trails;
}

export function valueAfter({ parent, key }: Hop): Json {
  return (parent as Record<string | number, Json>)[key]!;
}

/** An index, or a key such as `Product:12` or `4711`, which tells one item from its like and is other on the next page. */
export function isItemHop({ key }: Hop): boolean {
  return typeof key === 'number' || /^\d+$|[:(_-]\D{0,12}\d+\W*$/.test(key) || (isGenerated(key) && /\d/.test(key));
}

/** Whether the hop picks one of several objects of one type. */
export function isInSeries(hop: Hop): boolean {
  const item = valueAfter(hop);
  const likes = Object.values(hop.parent).filter(
    (other) => typeof other === 'object' && same(typeOf(other), typeOf(item)),
  );
  return isItemHop(hop) && typeof item === 'object' && likes.length > 1;
}

/** Paths along the trail, the most lasting first: through all items, through those with a label, and by place. */
export function keysAlong(trail: Trail, isTop: boolean): Key[][] {
  const write = (item: (hop: Hop, next?: Hop) => Key[]): Key[] => {
    const keys = trail.flatMap((hop, i) => (isItemHop(hop) ? item(hop, trail[i + 1]) : [hop.key]));
    return isTop ? withType(keys, trail) : keys;
  };
  const all = ({ key }: Hop, next?: Hop): Key[] =>
    typeof key === 'number' && typeof next?.key !== 'number' ? [] : ['*'];
  const labelled = (hop: Hop, next?: Hop): Key[] => {
    const item = valueAfter(hop);
    const filter = [...TYPE_KEYS, ...LABEL_KEYS]
      .filter((name) => name !== next?.key)
      .map((name) => filterOn(item, name))
      .find((own) => own && isOnly(own, hop));
    return [...all(hop, next), ...(filter ? [filter] : [])];
  };
  const isTuple = ({ parent }: Hop, next?: Hop): boolean => !next && Array.isArray(parent) && parent.length > 1;
  return distinct([
    write((hop, next) => (isTuple(hop, next) ? [hop.key] : all(hop, next))),
    write(labelled),
    write(({ key }) => [key]),
  ]);
}

export function typeOf(json: Json): Record<string, string> | undefined {
  return TYPE_KEYS.map((name) => filterOn(json, name)).find(Boolean);
}

/** Linked data says what each script is about, and may or may not keep it in a graph. */
function withType(keys: Key[], trail: Trail): Key[] {
  const top = trail.find(({ key }) => typeof key === 'string' && key !== '@graph');
  const type = top && filterOn(top.parent, '@type');
  return type ? [type, ...keys.slice(keys.indexOf(top.key))] : keys;
}

function filterOn(json: Json, name: string): Record<string, string> | undefined {
  const [value] = json && typeof json === 'object' && !Array.isArray(json) ? [json[name]].flat() : [];
  return typeof value === 'string' && /^\D{1,40}$/.test(value) ? { [name]: value } : undefined;
}

function isOnly(filter: Record<string, string>, { parent }: Hop): boolean {
  const [name] = Object.keys(filter) as [string];
  const items = Object.values(parent);
  return items.length > 1 && items.filter((item) => filterOn(item, name)?.[name] === filter[name]).length === 1;
}
