// Draws the marks over the page. One canvas keeps thousands of them cheap.
import { isWithin, parentOf } from '../../tree/nodes.js';

const LOOKS = {
  record: { color: '#6366f1', fill: 0.04, width: 1, dash: [4, 3] },
  match: { color: '#4f46e5', fill: 0.14, width: 1.5, dash: [] },
  example: { color: '#047857', fill: 0.18, width: 2.5, dash: [] },
  excluded: { color: '#dc2626', fill: 0.12, width: 2, dash: [5, 3] },
  doubt: { color: '#be185d', fill: 0.1, width: 2.5, dash: [] },
  cursor: { color: '#b45309', fill: 0.08, width: 2, dash: [] },
};
const TAG_HEIGHT = 18;
const TAG_PADDING = 6;
const MARGIN = 2;

export interface Mark {
  look: keyof typeof LOOKS;
  element: Element;
  /** For a record with no wrapper: the mark reaches to this sibling, or to this cell of its column. */
  until?: Node;
  tag?: string;
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** What lies behind `modal` is left unmarked. */
export function drawMarks(canvas: HTMLCanvasElement, marks: Mark[], modal?: Element): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const scale = marks.length ? devicePixelRatio : 0;
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  const pen = canvas.getContext('2d')!;
  pen.reset();
  pen.scale(scale, scale);
  const screen = { left: 0, top: 0, right: width, bottom: height };
  const clips = new Map<Element, Box>();
  const shown = marks.flatMap((mark) => {
    const own = overlap(boxOf(mark), screen);
    if (isEmpty(own) || (modal && !isWithin(mark.element, modal))) return [];
    const box = overlap(own, clipOf(mark.element, screen, clips));
    return isEmpty(box) ? [] : { mark, box };
  });
  for (const { mark, box } of shown) drawBox(pen, mark, box);
  for (const { mark, box } of shown) if (mark.tag) drawTag(pen, mark, box, width);
}

function drawBox(pen: CanvasRenderingContext2D, { look }: Mark, { left, top, right, bottom }: Box): void {
  const { color, fill, width, dash } = LOOKS[look];
  pen.beginPath();
  pen.roundRect(left - MARGIN, top - MARGIN, right - left + 2 * MARGIN, bottom - top + 2 * MARGIN, 3);
  pen.fillStyle = pen.strokeStyle = color;
  pen.globalAlpha = fill;
  pen.fill();
  pen.globalAlpha = 1;
  pen.lineWidth = width;
  pen.setLineDash(dash);
  pen.stroke();
}

/** The cursor's tag stands at the left and a caption's at the right, so that both can be read. */
function drawTag(pen: CanvasRenderingContext2D, { look, tag = '' }: Mark, box: Box, screenWidth: number): void {
  pen.font = '600 11px system-ui, sans-serif';
  const width = pen.measureText(tag).width + 2 * TAG_PADDING;
  const wanted = look === 'cursor' ? box.left - MARGIN : Math.max(box.left, box.right - width - TAG_PADDING);
  const left = Math.max(0, Math.min(wanted, screenWidth - width));
  const above = box.top - (look === 'cursor' ? TAG_HEIGHT + 2 * MARGIN : TAG_HEIGHT / 2 + MARGIN);
  const top = above < 0 ? box.bottom + 2 * MARGIN : above;
  pen.beginPath();
  pen.roundRect(left, top, width, TAG_HEIGHT, 4);
  pen.fillStyle = LOOKS[look].color;
  pen.fill();
  pen.fillStyle = '#fff';
  pen.textBaseline = 'middle';
  pen.fillText(tag, left + TAG_PADDING, top + TAG_HEIGHT / 2 + 0.5);
}

function boxOf({ element, until }: Mark): Box {
  if (!until?.isConnected || !element.isConnected) return element.getBoundingClientRect();
  // The cells of a column are no siblings, and a range would take in the rows between them.
  if (until.parentNode !== element.parentNode) {
    const { left, top, right } = element.getBoundingClientRect();
    return { left, top, right, bottom: (until as Element).getBoundingClientRect().bottom };
  }
  const range = new Range();
  range.setStartBefore(element);
  range.setEndAfter(until);
  return range.getBoundingClientRect();
}

/** The part of the screen that the scrolling boxes around an element leave to it. */
function clipOf(element: Element, screen: Box, known: Map<Element, Box>): Box {
  const parent = parentOf(element);
  if (!parent || parent === document.body || parent === document.documentElement) return screen;
  if (/fixed|absolute/.test(getComputedStyle(element).position)) return screen;
  if (!known.has(parent)) {
    const outer = clipOf(parent, screen, known);
    const { overflow, display } = getComputedStyle(parent);
    const clips = overflow !== 'visible' && !/^(inline|contents)$/.test(display);
    known.set(parent, clips ? overlap(outer, parent.getBoundingClientRect()) : outer);
  }
  return known.get(parent)!;
}

function overlap(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

function isEmpty({ left, top, right, bottom }: Box): boolean {
  return right <= left || bottom <= top;
}
