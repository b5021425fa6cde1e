// The keys by which a page, a thing on it and a look of that thing are known again.
import { shortHash } from '../tree/hash.js';
import { publicAddress } from '../tree/redact.js';
import { isGenerated, wordsOf } from '../tree/tokens.js';
import type { Look } from './memory.js';
import type { ThingName } from './remembered.js';

/** In a scope, it stands for any row. In a page's key, for a number or an id. */
export const ANY = '*';
/** In a page's key, it stands for a part that a test had typed, and fits any part. */
export const TYPED_PART = '{typed}';

/** `orders`, `FAQ`, `changePassword`, `step2`. */
const WORDS = /^([A-Z]?[a-z]{2,}([A-Z][a-z]{2,})*|[A-Z]+)\d?$/;

/** The path and any route after `#/`, without ids. The host is left out, since it differs from one environment to the next. */
export function pageKeyOf(url: string): string {
  const address = publicAddress(url);
  const path = address.replace(/^file:.*(?=\/)|^\w+:\/\/[^/]*/, '').replace(/\/(index\.\w+)?$/, '');
  const route = publicAddress(/#!?(\/.*)/.exec(url)?.[1] ?? '').replace(/\/$/, '');
  return withoutIds(path || '/') + (route && `#${withoutIds(route)}`);
}

/** The one of `keys` that stands for the page at this address. */
export function keyAmong(keys: string[], url: string): string | undefined {
  const own = pageKeyOf(url);
  const parts = own.split('/');
  const fits = (key: string[]): boolean =>
    key.length === parts.length && key.every((part, i) => part === TYPED_PART || part === parts[i]);
  return keys.includes(own) ? own : keys.find((key) => fits(key.split('/')));
}

export function keyOfThing({ name, as, scope = [], position = '' }: ThingName): string {
  return JSON.stringify([name, as, scope, position]);
}

/** It holds only the element's own markup, so that other data around it makes no new look. */
export function keyOfLook({ tag, role = '', names = '', classes = '' }: Look): string {
  return shortHash([tag, role, names, classes].join('|').replace(/\d+/g, ''));
}

/** A digit that is joined to a word stays, as in `step2`. */
function withoutIds(path: string): string {
  return path
    .split('/')
    .map((part) => (isId(part) ? ANY : part.replace(/(?<![a-z\d%])\d+/gi, ANY)))
    .join('/');
}

/** A short random id is a run of letters and digits that does not read as words. */
function isId(part: string): boolean {
  const isSpoken = (word: string): boolean => /\d|[aeiouy]/.test(word) && !/[^aeiouy]{5}/.test(word);
  const readsAsWords = WORDS.test(part) && wordsOf(part).every(isSpoken);
  return isGenerated(part) || /@|%40/.test(part) || (/^[a-z\d]{6,}$/i.test(part) && !readsAsWords);
}
