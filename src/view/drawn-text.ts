// Text that is on the screen but in no text node, and text nodes that are drawn as something else.
import { hasLayout, styleOf } from './style.js';
import { isSeen } from './visibility.js';

const ICON_FONT_CLASS = /material-(icons|symbols)/;
const ICON_FONT = /^[^,]*(icons?|symbols|awesome)\b/i;
const NO_TEXT = /^(hidden|checkbox|radio|file|image|range|color)$/;

/** `values`: whatever a field holds. `untyped`: its placeholder while that shows, or the value of a locked field. */
export type FieldTexts = 'values' | 'untyped';

/** A button shows its words and a select its choice. A password is never read. */
export function fieldText(field: Element, fields?: FieldTexts): string {
  const { selectedOptions, options, multiple, size } = field as HTMLSelectElement;
  if (selectedOptions)
    return [...(multiple || size > 1 ? options : selectedOptions)].map(({ label }) => label).join(' ');
  const type = field.getAttribute('type')?.toLowerCase() ?? '';
  const value = (field as HTMLInputElement).value ?? field.getAttribute('value') ?? '';
  if (/^(submit|button|reset)$/.test(type)) return value;
  if (!fields || NO_TEXT.test(type)) return '';
  if (!value) return fields === 'untyped' ? (field.getAttribute('placeholder') ?? '') : '';
  const isLocked = field.hasAttribute('readonly') || field.hasAttribute('disabled');
  return type !== 'password' && (fields === 'values' || isLocked) ? value : '';
}

/** The words that a style sheet adds to an element. Signs and single letters are decoration or icons. */
export function generatedText(element: Element, side: '::before' | '::after'): string {
  const style = getComputedStyle(element, side);
  const { content } = style;
  if (!content.includes('"')) return '';
  // What follows a slash is for screen readers.
  const parts = content.match(/url\([^)]*\)|"(?:[^"\\]|\\.)*"|\/.*/g) ?? [];
  const words = parts
    .flatMap((part) => (part.startsWith('"') ? part.slice(1, -1) : []))
    .join('')
    .replace(/\\a ?/g, ' ')
    .replace(/\\(.)/g, '$1');
  if (!/\p{L}{2}|\p{N}/u.test(words) || ICON_FONT.test(style.fontFamily)) return '';
  const isDrawn =
    style.display !== 'none' &&
    style.visibility === 'visible' &&
    Number(style.opacity) > 0 &&
    [style.height, style.width, style.fontSize].every((size) => !(parseFloat(size) <= 1));
  return isDrawn && isSeen(element) ? words : '';
}

/** Its text is the name of the icon that the font draws for it. */
export function isIconFont(element: Element): boolean {
  if (ICON_FONT_CLASS.test(element.getAttribute('class') ?? '')) return true;
  const isName = !element.firstElementChild && /^\s*[a-z\d_]+\s*$/.test(element.textContent);
  return isName && hasLayout(element) && ICON_FONT.test(styleOf(element).fontFamily);
}
