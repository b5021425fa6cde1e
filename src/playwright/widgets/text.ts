// Types into text fields and editors, and checks that the text arrived.
import type { Locator } from '@playwright/test';
import { hooksOf } from '../locator/hooks.js';
import { readOne } from '../engine/client.js';
import { ask, confirmed, eventually, fault, targetOf, typedIn, type Widget } from './widget.js';

/** How long a field gets to show a pasted text before it is typed key by key. */
const PASTE_MS = 300;
/** How long a date picker gets to show its calendar. */
const CALENDAR_MS = 300;
/** How many letters or digits a field may add, as a dialling code, a unit or decimals. */
const MAX_ADDED = 4;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b/;
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const DATE_PATTERN = /^(?=.*d)(?=.*m)(?=.*y)(dd|mm|yyyy)([-/. ]+(dd|mm|yyyy)){2}$/i;

let lastId = 0;

/** The common case, without a handle. False if it is another, or if the text did not stay. */
export async function fillPlainText(field: Locator, text: string): Promise<boolean> {
  const page = field.page();
  // Only a locator of Likewise's is sure to have the engine, and only a handle knows its frame.
  if (!hooksOf(field) || page.frames().length > 1 || DATE.test(text)) return false;
  const id = ++lastId;
  if (!(await readOne(field, 'holdPlainText', id))) return false;
  await field.fill(text);
  const root = page.locator(':root').describe(field.description()!);
  const held = await readOne(root, 'typedInHeld', id).catch((error: unknown) => {
    // A window may close itself once it has its text.
    if (!page.isClosed()) throw error;
    return null;
  });
  return held === null || shows(held, text);
}

export async function fillText(widget: Widget, given: string): Promise<void> {
  const { frame, control } = widget;
  const text = inDatePattern(given, widget.placeholder);
  const target = targetOf(widget);
  if (widget.type === 'number' && Number.isNaN(Number(text))) throw fault(widget, 'takes only a number.');
  const arrived = async (): Promise<boolean> => {
    const held = await typedIn(widget);
    return held === undefined || shows(held, text) || (widget.kind === 'combobox' && held.startsWith(text));
  };
  // Neither text is quoted, since it may be a secret.
  const refusal = DATE.test(text)
    ? 'did not accept the date. Write it as the field shows dates, and within its limits.'
    : 'did not keep the text that was typed. It may limit the length or the characters.';
  await target.fill(text);
  if (!(await confirmed(widget, arrived, PASTE_MS))) {
    // Input masks listen to keys.
    await target.fill('');
    await control.focus();
    await frame.page().keyboard.type(text);
    if (!(await confirmed(widget, arrived))) throw fault(widget, refusal);
  }
  if (DATE.test(text) && (await eventually(() => ask(frame, 'calendarShown'), CALENDAR_MS))) {
    // A date picker takes the text when it loses focus, and until then its calendar covers other fields.
    await control.evaluate((input: HTMLElement) => input.blur());
    await eventually(async () => !(await ask(frame, 'calendarShown')));
    if (!(await confirmed(widget, arrived))) throw fault(widget, refusal);
  }
}

/** A field may change case, and add signs, a prefix or decimals, but not lose anything. */
function shows(held: string, text: string): boolean {
  const bare = (value: string): string => value.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  if (!bare(text)) return text ? held.includes(text.trim()) : !/[\p{L}1-9]/u.test(held) || /_/.test(held);
  // An amount that fills from the right turns 5 into 0.05.
  const amount = /^[^\d-]*(-?[\d,]+\.\d\d)\D*$/.exec(held)?.[1];
  if (amount && /^-?[\d.]+$/.test(text)) return Number(amount.replaceAll(',', '')) === Number(text);
  if (held && Number(held) === Number(text)) return true;
  return bare(held).includes(bare(text)) && bare(held).length <= bare(text).length + MAX_ADDED;
}

/** Rewrites an ISO date for a field whose placeholder gives its format, such as "DD/MM/YYYY". */
function inDatePattern(text: string, placeholder: string): string {
  const [, year, month, day] = ISO_DATE.exec(text) ?? [];
  if (!year || !DATE_PATTERN.test(placeholder)) return text;
  return placeholder.replace(/yyyy/i, year).replace(/mm/i, month!).replace(/dd/i, day!);
}
