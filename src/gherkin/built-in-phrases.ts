// The fixed words inside the parameters of steps, as data. A project can reword each.
import { ELEMENT_KINDS, type ElementKind } from '../resolve/query.js';
import type { Direction } from '../view/position.js';

/** What a phrase names. */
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

/** Where a phrase can stand. `nth` and `kind` are parameters of other phrases, and `checkbox` is for table cells. */
export type PhraseGroup = 'name' | 'element' | 'field' | 'table' | 'scope' | 'nth' | 'kind' | 'checkbox';

export interface BuiltInPhrase {
  /** A Cucumber expression, and the phrase's key in the config. */
  pattern: string;
  group: PhraseGroup;
  /** What it says, beside its parameters. */
  means: Partial<Place> & { checked?: boolean };
  /** Further built-in wordings. */
  also?: string[];
}

export const DIRECTIONS: Direction[] = ['near', 'above', 'below', 'left of', 'right of'];
export const FIELD_PHRASE = '{string} field';
export const NUMBERED_PHRASE = '{int}th';

const TABLE_PARTS: [pattern: string, type: Place['type']][] = [
  ['the {string} row', 'row'],
  ['the {nth} row', 'row'],
  ['the {nth} {string} row', 'row'],
  ['the {column} cell of the {row} row', 'cell'],
];
const PAGE_PARTS = Object.entries({ section: 'named', dialog: 'named', frame: 'frame' } as const).flatMap(
  ([word, type]): typeof TABLE_PARTS => [
    [`the {string} ${word}`, type],
    [`the {nth} {string} ${word}`, type],
  ],
);

/** Of two phrases that say the same, Likewise writes the earlier. */
export const BUILT_IN_PHRASES: BuiltInPhrase[] = [
  phrase('name', 'the {nth} {string}', 'named'),
  phrase('element', '{string} {kind}', 'named'),
  phrase('element', 'the {nth} {string} {kind}', 'named'),
  phrase('field', FIELD_PHRASE, 'named'),
  phrase('field', 'the {nth} {string} field', 'named'),
  ...(['editor', 'search box'] as const).flatMap((type) => [
    phrase('field', `the ${type}`, type),
    phrase('field', `the {nth} ${type}`, type),
  ]),
  ...TABLE_PARTS.map(([pattern, type]) => phrase('table', pattern, type)),
  phrase('scope', 'within {string}', 'named'),
  phrase('scope', 'within the {nth} {string}', 'named'),
  ...[...PAGE_PARTS, ...TABLE_PARTS].map(([part, type]) => phrase('scope', `in ${part}`, type, `within ${part}`)),
  ...DIRECTIONS.map((type) => phrase('scope', `${type} {string}`, type, `to the ${type} {string}`)),
  { group: 'nth', pattern: NUMBERED_PHRASE, means: {}, also: ['{int}st/nd/rd'] },
  ...Object.entries({ first: 0, second: 1, third: 2, last: -1 }).map(([pattern, index]): BuiltInPhrase => ({
    group: 'nth',
    pattern,
    means: { index },
  })),
  ...[...ELEMENT_KINDS, 'value' as const].map((kind): BuiltInPhrase => ({
    group: 'kind',
    pattern: kind,
    means: { kind },
    also: [`${kind}s`],
  })),
  { group: 'checkbox', pattern: 'yes', means: { checked: true } },
  { group: 'checkbox', pattern: 'no', means: { checked: false } },
];

function phrase(group: PhraseGroup, pattern: string, type: Place['type'], ...also: string[]): BuiltInPhrase {
  return { group, pattern, means: { type }, also };
}
