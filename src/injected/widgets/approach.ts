// How a control can be reached, when a widget hides it or draws over it.
import { selfAndAncestors } from '../../tree/drawn.js';
import { faceOf } from '../../view/faces.js';
import { forgetAnswers } from '../../view/style.js';
import { hasSize } from './drawn.js';

/** How many wrappers may lie between a control and what its widget draws over it. */
const COVER_DEPTH = 2;

/** False when no click can land on the element, because it is a dot, or under its own widget's drawing. */
export function approachTo(element: Element): boolean {
  if (!hasSize(element) || getComputedStyle(element).pointerEvents === 'none') return false;
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  forgetAnswers();
  const { x, y, width, height } = element.getBoundingClientRect();
  const hit = (element.getRootNode() as Document).elementFromPoint(x + width / 2, y + height / 2);
  if (!hit) return false;
  const around = selfAndAncestors(hit);
  if (around.includes(element)) return true;
  const own = [...selfAndAncestors(element).slice(1, COVER_DEPTH + 1), ...((element as HTMLInputElement).labels ?? [])];
  // Anything else in the way is an overlay, which Playwright waits out.
  return !own.some((part) => around.includes(part) && !part.matches('body, html') && !around.some(isOverlay));

  function isOverlay(outer: Element): boolean {
    return getComputedStyle(outer).position === 'fixed' && !selfAndAncestors(element).includes(outer);
  }
}

/** What stands for a hidden control on the screen. */
export function surfaceOf(element: Element): Element {
  const [, ...outers] = selfAndAncestors(element);
  const wrapper = outers.slice(0, COVER_DEPTH).find((outer) => hasSize(outer) && !outer.matches('body, html, form'));
  const surfaces = [...((element as HTMLInputElement).labels ?? []), faceOf(element), wrapper];
  // A label that floats over its field lets the pointer through.
  return surfaces.find((one) => one && hasSize(one) && getComputedStyle(one).pointerEvents !== 'none') ?? element;
}
