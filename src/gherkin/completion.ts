// Completes a step that is being typed: its words from the library, and its names from the page.
import type { PageNames } from '../injected/readers/names.js';
import { plainWording, type Step } from './library.js';
import { KEYWORD, outlineOf, quoteArgument } from './phrases.js';

const SCOPES = [' within "', ' in the "', ' near "', ' below "', ' right of "'];

/** As readline wants it: the choices, and the end of the line that they replace. */
export async function complete(
  line: string,
  steps: Step[],
  readNames: () => Promise<PageNames>,
): Promise<[string[], string]> {
  const text = line.replace(KEYWORD, '');
  const [, closed = '', open] = /^((?:[^"]|"(?:[^"\\]|\\.)*")*)(".*)?$/.exec(text) ?? [];
  const typed = outlineOf(closed);
  const outlines = steps.map((step) => ({ step, outline: plainWording(step.pattern).replace(/\{\w*\}/g, '_') }));
  const going = outlines.filter(({ outline }) => outline.startsWith(typed));
  if (open === undefined) {
    const endings = going.flatMap(({ step, outline }) => {
      const [words, more] = outline.slice(typed.length).split('_');
      const isNumber = step.args[typed.split('_').length - 1] === 'number';
      return words || more !== undefined
        ? words + (more === undefined || isNumber ? '' : '"')
        : step.scoped
          ? SCOPES
          : [];
    });
    return [[...new Set(endings)].map((ending) => text + ending), text];
  }
  const names = await readNames();
  const kinds = going.map(({ step }) => step.args[typed.split('_').length - 1]);
  const offered = going.length
    ? [
        kinds.includes('element') && names.elements,
        kinds.includes('field') && names.fields,
        kinds.includes('section') && names.sections,
      ]
    : [names.sections, !/within $/.test(closed) && names.fields];
  const choices = new Set(offered.flatMap((some) => some || []).map(quoteArgument));
  return [[...choices].filter((choice) => choice.toLowerCase().startsWith(open.toLowerCase())), open];
}
