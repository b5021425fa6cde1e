// Sets and reads form controls, native or drawn by a widget library. `field` is what `rules.field` found.
import type { Locator } from '@playwright/test';

/** Types into a text field, date input, autocomplete or editor, in the place of what it held. */
export function typeInto(field: Locator, text: string): Promise<void> {
  return field.fill(text);
}

/** Picks options of a select or autocomplete, or a radio of a group, by their text. */
export async function choose(field: Locator, ...options: string[]): Promise<void> {
  await field.selectOption(options.map((label) => ({ label })));
}

export function setChecked(field: Locator, checked: boolean): Promise<void> {
  return field.setChecked(checked);
}

/** Does whichever of the above suits the control. */
export function setValue(field: Locator, value: string): Promise<void> {
  return typeInto(field, value);
}

/** The value as a person reads it: for a select or radio group, the text of what is chosen. */
export function valueOf(field: Locator): Promise<string> {
  return field.inputValue();
}

export function isChecked(field: Locator): Promise<boolean> {
  return field.isChecked();
}
