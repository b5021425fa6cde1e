// Cuts values out of an element's text or attribute.
import type { Cut } from '../../rule/data.js';
import { literally, squeeze } from '../../tree/text.js';
import { layOut, readText, type Layout } from '../../view/text.js';
import { sourceOf } from './images.js';
import { jsonIn, textsAt } from './json.js';

export const NUMBER = /(?:(?<![\p{L}\d])[-−–])?\d+(?:[.,'’]\d+| \d{3}(?!\d))*[⁰¹²³⁴-⁹₀-₉]*/gu;
/** A minus before the currency. With a space after it, a dash is a sign only where it has nothing to separate. */
const EARLY_MINUS = /(?:(?<![\p{L}\d])[-−–]|^[-−–] )((?:[A-Z]{0,3}\p{Sc}|[A-Z]{3}|kr\.?|Rs?\.?) ?)(?=\d)/gu;
export const ELLIPSIS = / ?(…|\.{3})$/;
const EDGE_MARKS = /^(?:[\s,;:|·•»—]|[-–] )+|(?<![\s,;:|·•«—–-])[\s,;:|·•«—–-]+$/g;
const ADDRESS = /(^|[-:])(href|src|url)$|^(action|poster|cite)$/;

/** All that the cut gives. `base` makes addresses absolute. */
export function cutFrom(content: Element | Node[], cut: Cut, base?: string): string[] {
  const values: string[] = [];
  for (const piece of piecesOf(content, cut, base)) {
    const value = trim(piece, cut)?.trim();
    if (value && cut.split && !cut.part) values.push(...value.split(cut.split).map(squeeze).filter(Boolean));
    else if (value) values.push(value);
  }
  return values;
}

/** What `split`, `after`, `before` and `number` then work on. */
export function piecesOf(content: Element | Node[], cut: Cut, base?: string): string[] {
  const { attribute, json, unit, nth, caption } = cut;
  if ((attribute || json) && Array.isArray(content)) return [];
  const element = content as Element;
  if (json) return textsAt(jsonIn(element, attribute), json);
  if (attribute) {
    const value = squeeze((attribute === 'src' ? sourceOf(element, cut.lazy) : element.getAttribute(attribute)) ?? '');
    return [value && isAddress(attribute) ? absolute(value, base) : value];
  }
  if (!unit && !caption) return [readText(content)];
  const layout = layOut(content);
  const { text, runs } = layout;
  let units = unitsOf(layout, unit);
  if (nth) units = units.filter((own) => own === units.at(nth > 0 ? nth - 1 : nth));
  if (!caption) return units.map(({ start, end }) => squeeze(text.slice(start, end)));
  const starts = [
    ...runs.map(({ start }) => start),
    ...Array.from(text.matchAll(/[|;,·•] /g), ({ index }) => index + 2),
  ];
  return [...new Set(starts)]
    .filter((start) => text.startsWith(caption, start))
    .map((at) => {
      // What follows in another element or on another line is a neighbour, and the value is absent.
      const from = at + caption.length + (text[at + caption.length] === ' ' ? 1 : 0);
      const holder = units.find(({ start, end }) => start <= from && from < end);
      return holder && text[from] !== '\n' ? squeeze(text.slice(from, holder.end)) : '';
    });
}

export function unitsOf({ text, runs }: Layout, unit: Cut['unit']): { start: number; end: number }[] {
  if (unit === 'text') return runs.filter(({ own }) => own);
  if (!unit) return [{ start: 0, end: text.length }];
  return Array.from(text.matchAll(/.+/g), ({ index, 0: line }) => ({ start: index, end: index + line.length }));
}

export function trim(piece: string, cut: Cut): string | undefined {
  const { split, part, among, after, before, until, number, single } = cut;
  let text = split && part ? partOf(piece.split(split), part, among) : piece;
  // The sign moves to its digits, unless the mark shows that the examples left it out.
  if (number || /\p{Sc} ?$/u.test(after ?? ''))
    text = text?.replace(EARLY_MINUS, (signed, currency) => (after?.includes(signed.trim()) ? signed : `${currency}-`));
  let rest = text;
  if (after && rest) {
    const found = findMark(rest, after, cut.figures);
    rest = found && rest.slice(found.end);
  }
  if (before && rest) {
    const found = findMark(rest, before, cut.figures, cut.last);
    rest = found && rest.slice(0, found.start);
  }
  for (const mark of until ?? []) rest = rest?.slice(0, findMark(rest, mark, cut.figures)?.start);
  if (cut.strip) rest = rest?.replace(EDGE_MARKS, '');
  if (!number || !rest) return rest;
  if (single && hasRival(text!, cut)) return undefined;
  const numbers = rest.match(NUMBER) ?? [];
  if (before) return numbers.findLast((found) => rest.trim().endsWith(found));
  return (after ? rest.trim().startsWith(numbers[0]!) : numbers.length === 1) ? numbers[0] : undefined;
}

function findMark(text: string, mark: string, figures?: true, last?: true): { start: number; end: number } | undefined {
  if (!figures) {
    const start = last ? text.lastIndexOf(mark) : firstAsWord(text, mark);
    return start < 0 ? undefined : { start, end: start + mark.length };
  }
  const pattern = new RegExp(literally(mark).replace(/9+/g, '(?<!\\d)\\d+'), 'g');
  const found = [...text.matchAll(pattern)].at(last ? -1 : 0);
  return found && { start: found.index, end: found.index + found[0].length };
}

/** The mark "on " is not the end of "Simon", if the text has it as a word too. */
function firstAsWord(text: string, mark: string): number {
  const first = text.indexOf(mark);
  let at = first;
  while (at > 0 && /^[\p{Ll}\p{Lu}]{2}/u.test(text.slice(at - 1, at + 1))) at = text.indexOf(mark, at + 1);
  return at < 0 ? first : at;
}

/** Of more or fewer parts than `among`, the one that every way of lining them up puts in this place. */
function partOf(parts: string[], part: number, among?: string[]): string | undefined {
  if (!among || among.length === parts.length) return parts.at(part > 0 ? part - 1 : part);
  const kinds = parts.map(kindOfPart);
  const isShort = parts.length < among.length;
  const [few, many] = isShort ? [kinds, among] : [among, kinds];
  let [from, to] = [-1, many.length];
  const earliest = few.map((kind) => (from = many.indexOf(kind, from + 1)));
  const latest = few.toReversed().map((kind) => (to = many.lastIndexOf(kind, to - 1)));
  const place = part > 0 ? part - 1 : among.length + part;
  const i = isShort ? earliest.indexOf(place) : place;
  const isSure = !earliest.includes(-1) && earliest[i] === latest.at(-1 - i);
  return isSure ? parts[isShort ? i : earliest[i]!] : undefined;
}

/** `a` for words, `9a` for words with a number, and else the shape: `9`, `£9`. */
export function kindOfPart(part: string): string {
  return /\p{L}/u.test(part) ? (/\d/.test(part) ? '9a' : 'a') : shapeOf(part.trim());
}

/** Whether the mark stands by a second number too, or by one end of a range. */
function hasRival(text: string, { after = '', before }: Cut): boolean {
  const sides = before ? text.split(before).slice(0, -1) : text.split(after).slice(1);
  const [figure, range] = before
    ? [/\d ?$/, /\d ?[-–—] ?[\d.,]+ ?$/]
    : [/^ ?[-−–]?\d/, /^ ?[\d.,]+ ?[-–—] ?\p{Sc}?\d/u];
  return sides.filter((side) => figure.test(side)).length > 1 || range.test(sides[0]!);
}

export function isAddress(attribute: string): boolean {
  return ADDRESS.test(attribute);
}

function absolute(address: string, base?: string): string {
  try {
    return new URL(address, base).href;
  } catch {
    return address;
  }
}

/** `£1,299.00` gives `£9`, and `3 May 2024` gives `9 a 9`. */
export function shapeOf(value: string): string {
  return value
    .replace(/\d+([.,]\d+)*/g, '9')
    .replace(/\p{L}[\p{L}\p{M}\s.,'’&-]*(?<! )/gu, 'a')
    .slice(0, 12);
}
