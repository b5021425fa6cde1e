// Reads what a control holds, as a person would.
import { shownText } from '../../resolve/scopes/names.js';
import { LikewiseError } from '../../rule/error.js';
import { drawnChildrenOf, selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { isElement, isText, referencedBy } from '../../tree/nodes.js';
import { previewOf, squeeze } from '../../tree/text.js';
import { isRendered } from '../../view/visibility.js';
import { controlOf, kindOf, SEGMENT } from './kind.js';
import { isSelected, optionsOf, optionText } from './options.js';

const NOT_A_VALUE =
  '[aria-hidden=true], [aria-live], [role=listbox], [role=img], [class*=placeholder i], button, svg, style, label, legend';
/** How many wrappers may lie between an autocomplete's input and the box that is drawn around it. */
const BOX_DEPTH = 5;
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
      return optionsOf(control).filter(isSelected).map(optionText);
    case 'toggle':
      return [checkedOf(control) ? 'checked' : 'unchecked'];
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

/** The text in the control itself. Absent once the page has removed the control. */
export function typedOf(field: Element): string | undefined {
  const control = controlOf(field) as HTMLElement;
  if (!control.isConnected) return undefined;
  if (control.matches('input, textarea')) return (control as HTMLInputElement).value;
  return control.isContentEditable
    ? control.innerText.replace(INVISIBLE_CHARACTERS, '').replaceAll('\u00a0', ' ').replace(/\n+/g, '\n').trim()
    : shownText(control);
}

export function checkedOf(field: Element): boolean {
  const control = controlOf(field);
  if (!/toggle|radio/.test(kindOf(control)))
    throw new LikewiseError(`${previewOf(field)} is not a checkbox, switch or radio, so it cannot be checked.`);
  return control.localName === 'input'
    ? (control as HTMLInputElement).checked
    : control.matches('[aria-checked=true], [aria-pressed=true]');
}

function comboboxValues(control: Element): string[] {
  // A select of several may show only their number.
  const list = referencedBy(control, 'aria-controls').find((popup) => popup.ariaMultiSelectable === 'true');
  if (list && control.matches('input[readonly]') && (control as HTMLInputElement).value)
    return selectDrawn(list, '[aria-selected=true]').map(optionText);
  if (control.localName !== 'input') return textsIn(control, control);
  const { value } = control as HTMLInputElement;
  return value ? [value] : chosenAround(control);
}

function segmentsText(control: Element): string {
  const segments = selectDrawn(control, SEGMENT);
  if (!segments.some((segment) => /\d/.test(segment.textContent))) return '';
  const whole = selfAndAncestors(segments[0]!).find((outer) => outer.contains(segments.at(-1)!))!;
  return squeeze(whole.textContent.replace(INVISIBLE_CHARACTERS, ''));
}

/** An autocomplete often empties its input, and draws what was chosen beside it in a box that looks like the field. */
function chosenAround(input: Element): string[] {
  const box = selfAndAncestors(input)
    .slice(0, BOX_DEPTH + 1)
    .find((outer) => {
      const { borderBottomWidth, cursor } = getComputedStyle(outer);
      const startsCursor =
        outer !== input && cursor === 'text' && getComputedStyle(outer.parentElement ?? outer).cursor !== cursor;
      return parseFloat(borderBottomWidth) > 0 || startsCursor;
    });
  return box && selectDrawn(box, 'input:not([type=hidden], [aria-hidden=true])').length === 1
    ? textsIn(box, input)
    : [];
}

function textsIn(outer: Element, control: Element): string[] {
  const hints = referencedBy(control, 'aria-describedby');
  const read = (element: Element): string[] => {
    const children = drawnChildrenOf(element);
    if (children.some((child) => isText(child) && child.data.replace(INVISIBLE_CHARACTERS, '').trim()))
      return [shownText(element)];
    return children
      .filter(isElement)
      .filter((child) => isRendered(child) && !child.matches(NOT_A_VALUE) && !hints.includes(child))
      .flatMap(read);
  };
  return read(outer);
}
