// Turns a step's pattern into the expression that runners register, which also takes rows, cells, the nth and scopes.
import { isScoped, locates, type StepDefinition } from './definition.js';
import type { ParameterType, Phrases, PlaceType, ScopesType } from './phrases.js';
import { fill, fullSpelling } from './spelling.js';
import { spellOwn, wrongWording } from './wording.js';

interface StepParameter {
  type: 'string' | 'int' | PlaceType | ScopesType;
  /** Which parameter of the built-in pattern it is. The scopes come after the last. */
  position: number;
  /** The words of the pattern that it has taken in, such as "{string} field". */
  taken?: string;
}

/** A built-in step in a project's wording. */
export interface Step extends StepDefinition {
  topic: string;
  /** The built-in pattern, where `pattern` is the project's own wording. */
  original: string;
  /** What the runners register. */
  expression: string;
  /** Those of `expression`, in its order. */
  parameters: StepParameter[];
  /** The project's phrases, which the parameters are written in. */
  phrases: Phrases;
}

const PARAMETER = /(?<!\\)\{(\w*)\}/;
/** French puts a space before a colon, and Chinese and Japanese have a wide one. */
const END = /(\s?[:：])?$/;

/** `pattern` is the step's own, or the project's wording of it. */
export function expressionOf(
  step: StepDefinition,
  pattern: string,
  phrases: Phrases,
): Pick<Step, 'expression' | 'parameters'> {
  if (pattern !== step.pattern) checkParameters(step, pattern);
  const builtIn = partsOf(step.pattern);
  const needsScope = isScoped(step) && !pattern.includes('{scope}');
  const { words, names } = partsOf(needsScope ? pattern.replace(END, '{scope}$&') : pattern);
  let next = 0;
  const parameters = names.map((name, i): StepParameter => {
    if (name === 'scope') return { type: takeScopeSpace(words, i), position: builtIn.names.length };
    const position = isNumber(name) ? Number(name) - 1 : next++;
    const kind = step.args[position]!;
    if (!locates(kind)) return { type: builtIn.names[position] as 'string' | 'int', position };
    if (kind !== 'field') return { type: 'namedElement', position };
    if (!builtIn.words[position + 1]!.startsWith(' field')) return { type: 'namedField', position };
    const taken = takeFieldWords(words, i, phrases);
    return { type: taken ? 'wholeField' : 'anyField', position, taken };
  });
  return { expression: fill({ words, parameters: names }, (_, i) => `{${parameters[i]!.type}}`), parameters };
}

/** The Cucumber parameter types that the expressions of these steps use. */
export function parameterTypesOf(steps: Step[]): ParameterType[] {
  const used = new Set<string>(steps.flatMap(({ parameters }) => parameters.map(({ type }) => type)));
  return steps[0]?.phrases.parameterTypes.filter(({ name }) => used.has(name)) ?? [];
}

/** The pattern as a plain Cucumber expression: without `{scope}`, and with types in the place of `{1}` and `{2}`. */
export function plainPattern({ pattern, original }: Step): string {
  const types = partsOf(original).names;
  return withoutScopeMark(pattern).replace(/(?<!\\)\{(\d)\}/g, (_, number) => `{${types[number - 1]}}`);
}

export function withoutScopeMark(pattern: string): string {
  return pattern.replace(/^\{scope\} ?| ?\{scope\}/, '');
}

function partsOf(pattern: string): { words: string[]; names: string[] } {
  const parts = pattern.split(PARAMETER);
  return { words: parts.filter((_, i) => i % 2 === 0), names: parts.filter((_, i) => i % 2 === 1) };
}

function isNumber(name: string): boolean {
  return /^\d+$/.test(name);
}

function checkParameters(step: StepDefinition, pattern: string): void {
  const { parameters } = spellOwn('steps', step.pattern, pattern, fullSpelling);
  const wanted = partsOf(step.pattern).names;
  const given = parameters.filter((name) => name !== 'scope');
  const numbers = wanted.map((_, i) => String(i + 1));
  const list = (names: string[]): string => names.map((name) => `{${name}}`).join(', ') || 'none';
  const wrong = (fix: string): Error => wrongWording('steps', step.pattern, pattern, fix);
  if (list(given) !== list(wanted) && list(given.toSorted()) !== list(numbers))
    throw wrong(
      `Keep its parameters, in their order: ${list(wanted)}.` +
        (wanted.length > 1 ? ` For another order, write ${list(numbers)} in their place.` : ''),
    );
  if (parameters.length - given.length > Number(isScoped(step)))
    throw wrong(isScoped(step) ? 'Write {scope} only once.' : 'This step takes no scope. Remove {scope}.');
}

/** Scopes bring their own spaces, since there may be none. */
function takeScopeSpace(words: string[], index: number): ScopesType {
  if (index === 0 && !words[0]) {
    words[1] = words[1]!.trimStart();
    return 'leadingScope';
  }
  words[index] = words[index]!.trimEnd();
  return 'inScope';
}

/** Takes the word for "field" from around a parameter, and gives the wording that it found there. */
function takeFieldWords(words: string[], index: number, { field }: Phrases): string | undefined {
  const spelt = field.spellings.map((spelling) => fill(spelling, () => '{string}'));
  for (const wording of [...field.wordings, ...spelt].sort((a, b) => b.length - a.length)) {
    const [lead, trail] = partsOf(wording).words as [string, string];
    const [before, after] = [words[index]!, words[index + 1]!];
    if (!before.endsWith(lead) || !after.startsWith(trail)) continue;
    const rest = [before.slice(0, before.length - lead.length), after.slice(trail.length)] as const;
    // It must not cut through a choice of words or an optional part.
    if ((lead && /\/\S*$|\([^)]*$/.test(rest[0])) || (trail && /^\S*\/|^\(|^[^(]*\)/.test(rest[1]))) continue;
    [words[index], words[index + 1]] = rest;
    return wording;
  }
  return undefined;
}
