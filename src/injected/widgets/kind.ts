// Tells what kind of control a field is, by its roles and markup.
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { isRendered } from '../../view/visibility.js';

export const TOGGLE = 'input[type=checkbox], [role=checkbox], [role=switch], [role=menuitemcheckbox], [aria-pressed]';
export const RADIO = 'input[type=radio], [role=radio]';
export const SEGMENT = '[role=spinbutton]:not(input)';
const COMBOBOX = '[role=combobox], [aria-haspopup=listbox], [aria-autocomplete=list], [aria-autocomplete=both]';
const EDITOR = '[contenteditable]:not([contenteditable=false])';
const TEXT = 'textarea, input:not([type=hidden], [type=submit], [type=button], [type=reset], [type=image])';
/** How many wrappers may lie between a part of a widget and the whole. */
const WIDGET_DEPTH = 3;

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

export type Kind = (typeof KINDS)[number][0] | 'segments' | 'group' | 'other';

export interface Description {
  kind: Kind;
  /** False when the field only wraps the control, or stands in for it. */
  isControl: boolean;
  /** An input's type. */
  type: string;
  placeholder: string;
  takesText: boolean;
  multiple: boolean;
}

export function describe(field: Element): Description {
  const control = controlOf(field);
  return {
    kind: kindOf(control),
    isControl: control === field,
    type: control.localName === 'input' ? (control as HTMLInputElement).type : '',
    placeholder: control.getAttribute('placeholder') ?? '',
    takesText: control.matches(`:is(${TEXT}, ${EDITOR}):not([readonly], [aria-readonly=true], [inputmode=none])`),
    multiple: control.matches('[multiple]'),
  };
}

export function kindOf(control: Element): Kind {
  const kind = KINDS.find(([, selector]) => control.matches(selector))?.[0];
  if (kind) return kind;
  if (selectDrawn(control, SEGMENT).length > 1) return 'segments';
  return selectDrawn(control, `${RADIO}, ${TOGGLE}`).length ? 'group' : 'other';
}

/** The element that a person works, given any part of a widget or a wrapper around it. */
export function controlOf(field: Element): Element {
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
