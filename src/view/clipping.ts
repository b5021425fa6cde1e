// Whether a box can be brought onto the screen, given the boxes around it that clip or scroll.
import { drawnParentOf } from '../tree/drawn.js';
import { childrenOf } from '../tree/nodes.js';
import { perTick, styleOf } from './style.js';

/** In pixels: less than this of a box is not enough to see. */
const LEAST_SHOWN = 2;
const DRAWN_SCROLLBAR = /scroll|(^|[\s_-])rail/i;

/** From and to, along one axis. */
type Span = [number, number];
type Axis = 'x' | 'y';
/** What holds a box: an element, the page that scrolls, or the window that does not. */
type Holder = Element | 'page' | 'window';

/** What a holder shows now, and all that scrolling it can show. */
interface Limits {
  frame: Span;
  reach: Span;
}

/** `owner` is the element that has the box or, with `inside`, the element around a text's box. */
export function isInReach(box: DOMRect, owner: Element, inside = false): boolean {
  if (!box.width || !box.height || (box.width <= 1 && box.height <= 1)) return false;
  const first = inside && clips(owner) ? owner : clipperOf(owner);
  return isInReachAlong('x', spanOf(box, 'x'), first) && isInReachAlong('y', spanOf(box, 'y'), first);
}

/** It stays in its place in the window when the page scrolls. */
export function isFixed(element: Element): boolean {
  let holder = clipperOf(element);
  while (typeof holder !== 'string') holder = clipperOf(holder);
  return holder === 'window';
}

function isInReachAlong(axis: Axis, start: Span, first: Holder): boolean {
  const least = Math.min(start[1] - start[0], LEAST_SHOWN) * 0.99;
  let span = start;
  for (let holder = first; ; holder = clipperOf(holder)) {
    const { frame, reach } = typeof holder === 'string' ? outerLimits(document)[holder][axis] : limits(holder)[axis];
    span = [Math.max(span[0], reach[0]), Math.min(span[1], reach[1])];
    if (span[1] - span[0] < least) return false;
    if (typeof holder === 'string') return true;
    if (reach === frame) continue;
    // Scrolling can put it anywhere in the frame.
    span = frame;
    if (span[1] - span[0] < least) return false;
  }
}

/** Many boxes share a holder, and its scroll position is slow to read. */
const limits = perTick((holder: Element) => ({ x: limitsOf(holder, 'x'), y: limitsOf(holder, 'y') }));
const outerLimits = perTick((_: Document) => ({
  page: { x: outerLimitsOf('page', 'x'), y: outerLimitsOf('page', 'y') },
  window: { x: outerLimitsOf('window', 'x'), y: outerLimitsOf('window', 'y') },
}));

function limitsOf(holder: Element, axis: Axis): Limits {
  const mode = styleOf(holder)[axis === 'x' ? 'overflowX' : 'overflowY'];
  const isOpen = mode === 'visible' && !containsPaint(holder);
  const frame: Span = isOpen ? [-Infinity, Infinity] : spanOf(boxOf(holder), axis);
  const scrolls = /auto|scroll/.test(mode) || (mode === 'hidden' && isScrolledByScript(holder, axis));
  return { frame, reach: scrolls ? scrollRange(holder, styleOf(holder), frame, axis) : frame };
}

function outerLimitsOf(holder: 'page' | 'window', axis: Axis): Limits {
  const { body, documentElement, scrollingElement } = document;
  const frame: Span = [0, axis === 'x' ? innerWidth : innerHeight];
  // A dialog locks the page's scrolling for a while. What is hidden to the side is a closed drawer.
  const isLocked = axis === 'x' && /hidden|clip/.test(styleOf(pageScroller()).overflowX);
  if (holder === 'window' || isLocked) return { frame, reach: frame };
  return {
    frame,
    reach: scrollRange(scrollingElement ?? documentElement, styleOf(body ?? documentElement), frame, axis),
  };
}

/** Nothing before the edge where scrolling starts can be reached. */
function scrollRange(
  scroller: Element,
  { direction, flexDirection, writingMode }: CSSStyleDeclaration,
  frame: Span,
  axis: Axis,
): Span {
  const position = axis === 'x' ? scroller.scrollLeft : scroller.scrollTop;
  const isReversed =
    axis === 'x'
      ? direction === 'rtl' || flexDirection === 'row-reverse' || writingMode === 'vertical-rl'
      : flexDirection === 'column-reverse';
  return isReversed ? [-Infinity, frame[1] - position] : [frame[0] - position, Infinity];
}

/** A box that hides its overflow still scrolls if it draws a scroll bar of its own. A carousel or a teaser does not. */
function isScrolledByScript(element: Element, axis: Axis): boolean {
  if (axis === 'y' && (element === document.body || element.scrollTop > 0)) return true;
  const isBar = (part: Element): boolean =>
    part.getAttribute('role') === 'scrollbar' || DRAWN_SCROLLBAR.test(part.getAttribute('class') ?? '');
  const near = [element.nextElementSibling, ...childrenOf(element).slice(-2)];
  return near.some((part) => part && isBar(part) && !part.textContent.trim());
}

/** The nearest element that clips this one. A positioned element escapes those below its containing block. */
const clipperOf: (element: Element) => Holder = perTick((element: Element): Holder => {
  const { position } = styleOf(element);
  const escapes = position === 'absolute' || position === 'fixed';
  let outer = escapes && element.matches(':modal, :popover-open') ? null : drawnParentOf(element);
  while (outer && escapes && !isContainingBlock(outer, position)) outer = drawnParentOf(outer);
  if (!outer) return position === 'fixed' ? 'window' : 'page';
  return clips(outer) ? outer : clipperOf(outer);
});

function isContainingBlock(element: Element, position: string): boolean {
  const style = styleOf(element);
  return (
    (position === 'absolute' && style.position !== 'static') ||
    [style.transform, style.translate, style.filter, style.perspective].some((value) => value !== 'none') ||
    /transform/.test(style.willChange) ||
    /layout|paint|strict|content/.test(style.contain)
  );
}

const clips = perTick((element: Element): boolean => {
  const style = styleOf(element);
  if (style.overflow === 'visible' && !containsPaint(element)) return false;
  const isPage = element === document.documentElement || element === pageScroller();
  return !isPage && !/^(inline|contents|table-row.*)$/.test(style.display);
});

function containsPaint(element: Element): boolean {
  return /paint|strict|content/.test(styleOf(element).contain);
}

/** The body's `overflow` is the page's, unless the root element sets its own. */
function pageScroller(): Element {
  const { body, documentElement } = document;
  return body && styleOf(documentElement).overflow === 'visible' ? body : documentElement;
}

export const boxOf = perTick((element: Element): DOMRect => element.getBoundingClientRect());

function spanOf(box: DOMRect, axis: Axis): Span {
  return axis === 'x' ? [box.left, box.right] : [box.top, box.bottom];
}
