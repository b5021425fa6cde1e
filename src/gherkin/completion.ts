// Completes a step that is being typed: its words from the library, and its names from the page.
import type { PageNames } from '../injected/readers/names.js';
import type { ArgumentKind } from './definition.js';
import { withoutKeyword } from './language.js';
import { outlineOfPattern, type Step } from './library.js';
import { quoteArgument, type Place } from './phrases.js';

const SCOPES: Place['type'][] = ['named', 'row', 'near', 'below', 'right of'];

/** As readline wants it: the choices, and the end of the line that they replace. */
export async function complete(
  line: string,
  steps: Step[],
  readNames: () => Promise<PageNames>,
  language?: string,
): Promise<[string[], string]> {
  const text = withoutKeyword(line, language);
  const phrases = steps[0]?.phrases;
  if (!phrases) return [[], text];
  const [, closed = '', open] = /^((?:[^"]|"(?:[^"\\]|\\.)*")*)(".*)?$/.exec(text) ?? [];
  const outlines = steps.map((step) => ({ step, outline: outlineOfPattern(step.pattern) }));
  const whole = phrases.outlineOf(closed);
  const isBegun = outlines.some(({ outline }) => outline.startsWith(whole));
  const typed = isBegun ? whole : phrases.outlineOf(phrases.withoutScopes(closed));
  const going = outlines.filter(({ outline }) => outline.startsWith(typed));
  const nextKind = (step: Step): ArgumentKind | undefined => kindAt(step, typed.split('_').length - 1);
  const scopes = SCOPES.map((type) => ` ${phrases.printScope({ type, name: '' }).split('"')[0]}"`);
  if (open === undefined) {
    const endings = going.flatMap(({ step, outline }) => {
      const [words, more] = outline.slice(typed.length).split('_');
      if (words || more !== undefined) return words + (more === undefined || nextKind(step) === 'number' ? '' : '"');
      return step.parameters.at(-1)?.type === 'inScope' ? scopes : [];
    });
    return [[...new Set(endings)].map((ending) => text + ending), text];
  }
  const names = await readNames();
  const kinds = going.map(({ step }) => nextKind(step));
  const offered = going.length
    ? [
        kinds.includes('element') && names.elements,
        kinds.includes('field') && names.fields,
        kinds.includes('section') && names.sections,
      ]
    : [names.sections, !`${closed}"`.endsWith(scopes[0]!) && names.fields];
  const choices = new Set(offered.flatMap((some) => some || []).map(quoteArgument));
  return [[...choices].filter((choice) => choice.toLowerCase().startsWith(open.toLowerCase())), open];
}

/** The kind of the nth argument, in the order of the step's wording. */
function kindAt({ args, parameters }: Step, index: number): ArgumentKind | undefined {
  const parameter = parameters.filter(({ type }) => type !== 'inScope' && type !== 'leadingScope')[index];
  return parameter && args[parameter.position];
}
