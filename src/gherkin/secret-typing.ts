// Types text that must not appear in reports. Playwright titles a `fill` with its text, but not an `evaluate`.
import type { Locator } from '@playwright/test';

/** Gives `false`, having done nothing, if the field is no plain text box. */
export async function typeSecret(field: Locator, text: string): Promise<boolean> {
  if (!(await field.evaluate(insertText, undefined))) return false;
  // This waits until the field is visible and editable, as typing would.
  await field.clear();
  return field.evaluate(insertText, text);
}

/** Runs in the page. Without text it only says whether it could type. */
function insertText(element: HTMLElement | SVGElement, text: string | undefined): boolean {
  const { type, isContentEditable } = element as HTMLInputElement;
  const takesText = isContentEditable || /^(text|password|email|search|tel|url|number|textarea)$/.test(type);
  if (!takesText || text === undefined) return takesText && element.getAttribute('role') !== 'combobox';
  element.focus();
  // A page that moves the focus must not get the secret typed into another field.
  if ((element.getRootNode() as Document | ShadowRoot).activeElement !== element)
    throw new Error('The field did not take the focus, so nothing was typed.');
  // Unlike setting `value`, this fires the trusted events that frameworks listen to.
  return element.ownerDocument.execCommand('insertText', false, text);
}
