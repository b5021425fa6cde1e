// What the engine reads off elements for steps and widgets. It is sent to a document when first needed.
export { tableText } from './table-text.js';
export { holdPlainText, typedInHeld } from './plain-text.js';
export { checkedOf, valuesOf } from './widgets/value.js';

export function innerTextOf(element: Element): string {
  return (element as HTMLElement).innerText ?? element.textContent;
}

/** "yes" or "no" is the value of these, and may be the text of any other control. */
export function isToggle(element: Element): boolean {
  return element.matches('[type=checkbox], [type=radio], [aria-checked]');
}
