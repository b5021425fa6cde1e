// What an element is to a person: its role, and the few broad kinds that decide what can be done with it.
import { getRole } from 'dom-accessibility-api';

const ACTION_ROLE = /^(button|link|tab|menuitem\w*|option|treeitem)$/;
const TOGGLE_ROLE = /^(checkbox|radio|switch)$/;
const ENTRY_ROLE = /^(combobox|textbox|searchbox|spinbutton|slider)$/;
const NOT_A_FIELD = /^(hidden|submit|reset|button|image)$/;
/** The level of a heading that does not state one. */
const LOWEST_LEVEL = 6;

/** The ARIA role, or an empty string. */
export function roleOf(element: Element): string {
  if (element.localName !== 'input' || element.hasAttribute('role')) return getRole(element) ?? '';
  // The library reads the `type` property, which only a browser's elements have.
  const type = inputTypeOf(element);
  if (type === 'checkbox' || type === 'radio') return type;
  return type !== 'hidden' && NOT_A_FIELD.test(type) ? 'button' : (getRole(element) ?? '');
}

/** Empty for any element but an input. */
export function inputTypeOf(element: Element): string {
  return element.localName === 'input' ? element.getAttribute('type')?.toLowerCase() || 'text' : '';
}

export function isActionRole(role: string): boolean {
  return ACTION_ROLE.test(role);
}

export function isToggleRole(role: string): boolean {
  return TOGGLE_ROLE.test(role);
}

/** A button, link, tab, menu item or option: a click makes it do something. */
export function isAction(element: Element): boolean {
  return isActionRole(roleOf(element));
}

/** A checkbox, radio button or switch. */
export function isToggle(element: Element): boolean {
  return isToggleRole(element.getAttribute('role') ?? '') || isToggleRole(inputTypeOf(element));
}

/** An input, select or text area that takes a value. */
export function isNativeField(element: Element): boolean {
  const tag = element.localName;
  return tag === 'select' || tag === 'textarea' || (tag === 'input' && !NOT_A_FIELD.test(inputTypeOf(element)));
}

/** Its role or its attributes say that it takes a value. */
export function isAriaField(element: Element): boolean {
  const role = element.getAttribute('role') ?? '';
  return (
    isToggleRole(role) ||
    ENTRY_ROLE.test(role) ||
    isEditor(element) ||
    element.getAttribute('aria-haspopup') === 'listbox'
  );
}

export function isField(element: Element): boolean {
  return isNativeField(element) || isAriaField(element);
}

export function isEditor(element: Element): boolean {
  return (element.getAttribute('contenteditable') ?? 'false') !== 'false';
}

/** What it holds may have been typed. */
export function isEditable(element: Element): boolean {
  return element.localName === 'textarea' || isEditor(element);
}

/** From 1 to 6, or infinite for what is no heading. */
export function headingLevelOf(element: Element): number {
  const isTag = /^h[1-6]$/.test(element.localName);
  if (!isTag && element.getAttribute('role') !== 'heading') return Infinity;
  const level = Number(element.getAttribute('aria-level')) || (isTag ? Number(element.localName[1]) : LOWEST_LEVEL);
  return Math.min(level, LOWEST_LEVEL);
}
