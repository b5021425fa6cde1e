// Tells a button from a link, a tab, a menu item or a heading, as a person would.
import { selfAndAncestors } from '../../tree/drawn.js';
import { classesOf } from '../../tree/nodes.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { headingLevelOf, roleOf } from '../../view/role.js';
import { STYLED_TITLE, titleRankOf } from '../../view/sections.js';
import { isBoxed, styleOf } from '../../view/style.js';
import { isFloating } from '../../view/usable.js';
import { ELEMENT_KINDS, type ElementKind } from '../query.js';

/** How many levels up a class may say that an element is a tab or a menu item. */
const GROUP_DEPTH = 5;

/** 0 where its role says so, 1 where only its looks do, and otherwise infinite. */
export function kindFitOf(kind: ElementKind, element: Element): number {
  const role = roleOf(element);
  if (kind === 'heading') {
    if (selfAndAncestors(element).some((outer) => headingLevelOf(outer) < Infinity)) return 0;
    return titleRankOf(element) <= STYLED_TITLE && !isInteractive(element) ? 1 : Infinity;
  }
  if (kind === 'image') return /^(img|image)$/.test(role) || element.matches('svg, input[type=image]') ? 0 : Infinity;
  if (role.startsWith(kind.replace(' ', '')) && !role.startsWith('table') && role !== 'tabpanel') return 0;
  return (isInteractive(element) || looksClickable(element)) && looksLike(kind, element, role) ? 1 : Infinity;
}

/** The word that a person would use for it, if there is one. */
export function kindOf(element: Element): ElementKind | undefined {
  return ELEMENT_KINDS.find((kind) => kindFitOf(kind, element) === 0);
}

function looksLike(kind: ElementKind, element: Element, role: string): boolean {
  const around = selfAndAncestors(element).slice(0, GROUP_DEPTH);
  const isMarked = (elements: Element[], word: RegExp): boolean =>
    elements.some((outer) => [...classesOf(outer), outer.localName, roleOf(outer)].some((name) => word.test(name)));
  switch (kind) {
    case 'button':
      return !/^(tab|menuitem|option)/.test(role) && (isMarked([element], /btn|button/i) || isBoxed(element));
    case 'link':
      return (
        element.localName === 'a' || isMarked([element], /link/i) || styleOf(element).textDecorationLine === 'underline'
      );
    case 'tab':
      return isMarked(around, /(^|[-_])tab(s|list|bar)?($|[-_])|Tabs?\b/) || !!element.closest('nav');
    case 'menu item':
      return (
        isMarked(around, /menu|nav|dropdown|drop-down/i) ||
        (role !== 'tab' && isFloating(element) && !!element.closest('li'))
      );
    default:
      return kind === 'option' && isFloating(element);
  }
}
