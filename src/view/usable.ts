// Whether a person can use an element: it is not disabled, and no dialog or other layer is in the way.
import { drawnParentOf, isDrawnWithin, selfAndAncestors } from '../tree/drawn.js';
import { classesOf, descendantsOf, isWithin, selectAll } from '../tree/nodes.js';
import { boxOf, isFixed } from './clipping.js';
import { hasLayout, isTransparentColor, perTick, styleOf } from './style.js';
import { isRendered, isSeen } from './visibility.js';

const MAY_BE_MODAL = 'dialog, [aria-modal]';
export const DIALOG = 'dialog, [role=dialog], [role=alertdialog]';
/** How many wrappers may lie between a control and the element that is marked as disabled. */
const DISABLED_DEPTH = 2;
/** The share of the window that a backdrop covers. */
const NEARLY_ALL = 0.9;
/** Where a box is probed, as shares of its width and height. */
const PROBES = [0.5, 0.2, 0.8];

export function isDisabled(element: Element): boolean {
  const around = selfAndAncestors(element);
  if (element.matches(':disabled') || around.some((outer) => outer.getAttribute('aria-disabled') === 'true'))
    return true;
  if (around.some((outer) => outer.hasAttribute('inert')) && !openModalOf(element.ownerDocument)) return true;
  const { cursor, pointerEvents } = styleOf(element);
  // A dialog may turn the pointer off for the whole page, and a drawn checkbox does for its input.
  const isDead = pointerEvents === 'none' && styleOf(around.at(-2) ?? element).pointerEvents !== 'none';
  if (element.matches('a, button, [role=button]') && (isDead || cursor === 'not-allowed')) return true;
  return around.slice(0, DISABLED_DEPTH + 1).some((outer) => {
    if (
      outer.matches('button:disabled, a[disabled]') ||
      (outer.localName.includes('-') && outer.matches('[disabled]:not([disabled=false])'))
    )
      return true;
    // "ripple-disabled" says nothing of the control, so a longer class needs the looks to agree.
    const looksOff = isDead || cursor === 'not-allowed' || Number(styleOf(outer).opacity) < 1;
    return classesOf(outer).some((name) => /(^|^is-|--)disabled$/i.test(name) || (looksOff && /disabled$/i.test(name)));
  });
}

/** The dialog or backdrop that the element is behind, wherever the page is scrolled to. */
export function blockerOf(element: Element): Element | undefined {
  const modal = openModalOf(element.ownerDocument);
  if (modal && (isWithin(element, modal) || isDrawnWithin(element, modal))) return undefined;
  if (!hasLayout(element)) return modal;
  const layer = modal ?? backdropOf(element.ownerDocument);
  if (!layer || isDrawnWithin(element, layer)) return undefined;
  // A dialog's menus and lists are often drawn outside it, and over it.
  const hit = hitsOn(element)[0];
  if (hit) return isRelated(hit, element) && !hit.matches('html, body') && isFloating(element) ? undefined : layer;
  const isInDialog = !modal && selfAndAncestors(element).some((outer) => outer.matches(DIALOG));
  return isInDialog || (!modal && isFixed(element)) ? undefined : layer;
}

/** It is behind a dialog that really keeps the pointer off it. Many banners only say that they are modal. */
export function isBehindLayer(element: Element): boolean {
  const blocker = blockerOf(element);
  if (!blocker) return false;
  const [hit] = hitsOn(element);
  if (hit) return hit.matches('html, body') || !isRelated(hit, element);
  return blocker.matches(':modal') || !!backdropOf(element.ownerDocument) || !!element.closest('[inert]');
}

/** What a click on the element would land on, if scrolling cannot get it out of the way. */
export function coverOf(element: Element): Element | undefined {
  const blocker = blockerOf(element);
  if (blocker || !hasLayout(element)) return blocker;
  const hits = hitsOn(element);
  const covers = (hit: Element | undefined): boolean =>
    !!hit && !isRelated(hit, element) && !hit.closest('[role=tooltip]') && liesOver(hit, element);
  return hits.every(covers) ? hits[0] : undefined;
}

/** The open modal dialog that covers the rest of the page, if there is one. */
export const openModalOf = perTick((document: Document): Element | undefined => {
  const open = (selectAll(document, MAY_BE_MODAL) ?? descendantsOf(document)).filter(isOpenModal);
  // Of stacked dialogs the one on top holds the focus; failing that, it is the last.
  const focused = document.activeElement;
  const modal = open.findLast((dialog) => focused && dialog.localName === 'dialog' && isWithin(focused, dialog));
  const top = modal ?? open.at(-1);
  // A web component's dialog shows its host's children through slots, so the host is what contains them.
  const slotting = top?.querySelector?.('slot') && (top.getRootNode() as ShadowRoot).host;
  return slotting || top;
});

/** A layer that dims the whole window, as dialogs without `aria-modal` have. */
const backdropOf = perTick((document: Document): Element | undefined => {
  const corners = [document.elementsFromPoint(2, 2), document.elementsFromPoint(innerWidth / 2, innerHeight - 2)];
  return corners[0]!.find((layer) => {
    if (!corners[1]!.includes(layer) || layer.contains(document.body)) return false;
    const { position, backgroundColor, backdropFilter, opacity } = styleOf(layer);
    const dims = /^rgba|\//.test(backgroundColor) || Number(opacity) < 1;
    const isDrawn = (dims && !isTransparentColor(backgroundColor)) || (!!backdropFilter && backdropFilter !== 'none');
    const isOverPage = corners.some((stack) => stack.indexOf(layer) < stack.length - 1);
    return /fixed|absolute/.test(position) && isDrawn && isOverPage && boxOf(layer).width > NEARLY_ALL * innerWidth;
  });
});

function isOpenModal(element: Element): boolean {
  const isModal =
    element.getAttribute('aria-modal') === 'true' || (element.localName === 'dialog' && !!element.matches?.(':modal'));
  const isShut = (outer: Element): boolean =>
    outer.getAttribute('aria-hidden') === 'true' || outer.hasAttribute('inert');
  return isModal && isRendered(element) && isSeen(element) && !selfAndAncestors(element).some(isShut);
}

/** What is on top at a few points of the element. Nothing for a point outside the window. */
function hitsOn(element: Element): (Element | undefined)[] {
  const { left, top, width, height } = element.getClientRects()[0] ?? boxOf(element);
  return PROBES.map((share) => (width ? elementAt(left + share * width, top + share * height) : undefined));
}

function elementAt(x: number, y: number): Element | undefined {
  let hit = document.elementFromPoint(x, y);
  for (let inner; (inner = hit?.shadowRoot?.elementFromPoint(x, y)) && inner !== hit;) hit = inner;
  return hit ?? undefined;
}

function isRelated(hit: Element, element: Element): boolean {
  const labels = [...((element as HTMLInputElement).labels ?? [])];
  // A drawn control lies over its input, or an input over its label.
  const isOwnPart =
    element.matches('input, select, label') &&
    isDrawnWithin(hit, drawnParentOf(element)!) &&
    !drawnParentOf(element)!.matches('body, form');
  return isOwnPart || isDrawnWithin(element, hit) || [element, ...labels].some((own) => isDrawnWithin(hit, own));
}

/** False for a bar that stays at the window's edge, and for what is only seen where the element is scrolled out. */
function liesOver(hit: Element, element: Element): boolean {
  const own = selfAndAncestors(element);
  const layer = selfAndAncestors(hit).findLast(
    (outer) => !own.includes(outer) && /absolute|fixed|sticky/.test(styleOf(outer).position),
  );
  const isScrolledOut = own
    .slice(1)
    .some(
      (outer) =>
        /auto|scroll/.test(styleOf(outer).overflow) &&
        !isDrawnWithin(hit, outer) &&
        !encloses(boxOf(outer), boxOf(element)),
    );
  if (!layer || isScrolledOut || styleOf(layer).position === 'sticky') return false;
  const staysPut = styleOf(layer).position === 'absolute' || isFixed(element);
  return staysPut || layer.matches(DIALOG) || boxOf(layer).height > NEARLY_ALL * innerHeight;
}

function encloses(outer: DOMRect, inner: DOMRect): boolean {
  return (
    inner.top >= outer.top && inner.bottom <= outer.bottom && inner.left >= outer.left && inner.right <= outer.right
  );
}

/** It stands in a layer of its own over the page: a menu, a list of options, a dialog. */
export function isFloating(element: Element): boolean {
  return selfAndAncestors(element).some((outer) => /absolute|fixed/.test(styleOf(outer).position));
}
