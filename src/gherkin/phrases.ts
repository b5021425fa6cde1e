// The phrases that say which thing a step means, and where: `the 2nd "Buy" button in the "Ada" row within "Team"`.
import { ELEMENT_KINDS, type ElementKind } from '../resolve/query.js';
import type { Direction } from '../view/position.js';

export interface Place {
  /** `named` is a plain name; what it names depends on the step. A direction is a scope: `below "Billing"`. */
  type: 'named' | 'row' | 'cell' | 'frame' | 'editor' | 'search box' | Direction;
  /** For a cell, the text of its row. The nth row has none. */
  name?: string;
  kind?: ElementKind | 'value';
  column?: string;
  /** Counted from 0; the last is -1. */
  index?: number;
}

export interface ParameterType {
  name: string;
  regexp: RegExp;
  useForSnippets: false;
  transformer: (text?: string) => Place | Place[];
}

export const KEYWORD = /^\s*(Given|When|Then|And|But|\*)\s+/;
const QUOTED = String.raw`(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*')`;
const ORDINAL = String.raw`(?:[1-9]\d*(?:st|nd|rd|th)|first|second|third|last)`;
const NAME = `(?:the ${ORDINAL} )?${QUOTED}`;
const KIND = `(?:${ELEMENT_KINDS.join('|')}|value)`;
const ELEMENT = `${NAME}(?: ${KIND}s?)?`;
const ONLY_FIELD = `the (?:${ORDINAL} )?(?:editor|search box)`;
const TABLE_PART = `the (?:(?:${ORDINAL} |${QUOTED} cell of the )?${QUOTED}|${ORDINAL}) row`;
const PART = `the (?:${ORDINAL} )?${QUOTED} (?:section|dialog|frame)`;
const DIRECTION = '(?:near|above|below|(?:left|right) of)';
const SCOPE = ` (?:(?:with)?in (?:${TABLE_PART}|${PART})|within ${NAME}|(?:to the )?${DIRECTION} ${QUOTED})`;
const ORDINAL_WORDS: Record<string, number> = { first: 0, second: 1, third: 2, last: -1 };

/** Both runners, editors and `likewise lint` get these Cucumber parameter types. Their names avoid users' own. */
export const PARAMETER_TYPES: ParameterType[] = [
  parameterType('namedElement', `${TABLE_PART}|${ELEMENT}`, readPlace),
  parameterType('namedField', `${TABLE_PART}|${NAME}`, readPlace),
  // It takes the word "field" too, which "the editor" does without.
  parameterType('wholeField', `${ONLY_FIELD}|${NAME} field`, readPlace),
  // People say the innermost place first; locators start from the outermost.
  parameterType('inScope', `(?:${SCOPE})*`, (text) =>
    (text.match(new RegExp(SCOPE, 'g')) ?? []).map(readPlace).reverse(),
  ),
];

/** Writes any one line of text as a step's `{string}`, so that it stays text. */
export function quoteArgument(text: string): string {
  return `"${text.replace(/[\\"]|\{(?=\{)/g, '\\$&')}"`;
}

/** Writes an argument as it was read, with its placeholders and backslashes still in it. */
export function requote(argument: string): string {
  return `"${argument.replaceAll('"', '\\"')}"`;
}

/** A step's own words: without its scopes, and with `_` for each argument. */
export function outlineOf(text: string): string {
  return text
    .replace(new RegExp(`(?:${SCOPE})+(?=:?$)`), '')
    .replace(new RegExp(`${TABLE_PART}|${ELEMENT}|\\d+`, 'g'), '_');
}

export function isDirection(type: Place['type']): type is Direction {
  return new RegExp(`^${DIRECTION}$`).test(type);
}

/** The words for a place as a step's argument, without the word "field". */
export function printPlace({ type, name, kind, column, index }: Place): string {
  if (type === 'cell') return `the ${requote(column!)} cell of the ${requote(name!)} row`;
  const words = [
    index !== undefined && ordinalOf(index),
    name !== undefined && requote(name),
    type === 'named' ? kind : type,
  ];
  return `${type === 'named' && index === undefined ? '' : 'the '}${words.filter(Boolean).join(' ')}`;
}

export function printScope(place: Place): string {
  if (isDirection(place.type)) return `${place.type} ${requote(place.name!)}`;
  return `${place.type === 'named' ? 'within' : 'in'} ${printPlace(place)}`;
}

function ordinalOf(index: number): string {
  const number = index + 1;
  const ending = Math.floor(number / 10) % 10 === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][number % 10] ?? 'th');
  return index < 0 ? 'last' : `${number}${ending}`;
}

function parameterType(name: string, source: string, read: (text: string) => Place | Place[]): ParameterType {
  return { name, regexp: new RegExp(source), useForSnippets: false, transformer: (text) => read(text ?? '') };
}

function readPlace(phrase: string): Place {
  const quoted = new RegExp(QUOTED, 'g');
  const [first, second] = (phrase.match(quoted) ?? []).map((text) => text.slice(1, -1).replace(/\\(["'])/g, '$1'));
  const words = phrase.replace(quoted, '');
  if (second !== undefined) return { type: 'cell', name: second, column: first };
  const ordinal = new RegExp(ORDINAL).exec(words)?.[0];
  return {
    type: (new RegExp(`row$|frame$|editor$|search box$|${DIRECTION}`).exec(words)?.[0] ?? 'named') as Place['type'],
    name: first,
    kind: new RegExp(KIND).exec(words)?.[0] as Place['kind'],
    index: ordinal === undefined ? undefined : (ORDINAL_WORDS[ordinal] ?? parseInt(ordinal, 10) - 1),
  };
}
