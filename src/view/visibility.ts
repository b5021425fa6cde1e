// Whether a person can see an element or a text: it is drawn, and scrolling can reach it.
import { drawnChildrenOf, drawnParentOf, selfAndAncestors } from '../tree/drawn.js';
import { isElement, isText } from '../tree/nodes.js';
import { boxOf, isInReach } from './clipping.js';
import { hasLayout, isTransparentColor, perTick, styleOf } from './style.js';

const HIDING_STYLE = /(^|;)\s*(display\s*:\s*none|visibility\s*:\s*hidden)/i;
const LEAST_OPACITY = 0.05;
const EMPTY_CLIP_PATH = /^(inset\((.*100|[5-9]\d)%\)?|circle\(0(px|%)|polygon\((0px 0px(, )?)+\))/;

/** Not so: hidden, off the page, clipped away, transparent, or for screen readers only. */
export const isSeen: (element: Element) => boolean = perTick((element: Element): boolean => {
  if (!hasLayout(element)) return isRendered(element);
  if (!isLaidOut(element) || isVeiled(element)) return false;
  if (styleOf(element).visibility === 'visible' && isInReach(boxOf(element), element)) return true;
  // What it holds may float or stand outside its own box.
  return drawnChildrenOf(element).some((child) =>
    isElement(child) ? isSeen(child) : isText(child) && !!child.data.trim() && seenLinesOf(child).length > 0,
  );
});

/** The boxes of a text's lines, or none if it cannot be seen. Only for a page that has layout. */
export const seenLinesOf = perTick((text: Text): DOMRect[] => {
  const parent = drawnParentOf(text);
  if (!parent || !showsText(parent)) return [];
  const range = document.createRange();
  range.selectNodeContents(text);
  const lines = [...range.getClientRects()];
  return lines.some((line) => isInReach(line, parent, true)) ? lines : [];
});

/** The cheap half of `isSeen`: no style or attribute hides it. Without a browser only the markup counts. */
export function isRendered(element: Element): boolean {
  if (!hasLayout(element)) return !selfAndAncestors(element).some(hidesByMarkup);
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  return styleOf(element).visibility === 'visible' && isLaidOut(element);
}

/** Nothing inside it can be seen, wherever that stands. */
export function hidesAll(element: Element): boolean {
  return hasLayout(element) ? !isLaidOut(element) || isVeiled(element) : hidesByMarkup(element);
}

/** A slot, or any element with `display: contents`, has no box of its own and yet shows what it holds. */
function isLaidOut(element: Element): boolean {
  if (element.checkVisibility()) return true;
  const outer = drawnParentOf(element);
  return !!outer && styleOf(element).display === 'contents' && isLaidOut(outer);
}

/** It, or an element around it, is transparent or clipped to nothing. */
const isVeiled: (element: Element) => boolean = perTick((element: Element): boolean => {
  const style = styleOf(element);
  if (Number(style.opacity) < LEAST_OPACITY && !isFadingIn(element)) return true;
  const isPositioned = style.position === 'absolute' || style.position === 'fixed';
  if (EMPTY_CLIP_PATH.test(style.clipPath) || (isPositioned && isEmptyClip(style.getPropertyValue('clip'))))
    return true;
  const outer = isPositioned && element.matches(':modal, :popover-open') ? null : drawnParentOf(element);
  return !!outer && isVeiled(outer);
});

/** A message in the first frame of its entrance must not pass as absent. */
function isFadingIn(element: Element): boolean {
  return element.getAnimations().some(({ playState, effect }) => {
    const endsShown = Number((effect as KeyframeEffect | null)?.getKeyframes().at(-1)?.opacity) >= LEAST_OPACITY;
    return playState === 'running' && endsShown;
  });
}

function isEmptyClip(clip: string): boolean {
  const [top = NaN, right = NaN, bottom = NaN, left = NaN] = clip.slice('rect('.length).split(',').map(parseFloat);
  return right - left <= 1 || bottom - top <= 1;
}

const showsText = perTick((element: Element): boolean => {
  const style = styleOf(element);
  const isShut = element.matches('details:not([open])') || style.contentVisibility === 'hidden';
  if (isShut || style.visibility !== 'visible' || hidesAll(element)) return false;
  if (!isTransparentColor(style.color) || element instanceof SVGElement) return true;
  // Transparent letters may be cut out of a picture, or drawn by their shadow or outline.
  return (
    style.textShadow !== 'none' ||
    parseFloat(style.webkitTextStrokeWidth) > 0 ||
    selfAndAncestors(element).some((outer) => styleOf(outer).backgroundClip === 'text')
  );
});

function hidesByMarkup(element: Element): boolean {
  return (
    element.hasAttribute('hidden') ||
    HIDING_STYLE.test(element.getAttribute('style') ?? '') ||
    (element.localName === 'dialog' && !element.hasAttribute('open'))
  );
}
