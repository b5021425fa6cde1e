// Sets a date picker that takes no typing, by turning its calendar's pages, and closes one that is in the way.
import type { CalendarState } from '../../injected/widgets/calendar.js';
import { quote } from '../../rule/error.js';
import { parseDay } from './dates.js';
import { ask, confirmed, eventually, fault, partOf, typedIn, type Widget } from './widget.js';

/** How long a date picker gets to show or to hide its calendar. */
export const CALENDAR_MS = 300;
const OPEN_MS = 2000;
/** A hundred years, a month at a time. */
const MOST_TURNS = 1200;

export async function pickDate(widget: Widget, text: string): Promise<void> {
  const readOnly = 'is read-only, so it cannot be typed in.';
  const date = parseDay(text, widget.placeholder);
  if (!date) throw fault(widget, `${readOnly} If it opens a calendar, write the date as "2031-03-14".`);
  const before = await typedIn(widget);
  if (!(await calendarOf(widget))) await widget.control.click();
  if (!(await eventually(async () => (await calendarOf(widget))?.month !== undefined, OPEN_MS)))
    throw fault(widget, `${readOnly} A click on it opened no calendar.`);
  await turnTo(widget, date.year * 12 + date.month - 1, text);
  const day = await partOf(widget, { day: date.day });
  if (!day) throw fault(widget, `does not offer ${quote(text)} in its calendar.`);
  await day.click();
  const showsDate = async (): Promise<boolean> => {
    const numbers = ((await typedIn(widget))?.match(/\d+/g) ?? []).map(Number);
    return (
      numbers.includes(date.day) &&
      (numbers.includes(date.year) || numbers.includes(date.year % 100) || (await typedIn(widget)) !== before)
    );
  };
  if (!(await confirmed(widget, showsDate)))
    throw fault(
      widget,
      `shows ${quote((await typedIn(widget)) ?? '')} after ${quote(text)} was clicked in its calendar.`,
    );
  await closeCalendar(widget);
}

export function calendarOf({ frame, control }: Widget): Promise<CalendarState | undefined> {
  return ask(frame, 'calendarState', control);
}

/** A date picker takes typed text when it loses the focus, and until then its calendar covers other fields. */
export async function closeCalendar(widget: Widget): Promise<void> {
  const isClosed = async (): Promise<boolean> => !(await calendarOf(widget).catch(() => undefined));
  if (await isClosed()) return;
  await widget.control.evaluate((input: HTMLElement) => input.blur());
  if (await eventually(isClosed, 2 * CALENDAR_MS)) return;
  await ask(widget.frame, 'pressOutside', widget.control);
  await eventually(isClosed, OPEN_MS);
}

async function turnTo(widget: Widget, wanted: number, text: string): Promise<void> {
  /** How far each button really moves, by what it seemed to. */
  const measured = new Map<string, number>();
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const { month, turns } = (await calendarOf(widget)) ?? { turns: [] };
    if (month === wanted) return;
    const options = turns.map((seeming, index) => {
      const key = `${seeming} ${turns.slice(0, index).filter((other) => other === seeming).length}`;
      return { index, key, left: Math.abs(wanted - month! - (measured.get(key) ?? seeming)) };
    });
    const [best] = options.sort((a, b) => a.left - b.left);
    if (month === undefined || !best || best.left >= Math.abs(wanted - month)) break;
    await (await partOf(widget, { turner: best.index }))?.click();
    let now: number | undefined;
    await eventually(async () => (now = (await calendarOf(widget))?.month ?? month) !== month, OPEN_MS);
    measured.set(best.key, now! - month);
  }
  throw fault(widget, `has a calendar that does not turn to ${quote(text)}. The date may be outside its limits.`);
}
