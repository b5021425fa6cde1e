// Hands the parts of a widget to Playwright.
import { selectDrawn } from '../../tree/drawn.js';
import { partsOf } from '../../view/composite.js';
import { isDisabled } from '../../view/usable.js';
import { surfaceOf } from './approach.js';
import { dayIn, turnerIn } from './calendar.js';
import { removerOf } from './chips.js';
import { controlOf, SEGMENT } from './kind.js';
import { optionsOf, optionText } from './options.js';
import { openerOf, searchBoxOf } from './popup.js';

export type Part =
  | 'control'
  | 'surface'
  | 'search'
  | 'opener'
  | { segment: number }
  | { option: string }
  | { remover: string }
  | { box: number }
  | { day: number }
  | { turner: number };

/** Page tools return only data, so the element is left in `box`, which the caller holds by a handle. */
export function pick(field: Element, part: Part, box: Node): void {
  Object.assign(box, { part: partOf(field, part) });
}

function partOf(field: Element, part: Part): Element | undefined {
  if (part === 'surface') return surfaceOf(field);
  const control = controlOf(field);
  if (part === 'control') return control;
  if (part === 'opener') return openerOf(control);
  if (part === 'search') return searchBoxOf(control);
  if ('segment' in part) return selectDrawn(control, SEGMENT)[part.segment];
  if ('remover' in part) return removerOf(control, part.remover);
  if ('box' in part) return partsOf(field)[part.box];
  if ('day' in part) return dayIn(control, part.day);
  if ('turner' in part) return turnerIn(control, part.turner);
  return optionsOf(control).find((option) => optionText(option) === part.option && !isDisabled(option));
}
