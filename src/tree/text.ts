// The text in and around an element, read exactly as XPath 1.0 reads it.
import { isElement, isText } from './nodes.js';

/** XPath's `normalize-space`: unlike `trim`, it leaves no-break spaces alone. */
export function normalizeSpace(text: string): string {
  return /[\t\r\n]| {2}|^ | $/.test(text) ? text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '') : text;
}

export function textOf(node: Node): string {
  return normalizeSpace(node.textContent ?? '');
}

/** Whether `textOf` would give any. */
export function hasText(node: Node): boolean {
  return /[^ \t\r\n]/.test(node.textContent ?? '');
}

/** Each text node directly inside the element, blank ones left out. */
export function ownTextsOf(element: Element): string[] {
  const texts: string[] = [];
  for (let node = element.firstChild; node; node = node.nextSibling) {
    const text = isText(node) && textOf(node);
    if (text) texts.push(text);
  }
  return texts;
}

/** The text of the nearest earlier sibling node that has any. */
export function captionOf(element: Element): string {
  return firstText(element.previousSibling, 'previousSibling');
}

/** The text of the first child node that has any. */
export function headingOf(element: Element): string {
  return firstText(element.firstChild, 'nextSibling');
}

function firstText(start: Node | null, direction: 'nextSibling' | 'previousSibling'): string {
  for (let node = start; node; node = node[direction]) {
    const text = (isElement(node) || isText(node)) && textOf(node);
    if (text) return text;
  }
  return '';
}

/** A short form of an element for messages: `<button id="save">Save</button>`. */
export function previewOf(element: Element): string {
  const attributes = ['id', 'name', 'type', 'class'].map((name) => {
    const value = element.getAttribute(name);
    return value ? ` ${name}="${shorten(value, 30)}"` : '';
  });
  const text = element.localName === 'textarea' ? '' : shorten(textOf(element), 40);
  return `<${element.localName}${attributes.join('')}>${text && `${text}</${element.localName}>`}`;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${[...text.slice(0, length)].slice(0, -1).join('')}…` : text;
}

/** Text as a person reads it: any run of spaces, no-break ones too, is one space. */
export function squeeze(text: string): string {
  return (/[^\S ]| {2}/.test(text) ? text.replace(/\s+/g, ' ') : text).trim();
}

/** The source of a regular expression that matches just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
