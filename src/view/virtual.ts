// Tables that draw only the rows that are scrolled into view.
import { selfAndAncestors } from '../tree/drawn.js';
import { boxOf } from './clipping.js';
import type { DrawnRow, DrawnTable } from './drawn-table.js';
import { perTick, styleOf } from './style.js';

/** With room for more rows than this where none is drawn, a table is virtual. */
const MISSING_ROWS = 2.5;

/** The element to scroll for the rows that are not drawn. Absent if all are. */
export const scrollerOf = perTick((table: DrawnTable): Element | undefined => {
  const rows = table.rows.filter(({ isData }) => isData).map(({ parts }) => parts[0]!);
  const scroller = rows[0] && selfAndAncestors(rows[0]).find(scrollsDown);
  if (!scroller) return undefined;
  const drawn = table.rows
    .filter(({ isData, parts }) => isData || parts[0]!.textContent.trim())
    .map(({ parts }) => boxOf(parts[0]!));
  const height = drawn.reduce((sum, box) => sum + box.height, 0);
  // Only the room that the table itself keeps counts, and not what else is in the same scrolling box.
  const around = selfAndAncestors(rows[0]!);
  const own = around.slice(1, around.indexOf(scroller) + 1);
  const hasOtherText = (outer: Element): boolean =>
    outer.textContent.length > table.pieces.reduce((sum, piece) => sum + piece.textContent.length, 0) * 1.05;
  const body = own.findLast((outer) => !hasOtherText(outer));
  if (
    !body ||
    (body !== scroller &&
      !(table.pieces[0]!.hasAttribute('aria-rowcount') || boxOf(body).height > scroller.clientHeight))
  )
    return undefined;
  const header = Math.max(
    0,
    ...table.headings
      .flat()
      .map((cell) => (body.contains(cell) ? boxOf(cell).bottom - boxOf(table.headings[0]![0] ?? cell).top : 0)),
  );
  const span = drawn.at(-1)!.bottom - drawn[0]!.top;
  const room = body.scrollHeight - header - span;
  const footer = table.pieces.some((piece) => piece.querySelector('tfoot, caption')) ? 2 : 0;
  return room > (MISSING_ROWS + footer) * (height / drawn.length) ? scroller : undefined;
});

/** How far down its scrolling box the row stands. It stays the same while that is scrolled. */
export function offsetOf({ parts }: DrawnRow, scroller: Element): number {
  return boxOf(parts[0]!).top - frameOf(scroller).top + scroller.scrollTop;
}

/** Whether the rows for the present scroll position have been drawn. */
export function isFilled(table: DrawnTable, scroller: Element): boolean {
  const rows = table.rows.filter(({ isData }) => isData).map(({ parts }) => boxOf(parts[0]!));
  const { top, bottom } = frameOf(scroller);
  const slack = MISSING_ROWS * rows[0]!.height;
  const [isAtTop, isAtEnd] = [scroller.scrollTop < 1, isScrolledToEnd(scroller)];
  const isPage = scroller === document.scrollingElement;
  return (
    (rows[0]!.top <= top + slack || (isPage && isAtTop)) &&
    (rows.at(-1)!.bottom >= bottom - slack || (isPage && isAtEnd))
  );
}

export function isScrolledToEnd({ scrollTop, clientHeight, scrollHeight }: Element): boolean {
  return scrollTop + clientHeight >= scrollHeight - 1;
}

function scrollsDown(element: Element): boolean {
  const mayScroll = element === document.scrollingElement || styleOf(element).overflowY !== 'visible';
  return mayScroll && element.scrollHeight > element.clientHeight + boxOf(element).height / 10;
}

function frameOf(scroller: Element): { top: number; bottom: number } {
  return scroller === document.scrollingElement ? { top: 0, bottom: innerHeight } : boxOf(scroller);
}
