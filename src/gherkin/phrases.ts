// The phrases that say which thing a step means, and where: `the 2nd "Buy" in the "Ada" row within "Team"`.

export interface Place {
  /** `named` is a plain name; what it names depends on the step. */
  type: 'named' | 'row' | 'cell' | 'frame';
  /** For a cell, the text of its row. The nth row has none. */
  name?: string;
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

const QUOTED = String.raw`(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*')`;
const ORDINAL = String.raw`(?:[1-9]\d*(?:st|nd|rd|th)|first|second|third|last)`;
const NAME = `(?:the ${ORDINAL} )?${QUOTED}`;
const TABLE_PART = `the (?:(?:${ORDINAL} |${QUOTED} cell of the )?${QUOTED}|${ORDINAL}) row`;
const PART = `the (?:${ORDINAL} )?${QUOTED} (?:section|dialog|frame)`;
const SCOPE = ` (?:(?:with)?in (?:${TABLE_PART}|${PART})|within ${NAME})`;
const ORDINAL_WORDS: Record<string, number> = { first: 0, second: 1, third: 2, last: -1 };

/** Both runners, editors and `likewise lint` get these Cucumber parameter types. Their names avoid users' own. */
export const PARAMETER_TYPES: ParameterType[] = [
  parameterType('namedElement', `${TABLE_PART}|${NAME}`, readPlace),
  parameterType('namedField', NAME, readPlace),
  // People say the innermost place first; locators start from the outermost.
  parameterType('inScope', `(?:${SCOPE})*`, (text) =>
    (text.match(new RegExp(SCOPE, 'g')) ?? []).map(readPlace).reverse(),
  ),
];

/** Writes any one line of text as a step's `{string}`, so that it stays text. */
export function quoteArgument(text: string): string {
  return `"${text.replace(/[\\"]|\{(?=\{)/g, '\\$&')}"`;
}

/** A step's own words: without its scopes, and with `_` for each argument. */
export function outlineOf(text: string): string {
  return text
    .replace(new RegExp(`(?:${SCOPE})+(?=:?$)`), '')
    .replace(new RegExp(`${TABLE_PART}|${NAME}|\\d+`, 'g'), '_');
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
    type: words.endsWith('row') ? 'row' : words.endsWith('frame') ? 'frame' : 'named',
    name: first,
    index: ordinal === undefined ? undefined : (ORDINAL_WORDS[ordinal] ?? parseInt(ordinal, 10) - 1),
  };
}
