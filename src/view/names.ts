// What an element is called: the words that it shows, and the labels and tooltips that it does not.
import { computeAccessibleName } from 'dom-accessibility-api';
import { classesOf } from '../tree/nodes.js';
import { squeeze } from '../tree/text.js';
import { isAction } from './role.js';
import { styleOf } from './style.js';
import { displayText } from './text.js';
import { isRendered } from './visibility.js';

export const LABEL_ATTRIBUTES = ['aria-label', 'title', 'alt'];
const BADGE_CLASS = /(^|[-_])(badge|count(er)?|pill|hint|shortcut|hotkey)($|[-_])|Badge/;
const COUNT = /^[([]?\s*\d[\d,.]*\s*[k+]?\s*[)\]]?$/i;
const LAST_BRACKETS = /\s*[(（[][^()（）[\]]*[)）\]]$/;

/** The accessible name. A hidden element gives the one that it would have. */
export function accessibleNameOf(element: Element): string {
  return squeeze(
    computeAccessibleName(element, { hidden: !isRendered(element), computedStyleSupportsPseudoElements: false }),
  );
}

/** The names that a person does not see, or sees only as a tooltip. */
export function labelsOf(element: Element): string[] {
  const labels = LABEL_ATTRIBUTES.map((name) => element.getAttribute(name) ?? '');
  // The accessible name is slow to work out, and says more than the text only of these.
  const saysMore = element.hasAttribute('aria-labelledby') || (!!element.firstElementChild && isAction(element));
  return [...labels, saysMore ? accessibleNameOf(element) : ''].filter(Boolean);
}

/** Its text, and the same without what is only there for the eye, such as an arrow. */
export function shownNamesOf(element: Element, limit?: number): string[] {
  const whole = displayText(element, { limit });
  if (!element.querySelector('[aria-hidden=true]')) return [whole];
  const skip = (inner: Element): boolean => inner !== element && inner.getAttribute('aria-hidden') === 'true';
  return [whole, displayText(element, { limit, skip })];
}

/** Its text without counts, badges and hints: "Inbox" for "Inbox (3)". A number in the words stays: "Page 2". */
export function shortNamesOf(element: Element): string[] {
  const whole = displayText(element);
  const skip = (inner: Element): boolean => inner !== element && isBadge(inner) && displayText(inner) !== whole;
  const bare = element.firstElementChild ? displayText(element, { skip }) : whole;
  return [bare, bare.replace(LAST_BRACKETS, '')].filter((name) => name && name !== whole);
}

export function namesOf(element: Element): string[] {
  return [...shownNamesOf(element), ...labelsOf(element)];
}

/** The text in the case that a style sheet gives it. */
export function inShownCase(text: string, element: Element): string {
  const { textTransform } = styleOf(element);
  if (textTransform === 'capitalize') return text.replace(/(?<![\p{L}'’])\p{L}/gu, (letter) => letter.toUpperCase());
  return textTransform === 'uppercase' ? text.toUpperCase() : textTransform === 'lowercase' ? text.toLowerCase() : text;
}

function isBadge(element: Element): boolean {
  return (
    /^(sup|small|kbd)$/.test(element.localName) ||
    element.getAttribute('aria-hidden') === 'true' ||
    classesOf(element).some((name) => BADGE_CLASS.test(name)) ||
    (COUNT.test(displayText(element)) && !/^(b|strong|em|i)$/.test(element.localName))
  );
}
