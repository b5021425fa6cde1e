// Reads the calendar that a date picker shows: its month, its days, and the buttons that turn its pages.
import { selectDrawn, selfAndAncestors } from '../../tree/drawn.js';
import { commonAncestor, descendantsOf, isWithin } from '../../tree/nodes.js';
import { monthIn } from '../../view/months.js';
import { isInteractive, looksClickable } from '../../view/pointer.js';
import { shownText } from '../../view/text.js';
import { DIALOG, isDisabled } from '../../view/usable.js';
import { isSeen } from '../../view/visibility.js';

const SHORTEST_MONTH = 28;
/** How many wrappers may lie between the days and the whole calendar. */
const CALENDAR_DEPTH = 8;
const BACK = /prev|back|left|[‹«<←◀]/i;
const FORWARD = /next|forward|right|[›»>→▶]/i;
const BY_YEAR = /year|double|super|[«»]|<<|>>/i;

export interface CalendarState {
  /** Counted from January of the year 0. */
  month?: number;
  /** For each button that turns the page, how many months it seems to move by. */
  turns: number[];
}

/** Absent unless a calendar floats over the page. */
export function calendarState(field: Element): CalendarState | undefined {
  const calendar = findCalendar(field);
  return calendar && { month: calendar.month, turns: turnersIn(calendar).map(({ months }) => months) };
}

export function dayIn(field: Element, day: number): Element | undefined {
  const cell = findCalendar(field)?.days[day - 1];
  return cell && !isDisabled(cell) ? cell : undefined;
}

export function turnerIn(field: Element, index: number): Element | undefined {
  const calendar = findCalendar(field);
  return calendar && turnersIn(calendar)[index]?.button;
}

/** A calendar that stays open when its field loses the focus closes on a press outside it. */
export function pressOutside(field: Element): void {
  const outside = field.closest(`form, ${DIALOG}`) ?? document.body;
  for (const type of ['pointerdown', 'mousedown']) outside.dispatchEvent(new MouseEvent(type, { bubbles: true }));
}

interface Calendar {
  root: Element;

  days: Element[];
  month?: number;
}

function findCalendar(field: Element): Calendar | undefined {
  const own = selfAndAncestors(field);
  const numbers = descendantsOf(document).filter(
    (leaf) => !leaf.firstElementChild && /^\s*\d\d?\s*$/.test(leaf.textContent) && isSeen(leaf),
  );
  // Week numbers may stand between the days, and the last days of the month before lead them.
  for (const [start, first] of numbers.entries()) {
    if (Number(first.textContent) !== 1) continue;
    const days = [first];
    for (let at = start + 1, skipped = 0; numbers[at] && skipped < 2; at++)
      if (Number(numbers[at]!.textContent) === days.length + 1) [days[days.length], skipped] = [numbers[at]!, 0];
      else skipped++;
    const grid = commonAncestor(days)!;
    const around = selfAndAncestors(grid).filter((outer) => !own.includes(outer));
    if (
      days.length < SHORTEST_MONTH ||
      !around.some((outer) => /absolute|fixed/.test(getComputedStyle(outer).position))
    )
      continue;
    const outers = around.slice(0, CALENDAR_DEPTH);
    const months = outers.map((outer) => monthOf(outer, days));
    return { root: outers.at(-1)!, days, month: months.find((month) => month !== undefined) };
  }
  return undefined;
}

function monthOf(outer: Element, days: Element[]): number | undefined {
  const title = shownText(outer, { fields: 'values', skip: (inner) => days.includes(inner) });
  const [year, month] = [/\b\d{4}(?!\d)/.exec(title)?.[0], monthIn(title, document.documentElement.lang)];
  return year && month ? Number(year) * 12 + month - 1 : undefined;
}

function turnersIn({ root, days }: Calendar): { button: Element; months: number }[] {
  const buttons = selectDrawn(root, '*').filter(
    (button) =>
      (isInteractive(button) || looksClickable(button)) &&
      isSeen(button) &&
      !isDisabled(button) &&
      !/\d/.test(button.textContent) &&
      !days.some((day) => isWithin(day, button)),
  );
  return buttons
    .filter((button) => !buttons.some((other) => other !== button && other.contains(button)))
    .flatMap((button) => {
      const parts = [button, ...selectDrawn(button, '*').slice(0, 3)];
      const said = [button.getAttribute('aria-label'), button.getAttribute('title'), shownText(button)].join(' ');
      const marked = parts
        .flatMap((part) => [...part.attributes].map(({ value }) => (value.length < 80 ? value : '')))
        .join(' ');
      const words = [said, marked].find((text) => BACK.test(text) !== FORWARD.test(text));
      return words ? { button, months: (BACK.test(words) ? -1 : 1) * (BY_YEAR.test(words) ? 12 : 1) } : [];
    });
}
