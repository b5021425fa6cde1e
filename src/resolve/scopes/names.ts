// The names that an element shows, and the search for elements that show one.
import { cached } from '../../tree/collections.js';
import { drawnChildrenOf, drawnParentOf, selfAndAncestors } from '../../tree/drawn.js';
import { descendantsOf, isElement, isText, isWithin, type Root } from '../../tree/nodes.js';
import { styleOf } from '../../view/style.js';
import { isRendered } from '../../view/visibility.js';
import { normalizeCaption } from '../captions/normalize.js';

const UNREAD = /^(script|style|noscript|template|head|textarea|datalist)$/;
const NAMING_ATTRIBUTES = ['aria-label', 'title', 'alt'];
/** Arrows, icons and ellipses around a name: "Next →", "+ Add", "Name▲". */
const DECORATION = /^[^\p{L}\p{N}]+\s|\s[^\p{L}\p{N}]+$|^[\p{So}«‹←]+|([\p{So}»›→↑↓…]|\.{3})+$/gu;
/** How much longer than a name the text around it may be, and still be worth a comparison. */
const TEXT_SLACK = 20;

/** A page's texts mostly stay from one query to the next. */
const pieceKeyOf = cached(normalizeCaption);

export function says(text: string, key: string): boolean {
  return !!key && (normalizeCaption(text) === key || normalizeCaption(text.replace(DECORATION, '')) === key);
}

/** Its text, and what labels it. */
export function namesOf(element: Element): string[] {
  return [shownText(element), ...labelsOf(element)];
}

export function labelsOf(element: Element): string[] {
  const labels = NAMING_ATTRIBUTES.map((name) => element.getAttribute(name) ?? '');
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const sources = ids.flatMap((id) => (element.getRootNode() as Document).getElementById?.(id) ?? []);
  return [...labels, sources.map(shownText).join(' ')].filter(Boolean);
}

/** The text as it is read: without hidden parts, and with a space between blocks. */
export function shownText(element: Element): string {
  return textUpTo(element, Infinity);
}

/** As `shownText`, but it stops reading once it has more than `limit` characters. */
export function textUpTo(element: Element, limit: number): string {
  return read(element, isRendered(element), limit).replace(/\s+/g, ' ').trim();
}

function read(element: Element, shown: boolean, limit: number): string {
  if (element.localName === 'input') return inputText(element);
  const { selectedOptions } = element as HTMLSelectElement;
  if (selectedOptions) return [...selectedOptions].map((option) => option.label).join(' ');
  let text = '';
  for (const child of drawnChildrenOf(element)) {
    if (text.length > limit && text.replace(/\s+/g, '').length > limit) break;
    if (isText(child)) text += child.data;
    else if (isElement(child) && !UNREAD.test(child.localName) && child.getAttribute('aria-hidden') !== 'true') {
      if (child.localName === 'br') text += ' ';
      else if (!shown || isRendered(child)) {
        const gap = isInline(child) ? '' : ' ';
        text += gap + read(child, shown, limit) + gap;
      }
    }
  }
  return text;
}

export function isInline(element: Element): boolean {
  const display = styleOf(element).display;
  return display ? /^(inline|contents)$/.test(display) : /^(a|b|i|u|em|strong|span|mark)$/.test(element.localName);
}

function inputText(input: Element): string {
  if (/^(password|hidden|checkbox|radio|file)$/i.test(input.getAttribute('type') ?? '')) return '';
  return (input as HTMLInputElement).value ?? input.getAttribute('value') ?? '';
}

/** The elements with a piece of text that could be part of the name, or hold it. Reading only these keeps a search fast. */
export function mentionsOf(key: string, root: Root): Element[] {
  const found = new Set<Element>();
  const words = key.match(/[\p{L}\p{N}]+/gu) ?? [key];
  const fits = (text: string | null): boolean => {
    const piece = text?.trim() && pieceKeyOf(text);
    return !!piece && (key.includes(piece) || words.every((word) => piece.includes(word)));
  };
  for (const element of [...(isElement(root) ? [root] : []), ...descendantsOf(root)]) {
    const tag = element.localName;
    if (UNREAD.test(tag)) continue;
    for (const holder of element.shadowRoot ? [element, element.shadowRoot] : [element])
      for (let node = holder.firstChild; node; node = node.nextSibling)
        if (isText(node) && fits(node.data)) found.add(drawnParentOf(node)!);
    if ((tag === 'input' && fits(inputText(element))) || (element.hasAttributes() && labelsOf(element).some(fits)))
      found.add(element);
  }
  return [...found].filter((element) => !selfAndAncestors(element).some((outer) => outer.localName === 'head'));
}

/** The elements whose whole text or label passes the test. */
export function bearersOf(key: string, root: Root, test = (text: string): boolean => says(text, key)): Element[] {
  const limit = 2 * key.length + TEXT_SLACK;
  const seen = new Set<Element>();
  const found: Element[] = [];
  for (const mention of mentionsOf(key, root)) {
    if (labelsOf(mention).some(test)) found.push(mention);
    for (const element of selfAndAncestors(mention)) {
      if (seen.has(element) || !isWithin(element, root)) break;
      seen.add(element);
      const text = textUpTo(element, limit);
      if (text.length > limit) break;
      if (element.localName !== 'slot' && test(text)) found.push(element);
    }
  }
  return found;
}

/** Those that hold none of the others. */
export function innermost(elements: Element[]): Element[] {
  const outer = new Set(elements.flatMap((element) => selfAndAncestors(element).slice(1)));
  return elements.filter((element) => !outer.has(element));
}
