// Reads and writes the phrases that say which thing a step means, and where: `the 2nd "Buy" button in the "Ada" row`.
import type { Config } from '../project/config.js';
import { escapeArgument, QUOTED } from '../project/feature-text.js';
import { cached } from '../tree/collections.js';
import type { Direction } from '../view/position.js';
import { anyOf } from './alternatives.js';
import { DIRECTIONS, FIELD_PHRASE, NUMBERED_PHRASE, type PhraseGroup, type Place } from './built-in-phrases.js';
import { fill, type Spelling } from './spelling.js';
import { wordPhrases, type Phrase } from './wording.js';

export type { Place };

export interface ParameterType {
  name: string;
  regexp: RegExp;
  useForSnippets: false;
  transformer: (text?: string) => Place | Place[];
}

/** The Cucumber parameter types for places, with the phrases that each takes. Their names avoid users' own. */
const PLACE_TYPES = {
  namedElement: ['table', 'element', 'name'],
  namedField: ['table', 'name'],
  // It takes the word "field" too, which "the editor" does without.
  wholeField: ['field'],
  // For a reworded step that leaves the word "field" open.
  anyField: ['table', 'name', 'field'],
} satisfies Record<string, PhraseGroup[]>;

export type PlaceType = keyof typeof PLACE_TYPES;

/** The Cucumber parameter types for scopes: after a step's words, or before them all. */
export type ScopesType = 'inScope' | 'leadingScope';

const PLAIN_NAME: Phrase = {
  pattern: '{string}',
  group: 'name',
  means: { type: 'named' },
  isReworded: false,
  wordings: ['{string}'],
  spellings: [{ words: ['', ''], parameters: ['string'] }],
};

/** The phrases of a project: the built-in ones, less those that its config leaves out, in its own wording. */
export class Phrases {
  readonly all: Phrase[];
  /** Both runners, editors and `likewise lint` get these. */
  readonly parameterTypes: ParameterType[];
  /** Some languages are written without spaces. */
  readonly #gap: string;
  readonly #sourceOf = cached((groups) => {
    const spellings = this.#of(groups.split(',') as PhraseGroup[]).flatMap((phrase) => phrase.spellings);
    return anyOf(spellings.map((spelling) => this.#partsOf(spelling)));
  });

  constructor(wordings: Config['phrases'] = {}) {
    this.all = wordPhrases(wordings);
    this.#gap = this.#of(['scope']).some(({ isReworded }) => isReworded) ? ' ?' : ' ';
    const scope = this.#source(['scope']);
    this.parameterTypes = [
      ...Object.entries(PLACE_TYPES).map(([name, groups]) =>
        parameterType(name, this.#source(groups), (text) => this.#read(groups, text)!.means as Place),
      ),
      // The scope next to the step's words is the innermost; locators start from the outermost.
      parameterType('inScope', `(?:${this.#gap}${scope})*`, (text) => this.#readScopes(text).reverse()),
      parameterType('leadingScope', `(?:${scope}${this.#gap})*`, (text) => this.#readScopes(text)),
    ];
  }

  /** The ways to write `{string} field`. */
  get field(): Phrase {
    return this.all.find(({ pattern }) => pattern === FIELD_PHRASE)!;
  }

  /** The words for a place as a step's argument. */
  printPlace(place: Place, type: PlaceType): string {
    return this.#print(PLACE_TYPES[type], place);
  }

  printScope(place: Place): string {
    return this.#print(['scope'], place);
  }

  /** "yes" or "no" for the project's words for them. Any other value stays as it is. */
  checkboxValue(value: string): string {
    const isValue = ({ words }: Spelling): boolean => words[0]!.toLowerCase() === value.toLowerCase();
    return this.#of(['checkbox']).find(({ spellings }) => spellings.some(isValue))?.pattern ?? value;
  }

  withoutScopes(text: string): string {
    return text.replace(new RegExp(`(?:^|${this.#gap})${this.#source(['scope'])}`, 'g'), '').trimStart();
  }

  /** A step's own words, with `_` for each argument. */
  outlineOf(text: string): string {
    return text.replace(new RegExp(`${this.#source(PLACE_TYPES.namedElement)}|\\d+`, 'g'), '_');
  }

  #of(groups: PhraseGroup[]): Phrase[] {
    return [...this.all, PLAIN_NAME].filter(({ group }) => groups.includes(group));
  }

  /** A regular expression without capture groups, as a parameter type needs. */
  #source(groups: PhraseGroup[]): string {
    return this.#sourceOf(groups.join());
  }

  /** The parts of a regular expression for one spelling: its words, spaces and parameters. */
  #partsOf({ words, parameters }: Spelling, capture = false): string[] {
    return words.flatMap((text, i) => {
      const parts = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').match(/\S+|\s/g) ?? [];
      const name = parameters[i];
      if (name === undefined) return parts;
      const source = name === 'int' ? '[1-9]\\d*' : name === 'nth' || name === 'kind' ? this.#source([name]) : QUOTED;
      return [...parts, capture ? `(${source})` : source];
    });
  }

  /** The phrase that `text` starts with. `rest` is a regular expression for all that may follow it. */
  #read(groups: PhraseGroup[], text: string, rest = ''): { means: Phrase['means']; length: number } | undefined {
    for (const { spellings, means } of this.#of(groups))
      for (const spelling of spellings) {
        if (!text.startsWith(spelling.words[0]!)) continue;
        const [whole, ...values] =
          new RegExp(`^${this.#partsOf(spelling, true).join('')}(?=${rest}$)`).exec(text) ?? [];
        if (whole === undefined) continue;
        const given = spelling.parameters.map((name, i) => this.#readParameter(name, values[i]!));
        return { means: Object.assign({}, means, ...given) as Phrase['means'], length: whole.length };
      }
    return undefined;
  }

  #readParameter(name: string, text: string): Phrase['means'] {
    if (name === 'nth' || name === 'kind') return this.#read([name], text)!.means;
    if (name === 'int') return { index: Number(text) - 1 };
    return { [name === 'column' ? name : 'name']: text.slice(1, -1).replace(/\\(["'])/g, '$1') };
  }

  #readScopes(text: string): Place[] {
    const scopes = text.trim();
    if (!scopes) return [];
    const { means, length } = this.#read(['scope'], scopes, `(?: ?${this.#source(['scope'])})*`)!;
    return [means as Place, ...this.#readScopes(scopes.slice(length))];
  }

  /** What the project leaves out is written in the built-in words. */
  #print(groups: PhraseGroup[], place: Place): string {
    const { type, name, column, index, kind } = place;
    const values: Record<string, string | false> = {
      [type === 'cell' ? 'row' : 'string']: name !== undefined && requote(name),
      column: column !== undefined && requote(column),
      nth: index !== undefined && this.#printOrdinal(index),
      kind: kind !== undefined && this.#firstWord(kind),
    };
    const given = Object.keys(values).filter((parameter) => values[parameter]);
    const spelling = this.#of(groups)
      .flatMap(({ means, spellings }) => (means.type === type ? spellings : []))
      .find(({ parameters }) => parameters.toSorted().join() === given.toSorted().join());
    if (spelling) return fill(spelling, (parameter) => values[parameter] as string);
    return this.all.some(({ isReworded }) => isReworded) ? new Phrases().#print(groups, place) : requote(name ?? type);
  }

  #printOrdinal(index: number): string {
    if (index < 0) return this.#firstWord('last');
    const number = index + 1;
    const { isReworded, spellings } = this.all.find(({ pattern }) => pattern === NUMBERED_PHRASE)!;
    if (isReworded && spellings[0]) return fill(spellings[0], () => String(number));
    const ending = Math.floor(number / 10) % 10 === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][number % 10] ?? 'th');
    return `${number}${ending}`;
  }

  #firstWord(pattern: string): string {
    return this.all.find((phrase) => phrase.pattern === pattern)!.spellings[0]?.words[0] ?? pattern;
  }
}

/** Writes any one line of text as a step's `{string}`, so that it stays text. */
export function quoteArgument(text: string): string {
  return requote(escapeArgument(text));
}

/** Writes an argument as it was read, with its placeholders and backslashes still in it. */
export function requote(argument: string): string {
  return `"${argument.replaceAll('"', '\\"')}"`;
}

export function isDirection(type: Place['type']): type is Direction {
  return (DIRECTIONS as string[]).includes(type);
}

function parameterType(name: string, source: string, read: (text: string) => Place | Place[]): ParameterType {
  return { name, regexp: new RegExp(source), useForSnippets: false, transformer: (text) => read(text ?? '') };
}
