// Tells what kind of control a field is, by its roles and markup.
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { descendantsOf } from '../../tree/nodes.js';
import { boxOf } from '../../view/clipping.js';
import { partsOf } from '../../view/composite.js';
import { entryOf } from '../../view/controls.js';
import { EDITOR, originalOf, replacementOf } from '../../view/faces.js';
import { looksClickable } from '../../view/pointer.js';
import { styleOf } from '../../view/style.js';
import { shownText } from '../../view/text.js';
import { isRendered, isSeen } from '../../view/visibility.js';
import { clickablesIn } from './drawn.js';

export const TOGGLE = 'input[type=checkbox], [role=checkbox], [role=switch], [role=menuitemcheckbox], [aria-pressed]';
export const RADIO = 'input[type=radio], [role=radio]';
export const SEGMENT = '[role=spinbutton]:not(input)';
const COMBOBOX = '[role=combobox], [aria-haspopup=listbox], [aria-autocomplete=list], [aria-autocomplete=both]';
export const TEXT = 'textarea, input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image])';
/** How many wrappers may lie between a part of a widget and the whole. */
const WIDGET_DEPTH = 3;
/** How many wrappers may lie between an autocomplete's input and the box that is drawn around it. */
const BOX_DEPTH = 5;

/** The first that matches decides. */
const KINDS = [
  ['select', 'select'],
  ['file', 'input[type=file]'],
  ['toggle', TOGGLE],
  ['radio', RADIO],
  [
    'formatted',
    'input:is([type=date], [type=time], [type=datetime-local], [type=month], [type=week], [type=range], [type=color])',
  ],
  ['slider', '[role=slider]'],
  ['text', 'input[list]'],
  ['combobox', COMBOBOX],
  ['listbox', '[role=listbox]'],
  ['text', `${TEXT}, ${EDITOR}`],
] as const;
const CONTROL = KINDS.map(([, selector]) => selector).join();

export type Kind = (typeof KINDS)[number][0] | 'segments' | 'parts' | 'picker' | 'group' | 'other';

export interface Description {
  kind: Kind;
  /** False when the field only wraps the control, or stands in for it. */
  isControl: boolean;
  /** An input's type. */
  type: string;
  placeholder: string;
  takesText: boolean;
  multiple: boolean;
  isNumeric: boolean;
  /** The control is drawn for a hidden select, which is the field. */
  replacesSelect: boolean;
}

export function describe(field: Element): Description {
  const control = controlOf(field);
  return {
    kind: kindOf(control),
    isControl: control === field,
    type: control.localName === 'input' ? (control as HTMLInputElement).type : '',
    placeholder: control.getAttribute('placeholder') ?? '',
    takesText: control.matches(`:is(${TEXT}, ${EDITOR}):not([readonly], [aria-readonly=true], [inputmode=none])`),
    multiple: field.matches('[multiple]') || control.matches('[multiple]'),
    isNumeric: control.matches('input:is([type=number], [role=spinbutton], [inputmode=decimal])'),
    replacesSelect: !!selectBehind(control),
  };
}

export function kindOf(control: Element): Kind {
  if (selectBehind(control)) return 'combobox';
  if (partsOf(control).length) return 'parts';
  const kind = KINDS.find(([, selector]) => control.matches(selector))?.[0];
  if (kind === 'text' && control.matches('input[readonly]') && !choicesBeside(control)) return 'picker';
  if (kind) return kind === 'text' && choicesBeside(control) ? 'combobox' : kind;
  if (control === document.body && document.designMode === 'on') return 'text';
  if (selectDrawn(control, SEGMENT).length > 1) return 'segments';
  if (selectDrawn(control, `${RADIO}, ${TOGGLE}`).length) return 'group';
  // With no roles at all, several things to click are a group of choices, and one is a select.
  const clickables = clickablesIn(control);
  if (clickables.length > 1 && styleOf(control).cursor !== 'pointer') return 'group';
  return clickables.length || looksClickable(control) || control.matches('button, [tabindex]') ? 'combobox' : 'other';
}

/** The hidden select that a control is drawn for. */
export function selectBehind(control: Element): HTMLSelectElement | undefined {
  const original = originalOf(control);
  return original?.localName === 'select' && !control.matches(`${RADIO}, ${TOGGLE}`)
    ? (original as HTMLSelectElement)
    : undefined;
}

/** The box in which a control draws what is chosen. An autocomplete often empties its input, and draws that beside it. */
export function boxAround(control: Element): Element | undefined {
  const select = selectBehind(control);
  if (select || control.localName !== 'input') return select ? replacementOf(select) : control;
  if (isUnderChoice(control)) return control.parentElement!;
  const box = selfAndAncestors(control)
    .slice(0, BOX_DEPTH + 1)
    .find((outer) => {
      const { borderBottomWidth, boxShadow, cursor } = styleOf(outer);
      const startsCursor =
        outer !== control && cursor === 'text' && styleOf(outer.parentElement ?? outer).cursor !== cursor;
      return parseFloat(borderBottomWidth) > 0 || boxShadow !== 'none' || startsCursor;
    });
  const inputs = box ? selectDrawn(box, 'input:not([type=hidden], [aria-hidden=true])') : [];
  return inputs.length === 1 &&
    !selectDrawn(box!, 'label').some(
      (label) =>
        isSeen(label) && boxOf(label).bottom <= boxOf(control).top && boxOf(box!).height > 3 * boxOf(control).height,
    )
    ? box
    : undefined;
}

/** The filter of a select that keeps the focus for itself, and draws its choice on top. */
function isUnderChoice(input: Element): boolean {
  const next = input.matches('input[tabindex="-1"]:not([name])') ? input.nextElementSibling : null;
  return !!next && next.localName !== 'label' && styleOf(next).position === 'absolute' && !!shownText(next);
}

/** An input that is squeezed aside by what is drawn in its box is the filter of a select. */
function choicesBeside(input: Element): boolean {
  if (isUnderChoice(input)) return true;
  const box = input.localName === 'input' ? boxAround(input) : undefined;
  const isSqueezed = !!box && boxOf(input).width < boxOf(box).width / 4;
  return (
    isSqueezed &&
    boxOf(box).height < 4 * boxOf(input).height &&
    /\p{L}{2}/u.test(shownText(box)) &&
    !input.hasAttribute('name')
  );
}

/** The element that a person works, given any part of a widget or a wrapper around it. */
export function controlOf(field: Element): Element {
  const replacement = replacementOf(field);
  if (replacement && field.localName !== 'select') return entryOf(field);
  if (replacement)
    return (
      descendantsOf(replacement, [replacement]).find(
        (part) => part.matches(`${COMBOBOX}, button`) && isSeen(part) && shownText(part) === shownText(replacement),
      ) ?? replacement
    );
  if (partsOf(field).length) return field;
  // Widgets keep a hidden input for the form beside what they draw.
  if (field.matches(`${SEGMENT}, input[aria-hidden=true]:not(${TOGGLE}, ${RADIO}, [type=file])`))
    for (const outer of selfAndAncestors(field).slice(1, WIDGET_DEPTH + 1)) {
      if (selectDrawn(outer, SEGMENT).length > 1) return outer;
      const [combobox, another] = selectDrawn(outer, COMBOBOX);
      if (combobox && !another) return combobox;
    }
  const group = field.matches('input[type=text][hidden]') && field.closest('[role=radiogroup]');
  if (group) return group;
  if (field.matches(CONTROL))
    return (field.matches('[role=combobox]') && selectDrawn(field, TEXT).find(isUsable)) || field;
  if (selectDrawn(field, SEGMENT).length > 1) return field;
  const inner = selectDrawn(field, CONTROL).filter(
    (control) => isUsable(control) || control.matches(`${TOGGLE}, ${RADIO}`),
  );
  const [only, another] = inner.filter((control) => !control.matches('[role=listbox]') || inner.length === 1);
  return only && !another && !only.matches(RADIO) ? only : field;
}

function isUsable(control: Element): boolean {
  return isRendered(control) && control.getAttribute('aria-hidden') !== 'true';
}
