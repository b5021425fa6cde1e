// Finds a value in a text.
import { levelDigits } from '../../tree/superscripts.js';
import { squeeze } from '../../tree/text.js';

const OCCURRENCES_TRIED = 3;

/** Where the value stands as whole words, or failing that anywhere. */
export function occurrencesOf(value: string, text: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf(value); value && at >= 0; at = text.indexOf(value, at + 1)) starts.push(at);
  const whole = starts.filter((at) => isWholeAt(text, at, value.length));
  return (whole.length ? whole : starts).slice(0, OCCURRENCES_TRIED);
}

/** Scripts without capitals are left out, since several of them put no space between words. */
export function isWholeAt(text: string, start: number, length: number): boolean {
  return ![start, start + length].some(
    (at) => at > 0 && /^([\p{Ll}\p{Lu}]{2}|\d\d)$/u.test(text.slice(at - 1, at + 1)),
  );
}

/** The value as `text` spells it, where the two differ only in white space and raised digits. */
export function spelledIn(text: string, value: string): string | undefined {
  if (text.includes(squeeze(value))) return squeeze(value);
  const bare = levelDigits(value).replace(/\s/g, '');
  const at = levelDigits(text).replaceAll(' ', '').indexOf(bare);
  if (at < 0) return undefined;
  const places = Array.from(text.matchAll(/[^ ]/g), ({ index }) => index);
  return text.slice(places[at], places[at + bare.length - 1]! + 1);
}
