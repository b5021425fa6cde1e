// Types text that must not appear in reports. Playwright titles a `fill` with its text, but not an `evaluate`.
import type { Locator } from '@playwright/test';
import { fault, targetOf, withWidget } from '../playwright/widgets/widget.js';

/** Gives `false`, having done nothing, if the field is no plain text box. */
export function typeSecret(field: Locator, text: string): Promise<boolean> {
  return withWidget(field, async (widget) => {
    if (widget.kind !== 'text') return false;
    // This waits until the field is visible and editable, and gives it the focus.
    await targetOf(widget).fill('');
    const complaint = await widget.control.evaluate(insertText, text);
    if (complaint) throw fault(widget, complaint);
    return true;
  });
}

/** Runs in the page. */
function insertText(control: HTMLInputElement, text: string): string | undefined {
  // A page that moves the focus must not get the secret typed into another field.
  if (!control.matches(':focus-within')) return 'did not keep the focus, so nothing was typed.';
  if (control.maxLength >= 0 && text.length > control.maxLength) return `takes only ${control.maxLength} characters.`;
  // Unlike setting `value`, this fires the trusted events that frameworks listen to.
  return control.ownerDocument.execCommand('insertText', false, text) ? undefined : 'did not take the text.';
}
