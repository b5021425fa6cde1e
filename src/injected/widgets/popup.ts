// Finds the list that a control has opened: by ARIA, or else as what appeared when it was clicked.
import { drawnParentOf, isDrawnWithin, selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { descendantsOf, referencedBy } from '../../tree/nodes.js';
import { boxOf } from '../../view/clipping.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { distanceBetween } from '../../view/position.js';
import { styleOf } from '../../view/style.js';
import { layOut } from '../../view/text.js';
import { isRendered, isSeen } from '../../view/visibility.js';
import { hasSize } from './drawn.js';
import { boxAround, controlOf, TEXT } from './kind.js';

export const POPUP = '[role=listbox], [role=menu], [role=tree]';
/** In pixels: a list opens this close to its control. */
const ATTACHED = 40;

/** For each control, what was seen before it was clicked. */
const seenBefore = new WeakMap<Element, WeakSet<Element>>();

/** Call before a control is clicked or typed in, so that its list can be told from the rest of the page. */
export function watchForPopup(field: Element): void {
  const control = controlOf(field);
  const isNamed = ownersOf(control).some((owner) => owner.hasAttribute('aria-controls'));
  if (!isNamed && !seenBefore.has(control))
    seenBefore.set(control, new WeakSet(descendantsOf(document).filter(isSeen)));
}

export function stopWatching(field: Element): void {
  seenBefore.delete(controlOf(field));
}

export function expanderOf(control: Element): Element {
  return control.hasAttribute('aria-expanded') ? control : (control.closest('[role=combobox]') ?? control);
}

export function popupOf(control: Element): Element | undefined {
  if (control.matches('[role=listbox]')) return control;
  if (expanderOf(control).getAttribute('aria-expanded') === 'false') return undefined;
  const owners = ownersOf(control);
  const named = owners
    .flatMap((owner) => [...referencedBy(owner, 'aria-controls'), ...referencedBy(owner, 'aria-owns')])
    .find((list) => !isDrawnWithin(list, control) || list.matches(POPUP));
  if (named) return isRendered(named) ? (hasSize(named) ? named : named.parentElement!) : undefined;
  if (owners.some((owner) => owner.hasAttribute('aria-controls')) && !seenBefore.has(control)) return undefined;
  // With nothing to tie a list to the control, only the one floating list can be its own.
  const floating = [...document.querySelectorAll(POPUP)].filter(
    (list) => hasSize(list) && isSeen(list) && floatsOver(list, control),
  );
  return floating.length === 1 ? floating[0] : appearedBy(control);
}

/** What to click to open the list. The middle of a box of chips may be a chip's own button. */
export function openerOf(control: Element): Element {
  if (control.matches('input, button')) return control;
  const parts = selectDrawn(control, '*').filter(isSeen);
  const isWhole = looksClickable(control) || control.hasAttribute('role');
  return (
    parts.find((part) => part.matches(TEXT) && boxOf(part).width > 4) ??
    (isWhole ? control : (parts.find((part) => looksClickable(part) || isInteractive(part)) ?? control))
  );
}

/** The box that filters an open list, where the control itself takes no text. */
export function searchBoxOf(control: Element): Element | undefined {
  const popup = popupOf(control);
  const layer = popup && selfAndAncestors(popup).findLast((outer) => floatsOver(outer, control));
  const boxes = [layer ?? popup, boxAround(control)].flatMap((outer) => (outer ? selectDrawn(outer, TEXT) : []));
  return boxes.find((box) => isSeen(box) && !box.matches('[readonly], [type=checkbox], [type=radio]'));
}

function ownersOf(control: Element): Element[] {
  return [control, expanderOf(control)];
}

function floatsOver(element: Element, control: Element): boolean {
  const own = selfAndAncestors(control);
  return selfAndAncestors(element).some(
    (outer) => !own.includes(outer) && /absolute|fixed/.test(styleOf(outer).position),
  );
}

function appearedBy(control: Element): Element | undefined {
  const before = seenBefore.get(control);
  if (!before) return undefined;
  const isNew = (element: Element | null): boolean => !!element && !before.has(element) && isSeen(element);
  const own = boxOf(boxAround(control) ?? control);
  const lists = descendantsOf(document).filter(
    (element) =>
      isNew(element) && !(isNew(drawnParentOf(element)) && hasSize(drawnParentOf(element)!)) && hasSize(element),
  );
  return lists.find((list) => {
    const { runs } = layOut([list], { from: 'screen', limit: 200 });
    const box = boxOf(list);
    // A new chip lies inside the control's own box, and a hint that appears under it does not float.
    const isOutside = box.bottom > own.bottom + 2 || box.top < own.top - 2 || isDrawnWithin(list, control);
    const isList = floatsOver(list, control)
      ? runs.length > 0 || selectDrawn(list, TEXT).length > 0
      : runs.length > 1 && !isDrawnWithin(list, control);
    return (
      isList && isOutside && distanceBetween(box, own) <= ATTACHED && !list.matches('[role=tooltip], [role=alert]')
    );
  });
}
