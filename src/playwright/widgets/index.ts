// Sets and reads form controls, native or drawn by a widget library. `field` is what `rules.field` found.
import type { Locator } from '@playwright/test';
import type { FieldUse } from '../../resolve/query.js';
import { quote } from '../../rule/error.js';
import { readOne } from '../engine/client.js';
import { chainOf, hooksOf } from '../locator/hooks.js';
import { QueryHooks } from '../locator/query.js';
import { pickDate } from './calendar.js';
import { chooseInCombobox, clearCombobox, enterInCombobox } from './combobox.js';
import { isYes, isYesOrNo } from './compare.js';
import { parseDay } from './dates.js';
import { fillFormatted, fillSegments, moveSlider } from './formatted.js';
import { choicesIn, chooseAmongShown, chooseInSelect } from './options.js';
import { fillParts } from './parts.js';
import { fillPlainText, fillText } from './text.js';
import { ask, confirmed, fault, listIn, press, targetOf, valuesIn, withWidget, type Widget } from './widget.js';

/**
 * Types into a text field, date input, autocomplete or editor, in the place of what it held.
 * An autocomplete is left showing its suggestions; `choose` picks one.
 */
export async function typeInto(given: Locator, text: string): Promise<void> {
  const field = forUse(given, 'type');
  noteTyped(field, text);
  if (await fillPlainText(field, text)) return;
  return withWidget(field, (widget) => {
    if (widget.kind === 'combobox' && widget.takesText && !widget.replacesSelect && text) return fillText(widget, text);
    if (widget.kind === 'toggle' || widget.kind === 'file')
      throw fault(widget, `takes no text. ${widget.kind === 'file' ? 'Upload a file to' : 'Check or uncheck'} it.`);
    return enter(widget, text);
  });
}

/** Picks options of a select or autocomplete, or members of a group, by their text. Afterwards only those are chosen. */
export function choose(field: Locator, ...options: string[]): Promise<void> {
  return withWidget(forUse(field, 'select'), (widget) => chooseIn(widget, options));
}

/** Sets a checkbox, switch or radio. */
export function setChecked(field: Locator, checked: boolean): Promise<void> {
  return withWidget(forUse(field, 'check'), (widget) => toggle(widget, checked));
}

/** Does whichever of the above suits the control: "yes" or "no" sets a checkbox, and "A, B" makes several choices. */
export async function setValue(field: Locator, value: string): Promise<void> {
  noteTyped(field, value);
  if (!(await fillPlainText(field, value))) await withWidget(field, (widget) => enter(widget, value));
}

/** The value as a person reads it: for a select or radio group, the text of what is chosen. Commas part several. */
export async function valueOf(field: Locator): Promise<string> {
  return (await (hooksOf(field) ? readOne(field, 'valuesOf') : withWidget(field, valuesIn))).join(', ');
}

/** Whether a checkbox, switch or radio is on. */
export async function isChecked(given: Locator): Promise<boolean> {
  const field = forUse(given, 'check');
  const state = hooksOf(field)
    ? readOne(field, 'checkedOf')
    : withWidget(field, ({ frame, control }) => ask(frame, 'checkedOf', control));
  return (await state) === true;
}

async function enter(widget: Widget, value: string): Promise<void> {
  switch (widget.kind) {
    case 'text':
      return fillText(widget, value);
    case 'formatted':
      return fillFormatted(widget, value);
    case 'segments':
      return fillSegments(widget, value);
    case 'parts':
      return fillParts(widget, value);
    case 'picker':
      return pickDate(widget, value);
    case 'slider':
      return moveSlider(widget, value);
    case 'file':
      return targetOf(widget).setInputFiles(value ? (widget.multiple ? value.split(/,\s+/) : value) : []);
    case 'combobox':
      return value ? enterInCombobox(widget, value) : clearCombobox(widget);
    case 'toggle':
      if (isYesOrNo(value)) return toggle(widget, isYes(value));
      throw fault(widget, `is a checkbox or switch, so it takes "yes" or "no", not ${quote(value)}.`);
    case 'other':
      throw fault(widget, 'is not a control that takes a value.');
    default:
      if (widget.kind === 'radio' && (await meansThisRadio(widget, value))) return toggle(widget, true);
      return chooseIn(widget, await choicesIn(widget, value));
  }
}

/** "Yes" to a radio that is captioned otherwise means that very radio. */
async function meansThisRadio(widget: Widget, value: string): Promise<boolean> {
  if (!/^(yes|true|on|checked)$/i.test(value)) return false;
  return !(await listIn(widget)).options.some(({ text }) => text.toLowerCase() === value.toLowerCase());
}

function chooseIn(widget: Widget, options: string[]): Promise<void> {
  if (widget.kind === 'select') return chooseInSelect(widget, options);
  if (widget.kind === 'combobox') return chooseInCombobox(widget, options);
  if (/^(group|radio|listbox)$/.test(widget.kind)) return chooseAmongShown(widget, options);
  if (options.length === 1 && /^(formatted|segments|slider|parts)$/.test(widget.kind))
    return enter(widget, options[0]!);
  if (widget.kind === 'picker' && options.length === 1 && parseDay(options[0]!)) return enter(widget, options[0]!);
  // A text field may show suggestions without saying so.
  if (widget.kind === 'text' || widget.kind === 'picker') return chooseInCombobox(widget, options);
  throw fault(widget, 'has no options to choose from.');
}

async function toggle(widget: Widget, checked: boolean): Promise<void> {
  const done = async (): Promise<boolean> => (await ask(widget.frame, 'checkedOf', widget.control)) === checked;
  if (await done()) return;
  if (widget.kind === 'radio' && !checked) throw fault(widget, 'is a radio. To uncheck it, choose another one.');
  const wasMixed = (await ask(widget.frame, 'checkedOf', widget.control)) === 'mixed';
  await press(widget, widget.control);
  // A click takes a mixed checkbox to one of its two states, and it is not said which.
  const isSettled = async (): Promise<boolean> => (await ask(widget.frame, 'checkedOf', widget.control)) !== 'mixed';
  if (wasMixed && (await confirmed(widget, isSettled)) && !(await done())) await press(widget, widget.control);
  if (!(await confirmed(widget, done))) throw fault(widget, `is still ${checked ? 'un' : ''}checked after a click.`);
}

/** The verb picks among the controls of one caption. */
function forUse(field: Locator, use: FieldUse): Locator {
  const hooks = hooksOf(field);
  const query = hooks instanceof QueryHooks && !chainOf(field) ? hooks.target.query : undefined;
  return query?.type === 'field' && !query.use ? (hooks as QueryHooks).variant({ query: { ...query, use } }) : field;
}

/** What is typed must not be remembered where a later page repeats it. */
function noteTyped(field: Locator, text: string): void {
  const hooks = hooksOf(field);
  if (hooks instanceof QueryHooks) hooks.session.memory.data.addValue(text);
}
