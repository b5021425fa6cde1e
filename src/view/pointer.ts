// What takes a person's click, and where.
import { drawnChildrenOf, drawnParentOf, selectDrawn, selfAndAncestors } from '../tree/drawn.js';
import { byId, descendantsOf, isText } from '../tree/nodes.js';
import { boxOf } from './clipping.js';
import { isAction, isField, isNativeField, isToggle } from './role.js';
import { styleOf } from './style.js';
import { displayText } from './text.js';
import { isDisabled } from './usable.js';
import { isRendered, isSeen, seenLinesOf } from './visibility.js';

/** How many wrappers may lie between a text and the control that is drawn with it. */
const CONTROL_DEPTH = 3;
/** Links to one address that differ in these do different things. */
const BEHAVIOUR = /^(target|download|onclick|.*[-:@]click|data-(.*-)?(id|method|action|target|value|key))$/;

/** A button, link, tab, menu item or option, or a checkbox that is drawn with its words. */
export function isInteractive(element: Element): boolean {
  return element.localName === 'summary' || isAction(element) || (isToggle(element) && !isNativeField(element));
}

/** It has no role, but the pointer turns into a hand over it. */
export function looksClickable(element: Element): boolean {
  return element.hasAttribute('onclick') || (styleOf(element).cursor === 'pointer' && !element.closest('label'));
}

/** The element itself, unless a click on it goes through to a control or to the shape that it is written on. */
export function clickTargetOf(element: Element): Element {
  if (isInteractive(element) || !isSeen(element)) return element;
  const around = selfAndAncestors(element).slice(0, CONTROL_DEPTH + 1);
  const takesNone = styleOf(element).pointerEvents === 'none';
  const wrapper = around.findLast(
    (outer) => !outer.matches('body, html') && displayText(outer) === displayText(element),
  );
  const near = drawnParentOf(wrapper ?? element);
  const labelled = around.flatMap((outer) => (outer as HTMLLabelElement).control ?? []);
  const controls = [...labelled, ...(near ? selectDrawn(wrapper ?? near, 'input, select, textarea') : [])];
  const over = controls.find(
    (control) =>
      isRendered(control) &&
      styleOf(control).pointerEvents !== 'none' &&
      holdsPoint(boxOf(control), centreOf(boxOf(element))) &&
      (takesNone || !isSeen(control)),
  );
  if (over) return over;
  if (!takesNone || isDisabled(element)) return element;
  const shape = around.find((outer) => styleOf(outer).pointerEvents !== 'none');
  const isOwn =
    shape && !shape.matches('body, html') && (displayText(shape) === displayText(element) || shape.localName === 'g');
  return isOwn ? shape : (labelled[0] ?? element);
}

/** Where to click, from the element's corner, if its middle is taken by a link or control inside it. */
export function clearPointOf(element: Element): { x: number; y: number } | undefined {
  if (isInteractive(element) || isField(element) || !element.firstElementChild) return undefined;
  const box = boxOf(element);
  const inner = descendantsOf(element);
  const controls = inner.filter((part) => isInteractive(part) || isField(part));
  if (!controls.some((control) => holdsPoint(boxOf(control), centreOf(box)))) return undefined;
  const plain = [element, ...inner].filter((part) => !controls.some((control) => control.contains(part)));
  const line = plain
    .flatMap(drawnChildrenOf)
    .flatMap((node) => (isText(node) && node.data.trim() ? seenLinesOf(node) : []))[0];
  return (
    line && { x: centreOf(line).x - box.left - element.clientLeft, y: centreOf(line).y - box.top - element.clientTop }
  );
}

/** Links to one real address. `href="#"` only marks a link that a script handles. */
export function leadToOnePlace(elements: Element[]): boolean {
  const placeOf = (link: Element): string | undefined => {
    const href = link.localName === 'a' ? link.getAttribute('href')?.trim() : undefined;
    const isReal =
      href && !/^javascript:/i.test(href) && (href[0] !== '#' || /^#!?\/./.test(href) || byId(link, href.slice(1)));
    const behaviour = [...link.attributes]
      .filter(({ name }) => BEHAVIOUR.test(name))
      .map(({ name, value }) => name + value);
    return isReal ? [(link as HTMLAnchorElement).href, ...behaviour.sort()].join() : undefined;
  };
  const first = placeOf(elements[0]!);
  return !!first && elements.every((element) => placeOf(element) === first);
}

function centreOf({ left, top, width, height }: DOMRect): { x: number; y: number } {
  return { x: left + width / 2, y: top + height / 2 };
}

function holdsPoint(box: DOMRect, { x, y }: { x: number; y: number }): boolean {
  return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
}
