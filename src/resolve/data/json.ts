// Follows a path of keys through the JSON in a script, an attribute or a response.
import type { Key } from '../../rule/data.js';
import { dataInScript, parseJson, type Json } from '../../tree/json.js';
import { squeeze } from '../../tree/text.js';

/** Every field of a record reads the same script. */
const parsed = new WeakMap<Element, { text: string; json: Json | undefined }>();

export function jsonIn(element: Element, attribute?: string): Json | undefined {
  const text = (attribute ? element.getAttribute(attribute) : element.textContent) ?? '';
  let known = parsed.get(element);
  if (known?.text !== text)
    parsed.set(
      element,
      (known = { text, json: attribute || element.localName !== 'script' ? parseJson(text) : dataInScript(text) }),
    );
  return known.json;
}

/** A name or a filter looks into each item of an array, since one value and a list of them often take turns. */
export function followKeys(start: Json | undefined, keys: Key[]): Json[] {
  let reached = start === undefined ? [] : [start];
  for (const key of keys)
    reached = reached.map(unpacked).flatMap((json): Json[] => {
      if (!json || typeof json === 'string') return [];
      if (key === '*') return Object.values(json);
      if (typeof key === 'number') return Array.isArray(json) ? json.slice(key, key + 1) : [];
      if (typeof key === 'string')
        return objectsIn(json).flatMap((own) => (Object.hasOwn(own, key) ? [own[key]!] : []));
      return objectsIn(json)
        .flatMap((own) => [own, ...objectsIn(own['@graph'] ?? null)])
        .filter((own) => Object.entries(key).every(([name, value]) => [own[name]].flat().includes(value)));
    });
  return reached;
}

export function textsAt(start: Json | undefined, keys: Key[]): string[] {
  return followKeys(start, keys)
    .flat()
    .flatMap((json) => (typeof json === 'string' ? squeeze(json) : []));
}

/** State is often JSON inside a string of JSON. */
export function unpacked(json: Json): Json {
  return typeof json === 'string' && /^[{[]/.test(json) ? (parseJson(json) ?? json) : json;
}

function objectsIn(json: Json): Record<string, Json>[] {
  return Array.isArray(json) ? json.flatMap(objectsIn) : json && typeof json === 'object' ? [json] : [];
}
