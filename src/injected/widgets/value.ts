// Reads what a control holds, as a person would.
import { LikewiseError } from '../../rule/error.js';
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { referencedBy } from '../../tree/nodes.js';
import { previewOf, squeeze } from '../../tree/text.js';
import { areaOf } from '../../view/area.js';
import { displayText, shownText } from '../../view/text.js';
import { spellingsOfBoxes } from './boxes.js';
import { choicesDrawnIn, textOfChoice } from './chips.js';
import { controlOf, kindOf, SEGMENT, selectBehind, type Kind } from './kind.js';
import { listOf, optionsOf, optionText, selectedAmong } from './options.js';

const INVISIBLE_CHARACTERS = /[\u200b\u200e\u200f\u2066-\u2069\ufeff]/g;

/** One text for most controls; one for each choice where several can be made. */
export function valuesOf(field: Element): string[] {
  const control = controlOf(field);
  const input = control as HTMLInputElement;
  switch (kindOf(control)) {
    case 'select':
    case 'listbox':
    case 'group':
    case 'radio':
      return selectedAmong(optionsOf(control), control).map(optionText);
    case 'parts':
      return spellingsOfBoxes(control).slice(0, 1);
    case 'toggle':
      return [{ true: 'checked', false: 'unchecked', mixed: 'mixed' }[`${checkedOf(control)}`]];
    case 'file':
      return [...(input.files ?? [])].map((file) => file.name);
    case 'slider':
      return [control.getAttribute('aria-valuenow') ?? ''];
    case 'segments':
      return [segmentsText(control)];
    case 'combobox':
      return comboboxValues(control);
    default:
      return [typedOf(control) ?? ''];
  }
}

export interface FieldState {
  kind: Kind;
  values: string[];
  /** Other ways to write the same value. */
  spellings?: string[];
  /** For a checkbox, switch or radio button. */
  checked?: boolean | 'mixed';
  /** All that a select can hold. */
  options?: string[];
}

/** For assertions, which also take a read-only value for a field. */
export function fieldState(field: Element): FieldState {
  const { nodes, captionLength = 0 } = areaOf(field);
  const control = controlOf(field);
  const kind = nodes.length > 1 || nodes[0] !== field || captionLength ? 'other' : kindOf(control);
  if (kind === 'other') return { kind, values: [shownText(nodes).slice(captionLength)] };
  const values = valuesOf(field);
  const chosen = /^(group|radio)$/.test(kind) ? listOf(field).options.filter(({ selected }) => selected) : [];
  return {
    kind,
    values,
    spellings: kind === 'parts' ? spellingsOfBoxes(control) : chosen.length === 1 ? chosen[0]!.shortTexts : undefined,
    checked: kind === 'toggle' || kind === 'radio' ? checkedOf(control) : undefined,
    options: kind === 'select' ? optionsOf(control).map(optionText) : undefined,
  };
}

/** The text in the control itself. Absent once the page has removed the control. */
export function typedOf(field: Element): string | undefined {
  const control = controlOf(field) as HTMLElement;
  if (!control.isConnected) return undefined;
  if (control.matches('input, textarea')) return (control as HTMLInputElement).value;
  return control.isContentEditable
    ? control.innerText.replace(INVISIBLE_CHARACTERS, '').replaceAll('\u00a0', ' ').replace(/\n+/g, '\n').trim()
    : displayText(control);
}

export function checkedOf(field: Element): boolean | 'mixed' {
  const control = controlOf(field);
  if (!/toggle|radio/.test(kindOf(control)))
    throw new LikewiseError(`${previewOf(field)} is not a checkbox, switch or radio, so it cannot be checked.`);
  if (control.matches('[type=checkbox]:indeterminate, [aria-checked=mixed], [aria-pressed=mixed]')) return 'mixed';
  return control.localName === 'input'
    ? (control as HTMLInputElement).checked
    : control.matches('[aria-checked=true], [aria-pressed=true]');
}

function comboboxValues(control: Element): string[] {
  // A select of several may show only their number.
  const list = referencedBy(control, 'aria-controls').find((popup) => popup.ariaMultiSelectable === 'true');
  if (list && control.matches('input[readonly]') && (control as HTMLInputElement).value)
    return selectDrawn(list, '[aria-selected=true]').map(optionText);
  const drawn = choicesDrawnIn(control).map(textOfChoice).filter(Boolean);
  const select = selectBehind(control);
  if (select) return valuesDrawnFor(select, drawn);
  const { value } = control as HTMLInputElement;
  return control.localName === 'input' && value ? [value] : drawn;
}

/** What the widget shows, where that is among the select's options. It may also show only a prompt, or a count. */
function valuesDrawnFor({ options, selectedOptions }: HTMLSelectElement, drawn: string[]): string[] {
  const labelsIn = (some: HTMLCollectionOf<HTMLOptionElement>): string[] =>
    [...some].filter(({ value }) => value).map(({ label }) => squeeze(label));
  const known = labelsIn(options);
  const shown = drawn
    .flatMap((text) => (known.includes(text) ? text : text.split(', ')))
    .filter((text) => known.includes(text));
  return shown.length ? shown : labelsIn(selectedOptions);
}

function segmentsText(control: Element): string {
  const segments = selectDrawn(control, SEGMENT);
  if (!segments.some((segment) => /\d/.test(segment.textContent))) return '';
  const whole = selfAndAncestors(segments[0]!).find((outer) => outer.contains(segments.at(-1)!))!;
  return squeeze(whole.textContent.replace(INVISIBLE_CHARACTERS, ''));
}
