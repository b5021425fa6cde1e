// What a row is: one of several like things, in a table, a list or a set of cards.
import { selfAndAncestors } from '../tree/drawn.js';
import { childrenOf } from '../tree/nodes.js';
import { isAction } from './role.js';
import { isTableRow } from './table.js';

const MENU = /^(nav|menu|menubar|navigation|tablist|toolbar)$/;
const CELL = /^(t[dh]|tbody|thead|tfoot)$/;

/** A table row, a list item, an article, or a box of several parts beside one of its own kind. A menu has no rows. */
export function isRow(element: Element): boolean {
  if (isTableRow(element)) return true;
  if (CELL.test(element.localName)) return false;
  const isItem = /^(li|article)$/.test(element.localName) || element.getAttribute('role') === 'listitem';
  return (isItem || (hasParts(element) && hasLikeSibling(element))) && !isMenu(element);
}

/** The element itself, or the nearest row around it. */
export function rowAround(element: Element): Element | undefined {
  return selfAndAncestors(element).find(isRow);
}

/** Two rows of one table or list. */
export function areLikeRows(one: Element, other: Element): boolean {
  return (
    one.parentNode === other.parentNode &&
    one.localName === other.localName &&
    (/^(tr|li)$/.test(one.localName) || firstClassOf(one) === firstClassOf(other))
  );
}

export function hasLikeSibling(element: Element): boolean {
  return [element.previousElementSibling, element.nextElementSibling].some(
    (other) =>
      other &&
      areLikeRows(element, other) &&
      other.firstElementChild?.localName === element.firstElementChild?.localName,
  );
}

function hasParts({ firstElementChild: first }: Element): boolean {
  return !!first && !!(first.nextElementSibling ?? first.firstElementChild);
}

/** It is a menu, or stands in one. */
export function isMenu(element: Element): boolean {
  const isMarked = (outer: Element): boolean =>
    MENU.test(outer.localName) || MENU.test(outer.getAttribute('role') ?? '');
  return selfAndAncestors(element).some(isMarked) || childrenOf(element).some(isListOfLinks);
}

function isListOfLinks(element: Element): boolean {
  const isLink = ({ firstElementChild: link, textContent }: Element): boolean =>
    !!link &&
    !link.nextElementSibling &&
    link.localName === 'a' &&
    isAction(link) &&
    link.textContent.trim() === textContent.trim();
  const isTitled = /^h[1-6]$/.test(element.previousElementSibling?.localName ?? '') && !element.nextElementSibling;
  return element.localName === 'ul' && isTitled && childrenOf(element).every(isLink);
}

function firstClassOf(element: Element): string | undefined {
  return element.getAttribute('class')?.split(' ')[0];
}
