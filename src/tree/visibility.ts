// What a person can see and reach on a page.
import { ancestorsOf, descendantsOf, documentOf } from './nodes.js';

/** A document parsed without a browser has no layout, so there only the markup counts. */
export function isVisible(element: Element): boolean {
  if (typeof element.checkVisibility !== 'function')
    return ![element, ...ancestorsOf(element)].some((outer) => outer.hasAttribute('hidden'));
  return element.checkVisibility({ visibilityProperty: true });
}

/** The open modal dialog that covers the rest of the page, if there is one. */
export function openModalOf(node: Node): Element | undefined {
  return descendantsOf(documentOf(node)).findLast(
    (element) =>
      (element.getAttribute('aria-modal') === 'true' ||
        (element.localName === 'dialog' && element.matches?.(':modal'))) &&
      isVisible(element),
  );
}
