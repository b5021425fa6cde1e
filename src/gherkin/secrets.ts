// Keeps values from the environment out of reports, which show what Playwright's calls were given and what they saw.
import { stripVTControlCharacters } from 'node:util';
import type { Locator } from '@playwright/test';
import { fillParts } from '../playwright/widgets/parts.js';
import { fault, targetOf, withWidget } from '../playwright/widgets/widget.js';
import type { Scenario } from './scenario.js';

/** Playwright titles a `fill` with its text, but not an `evaluate`. Gives `false` if the field is no plain text box. */
export function typeSecret(scenario: Scenario, field: Locator, text: string): Promise<boolean> {
  return withWidget(field, async (widget) => {
    if (widget.kind === 'parts') return fillParts(widget, text, true).then(() => true);
    if (widget.kind !== 'text') return false;
    // This waits until the field is visible and editable, and gives it the focus.
    await targetOf(widget).fill('');
    scenario.secretFields.push(await widget.control.evaluateHandle((control: HTMLInputElement) => control));
    const complaint = await widget.control.evaluate(insertText, text);
    if (complaint) throw fault(widget, complaint);
    // Some pages copy a field's value when a key is let go.
    await widget.frame.page().keyboard.press('End');
    return true;
  });
}

/** A secret is typed through a handle, which must be taken before the focus can change the field's caption. */
export function unlessSecret({ values }: Scenario, text: string): string | undefined {
  return values.holdsSecret(text) ? undefined : text;
}

/** The error to report for a failed step. It also wipes typed secrets, since a failure's page snapshot shows them. */
export async function withoutSecrets(error: Error, scenario: Scenario): Promise<Error> {
  const { values } = scenario;
  if (!values.hasSecrets) return error;
  await wipeSecrets(scenario);
  // A new error, because Playwright's holds values and a page snapshot in other properties. A diff's colours can split a secret.
  const clean = new Error(values.mask(stripVTControlCharacters(error.message)));
  const frames = error.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? [];
  clean.stack = [`Error: ${clean.message}`, ...frames].join('\n');
  return clean;
}

/** Call before a picture is taken of a failed step. */
export async function wipeSecrets({ secretFields }: Scenario): Promise<void> {
  await Promise.allSettled(secretFields.map((field) => field.evaluate(wipe)));
}

/** Runs in the page. */
function insertText(control: HTMLInputElement, text: string): string | undefined {
  // A page that moves the focus must not get the secret typed into another field.
  if (!control.matches(':focus-within')) return 'did not keep the focus, so nothing was typed.';
  if (control.maxLength >= 0 && text.length > control.maxLength) return `takes only ${control.maxLength} characters.`;
  // Unlike setting `value`, this fires the trusted events that frameworks listen to.
  return control.ownerDocument.execCommand('insertText', false, text) ? undefined : 'did not take the text.';
}

/** Runs in the page. */
function wipe(control: HTMLInputElement): void {
  control[control.isContentEditable ? 'textContent' : 'value'] &&= '(masked)';
}
