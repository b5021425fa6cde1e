// The search for elements that show a name, or are labelled with it.
import { cached } from '../../tree/collections.js';
import { drawnParentOf, selfAndAncestors } from '../../tree/drawn.js';
import { isText, referencedBy } from '../../tree/nodes.js';
import { elementsIn, isInArea, type Area } from '../../view/area.js';
import { fieldText } from '../../view/drawn-text.js';
import { LABEL_ATTRIBUTES, labelsOf, shownNamesOf } from '../../view/names.js';
import { normalizeCaption } from '../captions/normalize.js';

const UNREAD = /^(script|style|noscript|template|textarea|datalist)$/;
/** Arrows, icons and ellipses around a name: "Next →", "+ Add", "Name▲". */
const DECORATION = /^[^\p{L}\p{N}]+\s|\s[^\p{L}\p{N}]+$|^[\p{So}\p{Co}«‹←]+|([\p{So}\p{Co}»›→↑↓…]|\.{3})+$/gu;
/** How much longer than a name the text around it may be, and still be worth a comparison. */
const TEXT_SLACK = 40;

/** A page's texts mostly stay from one query to the next. */
const pieceKeyOf = cached(normalizeCaption);

export function says(text: string, key: string): boolean {
  return !!key && (pieceKeyOf(text) === key || pieceKeyOf(text.replace(DECORATION, '')) === key);
}

/** The elements with a piece of text that could be part of the name, or hold it. Reading only these keeps a search fast. */
export function mentionsOf(key: string, area: Area): Element[] {
  const found = new Set<Element>();
  const words = key.match(/[\p{L}\p{N}]+/gu) ?? [key];
  const fits = (text: string | null): boolean => {
    const piece = text?.trim() && pieceKeyOf(text);
    return !!piece && (key.includes(piece) || words.every((word) => piece.includes(word)));
  };
  const isLabelled = (element: Element): boolean =>
    LABEL_ATTRIBUTES.some((name) => fits(element.getAttribute(name))) ||
    (element.hasAttribute('aria-labelledby') &&
      referencedBy(element, 'aria-labelledby').some(({ textContent }) => fits(textContent)));
  for (const element of elementsIn(area)) {
    const tag = element.localName;
    if (UNREAD.test(tag)) continue;
    for (const holder of element.shadowRoot ? [element, element.shadowRoot] : [element])
      for (let node = holder.firstChild; node; node = node.nextSibling)
        if (isText(node) && fits(node.data)) found.add(drawnParentOf(node)!);
    if ((tag === 'input' && fits(fieldText(element, 'values'))) || (element.hasAttributes() && isLabelled(element)))
      found.add(element);
  }
  return [...found].filter((element) => !element.closest('head'));
}

/** The mentions of a name, and the elements around them whose text is short enough to be that name. */
export function candidatesFor(key: string, area: Area): Element[] {
  const limit = 2 * key.length + TEXT_SLACK;
  const found = new Set<Element>();
  for (const mention of mentionsOf(key, area))
    for (const element of selfAndAncestors(mention)) {
      if (found.has(element) || !isInArea(element, area)) break;
      const isLong = shownNamesOf(element, limit)[0]!.length > limit;
      if (element.localName !== 'slot' && (element === mention || !isLong)) found.add(element);
      if (isLong) break;
    }
  return [...found];
}

/** Whether the element's whole text passes the test. A long text is not read to its end. */
export function showsName(element: Element, key: string, test = (text: string): boolean => says(text, key)): boolean {
  return shownNamesOf(element, 2 * key.length + TEXT_SLACK).some(test);
}

export function hasLabel(element: Element, key: string): boolean {
  return labelsOf(element).some((label) => says(label, key));
}

/** Those that hold none of the others. */
export function innermost(elements: Element[]): Element[] {
  const outer = new Set(elements.flatMap((element) => selfAndAncestors(element).slice(1)));
  return elements.filter((element) => !outer.has(element));
}

export function inPageOrder(elements: Element[]): Element[] {
  const follows = (one: Element, other: Element): number => {
    const [ones, others] = [selfAndAncestors(one).reverse(), selfAndAncestors(other).reverse()];
    const split = ones.findIndex((outer, depth) => outer !== others[depth]);
    if (split < 0 || !others[split]) return ones.length - others.length;
    return ones[split]!.compareDocumentPosition(others[split]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  };
  return elements.toSorted(follows);
}
