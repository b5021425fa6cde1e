// Types into text fields and editors with real keys, and checks that the text arrived.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElementHandle, Locator, Page } from '@playwright/test';
import type { Hold } from '../../injected/protocol.js';
import { readOne } from '../engine/client.js';
import { hooksOf } from '../locator/hooks.js';
import { CALENDAR_MS, calendarOf, closeCalendar } from './calendar.js';
import { isSameDate, shows } from './compare.js';
import { inDatePattern, looksLikeDate } from './dates.js';
import { confirmed, eventually, fault, isGone, targetOf, typedIn, type Widget } from './widget.js';

/** Of a longer text, only the end is typed key by key. */
const MOST_KEYS = 60;
const LAST_KEYS = 4;
/** How long a field gets to show the text before it is typed again, more slowly. */
const ECHO_MS = 300;
const SLOW_KEY_MS = 25;

let lastId = 0;
const holds = new WeakMap<Locator, Hold>();

/** The number under which the engine is to hold the field for this text. Absent if typing it needs a handle. */
export function holdIdFor(field: Locator, text: string): number | undefined {
  // Only a locator of Likewise's is sure to have the engine, and only a handle knows its frame.
  return hooksOf(field) && field.page().frames().length === 1 && !looksLikeDate(text) ? ++lastId : undefined;
}

/** For a field that the request which found it has held already. */
export function noteHold(field: Locator, hold: Hold): void {
  holds.set(field, hold);
}

/** The common case, without a handle. False if it is another, or if the text did not stay. */
export async function fillPlainText(field: Locator, text: string): Promise<boolean> {
  const page = field.page();
  const id = holdIdFor(field, text);
  const hold = id && (holds.get(field) ?? (await readOne(field, 'holdPlainText', id)));
  holds.delete(field);
  if (!hold) return false;
  try {
    // The focus may have taken the caption away, so a selected box is not looked for again.
    if (hold.isSelected) await (text ? typeKeys(page, text) : page.keyboard.press('Delete'));
    else await typeOver(page, field, text);
    // A CSS selector would walk the whole page to find its root.
    const held = await readOne(page.locator('xpath=/*').describe(field.description()!), 'typedInHeld', hold.id);
    return held === null || shows(held, text);
  } catch (error) {
    // A window may close itself once it has its text.
    if (page.isClosed()) return true;
    throw error;
  }
}

export async function fillText(widget: Widget, given: string): Promise<void> {
  const { frame, control } = widget;
  const page = frame.page();
  const text = inDatePattern(given, widget.placeholder);
  if (widget.type === 'number' && Number.isNaN(Number(text))) throw fault(widget, 'takes only a number.');
  const arrived = async (): Promise<boolean> => {
    const held = await typedIn(widget);
    return held === undefined || shows(held, text) || (widget.kind === 'combobox' && held.startsWith(text));
  };
  // Neither text is quoted, since it may be a secret.
  const refusal = looksLikeDate(text)
    ? 'did not accept the date. Write it as the field shows dates, and within its limits.'
    : widget.isNumeric
      ? 'did not keep the number that was typed. It may be outside its limits.'
      : 'did not keep the text that was typed. It may limit the length or the characters.';
  await control.waitForElementState('editable');
  await typeOver(page, targetOf(widget), text);
  // A page may draw the field anew after the first key, and then the rest went nowhere.
  if (await isGone(control)) {
    const last = await control.evaluate((box: HTMLInputElement) => box.value).catch(() => text);
    if (text && !shows(last ?? text, text)) await widget.locator.fill(text);
    return;
  }
  if (!(await confirmed(widget, arrived, ECHO_MS))) {
    // A mask moves the caret when it gets the focus, and may write the separators itself.
    for (const keys of new Set([
      text,
      /^[\d\W]+$/.test(text) && !/^-|^\d*[.,]\d*$/.test(text) ? text.replace(/\D/g, '') : text,
    ])) {
      await control.fill('');
      await typeKeys(page, keys, SLOW_KEY_MS);
      if (await confirmed(widget, arrived, ECHO_MS)) break;
    }
    // Playwright's keys do not reach a frame of another origin in an installed Firefox.
    const isFirefox = page.context().browser()?.browserType().name() === 'firefox';
    if (isFirefox && frame.parentFrame() && (await typedIn(widget)) === '') await control.fill(text);
    if (!(await confirmed(widget, arrived))) throw fault(widget, refusal);
  }
  if (looksLikeDate(text) && (await eventually(async () => !!(await calendarOf(widget)), CALENDAR_MS))) {
    await closeCalendar(widget);
    if (!(await confirmed(widget, async () => (await arrived()) || isSameDate((await typedIn(widget)) ?? '', text))))
      throw fault(widget, refusal);
  } else if (widget.isNumeric && text) {
    // A number is brought within its limits when the focus leaves.
    await control.evaluate((box: HTMLElement) => box.blur());
    await sleep(SLOW_KEY_MS);
    if (!(await confirmed(widget, arrived, ECHO_MS))) throw fault(widget, refusal);
    if (!(await isGone(control))) await control.focus();
  }
}

/** In the place of what the field held. */
async function typeOver(page: Page, field: Locator | ElementHandle, text: string): Promise<void> {
  if (!text) return field.fill('');
  await field.selectText();
  await typeKeys(page, text);
}

async function typeKeys({ keyboard }: Page, text: string, delay?: number): Promise<void> {
  const letters = [...text];
  // Enter would submit a form, and Tab would leave the field.
  const lastBreak = letters.findLastIndex((letter) => /[\n\r\t]/.test(letter));
  const split = Math.max(lastBreak + 1, letters.length > MOST_KEYS ? letters.length - LAST_KEYS : 0);
  if (split) await keyboard.insertText(letters.slice(0, split).join(''));
  await keyboard.type(letters.slice(split).join(''), { delay });
}
