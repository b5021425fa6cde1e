// Hands the parts of a widget to Playwright.
import { selectDrawn } from '../../tree/drawn.js';
import { surfaceOf } from './approach.js';
import { controlOf, SEGMENT } from './kind.js';
import { optionsOf, optionText } from './options.js';

export type Part = 'control' | 'surface' | { segment: number } | { option: string };

/** Page tools return only data, so the element is left in `box`, which the caller holds by a handle. */
export function pick(field: Element, part: Part, box: Node): void {
  Object.assign(box, { part: partOf(field, part) });
}

function partOf(field: Element, part: Part): Element | undefined {
  if (part === 'surface') return surfaceOf(field);
  const control = controlOf(field);
  if (part === 'control') return control;
  if ('segment' in part) return selectDrawn(control, SEGMENT)[part.segment];
  return optionsOf(control).find((option) => optionText(option) === part.option);
}
