// Sets dates, times and sliders, which take only values of one format.
import type { SegmentName } from '../../injected/widgets/segments.js';
import { quote } from '../../rule/error.js';
import { ask, confirmed, fault, partOf, targetOf, valuesIn, type Widget } from './widget.js';

const FORMATS: Record<string, string> = {
  date: 'a date such as "2031-03-14"',
  time: 'a time such as "17:30"',
  'datetime-local': 'a date and time such as "2031-03-14 17:30"',
  month: 'a month such as "2031-03"',
  week: 'a week such as "2031-W11"',
  color: 'a colour such as "#336699"',
  range: 'a number on its scale',
};
const ISO =
  /^(?:(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?)?[T ]?(?:(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d))?)?$/;

export async function fillFormatted(widget: Widget, text: string): Promise<void> {
  const value =
    widget.type === 'datetime-local' ? text.replace(' ', 'T') : widget.type === 'color' ? text.toLowerCase() : text;
  // Playwright finds out that a value is malformed by setting it, which loses the old one.
  const fits = await widget.control.evaluate((input: HTMLInputElement, wanted) => {
    const copy = input.cloneNode() as HTMLInputElement;
    copy.value = wanted;
    return copy.value === wanted;
  }, value);
  if (!fits) throw fault(widget, `takes ${FORMATS[widget.type]}, not ${quote(text)}.`);
  await targetOf(widget).fill(value);
  if (!(await confirmed(widget, async () => (await valuesIn(widget))[0] === value))) throw await mismatch(widget, text);
}

/** Takes ISO text, or the parts in the order that the field shows them. */
export async function fillSegments(widget: Widget, text: string): Promise<void> {
  const names = await ask(widget.frame, 'segmentNamesOf', widget.field);
  const parts = text ? partsFor(names, text) : [];
  if (text && (parts.length !== names.length || parts.includes(undefined)))
    throw fault(
      widget,
      `takes ISO text such as "2031-03-14", or its ${names.length} parts in order, not ${quote(text)}.`,
    );
  const { keyboard } = widget.frame.page();
  await widget.control.click({ trial: true });
  // Empty first, or a day could be refused for the month that was there before.
  for (const typing of text ? [false, true] : [false])
    for (const index of names.keys()) {
      await (await partOf(widget, { segment: index }))?.focus();
      await (typing
        ? keyboard.type(/^[ap]m$/i.test(parts[index]!) ? parts[index]![0]! : parts[index]!)
        : keyboard.press('Delete'));
    }
  const arrived = async (): Promise<boolean> => {
    const shown = tokensOf((await valuesIn(widget))[0]!);
    return shown.length === parts.length && shown.every((part, index) => isSamePart(part, parts[index]!));
  };
  if (!(await confirmed(widget, arrived))) throw await mismatch(widget, text);
}

/** Moves an ARIA slider with the arrow keys. */
export async function moveSlider(widget: Widget, text: string): Promise<void> {
  const wanted = Number(text);
  if (!text.trim() || Number.isNaN(wanted)) throw fault(widget, `takes ${FORMATS.range}, not ${quote(text)}.`);
  const read = async (): Promise<number> => Number((await valuesIn(widget))[0]);
  let now = await read();
  const direction = Math.sign(wanted - now);
  while ((wanted - now) * direction > 0) {
    const before = now;
    await widget.control.press(direction > 0 ? 'ArrowUp' : 'ArrowDown');
    await confirmed(widget, async () => (now = await read()) !== before);
    if ((now - before) * direction <= 0) break;
  }
  if (now !== wanted) throw await mismatch(widget, text);
}

function partsFor(names: SegmentName[], text: string): (string | undefined)[] {
  const iso = ISO.exec(text)?.groups;
  if (!iso) return tokensOf(text);
  const hour = Number(iso.hour);
  const twelve = iso.hour && { hour12: String(hour % 12 || 12).padStart(2, '0'), half: hour < 12 ? 'AM' : 'PM' };
  const parts: Partial<Record<SegmentName, string>> = { ...iso, ...twelve };
  return names.map((name) => parts[name]);
}

/** A month that was typed as a number may be shown by its name; "MM" is a part that is still empty. */
function isSamePart(shown: string, typed: string): boolean {
  if (/^\d/.test(shown)) return Number(shown) === Number(typed);
  return /^\d/.test(typed) ? !/^(.)\1+$/.test(shown) : shown.toLowerCase() === typed.toLowerCase();
}

function tokensOf(text: string): string[] {
  return text.match(/\d+|\p{L}+/gu) ?? [];
}

async function mismatch(widget: Widget, text: string): Promise<Error> {
  return fault(widget, `shows ${quote((await valuesIn(widget)).join(', '))} after it was set to ${quote(text)}.`);
}
