// What a person can see and reach on a page.
import { ancestorsOf, descendantsOf, documentOf, isWithin, parentOf } from './nodes.js';

const HIDING_STYLE = /(^|;)\s*(display\s*:\s*none|visibility\s*:\s*hidden)/i;

/** A document parsed without a browser has no layout, so there only the markup counts. */
export function isVisible(element: Element): boolean {
  if (typeof element.checkVisibility !== 'function') return ![element, ...ancestorsOf(element)].some(hidesByMarkup);
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  // A slot, or any element with `display: contents`, has no box of its own and yet shows what it holds.
  const outer = element.assignedSlot ?? parentOf(element);
  return !!outer && getComputedStyle(element).display === 'contents' && isVisible(outer);
}

/** The open modal dialog that covers the rest of the page, if there is one. Pass `elements` if the page's are at hand. */
export function openModalOf(node: Node, elements?: Element[]): Element | undefined {
  const open = (elements ?? descendantsOf(documentOf(node))).filter((element) => isModal(element) && isOpen(element));
  // Of stacked dialogs the one on top holds the focus; failing that, it is the last.
  const focused = documentOf(node).activeElement;
  const modal = open.findLast((dialog) => focused && dialog.localName === 'dialog' && isWithin(focused, dialog));
  const top = modal ?? open.at(-1);
  // A web component's dialog shows its host's children through slots, so the host is what contains them.
  const slotting = top?.querySelector?.('slot') && (top.getRootNode() as ShadowRoot).host;
  return slotting || top;
}

function isModal(element: Element): boolean {
  return (
    element.getAttribute('aria-modal') === 'true' || (element.localName === 'dialog' && !!element.matches?.(':modal'))
  );
}

function isOpen(dialog: Element): boolean {
  const shut = (outer: Element): boolean => outer.getAttribute('aria-hidden') === 'true' || outer.hasAttribute('inert');
  return isVisible(dialog) && ![dialog, ...ancestorsOf(dialog)].some(shut);
}

function hidesByMarkup(element: Element): boolean {
  return (
    element.hasAttribute('hidden') ||
    HIDING_STYLE.test(element.getAttribute('style') ?? '') ||
    (element.localName === 'dialog' && !element.hasAttribute('open'))
  );
}
