// Fills a value that stands in several boxes: a one-time code, or a phone number or date in parts.
import type { Box } from '../../injected/widgets/boxes.js';
import { quote } from '../../rule/error.js';
import { monthIn } from '../../view/months.js';
import { parseDay } from './dates.js';
import { sameText } from './options.js';
import { ask, confirmed, fault, partOf, type Widget } from './widget.js';

export async function fillParts(widget: Widget, text: string, isSecret = false): Promise<void> {
  const boxes = await boxesIn(widget);
  const wanted = boxes[0]!.datePart ? dateInParts(widget, boxes, text) : textInParts(widget, boxes, text);
  // From the last, since emptying a box of a code may move the later characters up.
  for (const [index, { options, value }] of [...boxes.entries()].reverse())
    if (!options && value && wanted[index] !== undefined) await (await partOf(widget, { box: index }))?.fill('');
  // The year and the month decide which days there are.
  const order = [...boxes.keys()].sort(
    (a, b) =>
      Number(boxes[a]!.datePart === 'day' && !!boxes[a]!.options) -
      Number(boxes[b]!.datePart === 'day' && !!boxes[b]!.options),
  );
  for (const index of order) {
    const [part, box] = [wanted[index], await partOf(widget, { box: index })];
    if (part === undefined || !box) continue;
    if (boxes[index]!.options) await box.selectOption({ label: part });
    else if (part && isSecret) await box.evaluate(insertText, part);
    else if (part) await box.focus().then(() => widget.frame.page().keyboard.type(part));
  }
  const arrived = async (): Promise<boolean> =>
    (await boxesIn(widget)).every(
      ({ value }, i) =>
        wanted[i] === undefined || sameText(value, wanted[i]) || (!!value && Number(value) === Number(wanted[i])),
    );
  if (!(await confirmed(widget, arrived))) throw fault(widget, 'did not keep the text in all its boxes.');
}

function boxesIn({ frame, field }: Widget): Promise<Box[]> {
  return ask(frame, 'boxesOf', field);
}

/** A part that is `undefined` stays as it is. */
function textInParts(widget: Widget, boxes: Box[], text: string): (string | undefined)[] {
  const groups = text.match(/[\p{L}\p{N}]+/gu) ?? [];
  const lengths = boxes.map(({ maxLength }) => maxLength ?? 1);
  const isCode = lengths.every((length) => length === 1) || boxes.length > 4;
  if (!isCode && groups.length === 1 && groups[0]!.length <= lengths[0]!)
    return boxes.map((_, i) => (i ? undefined : text));
  if (groups.length === boxes.length && groups.every((group, i) => group.length <= (boxes[i]!.maxLength ?? Infinity)))
    return groups;
  let rest = groups.join('');
  const parts = lengths.map((length) => {
    const size = isCode ? 1 : length;
    const part = rest.slice(0, size);
    rest = rest.slice(size);
    return part;
  });
  if (rest) throw fault(widget, `has ${boxes.length} boxes, and the text is too long for them.`);
  return parts;
}

function dateInParts(widget: Widget, boxes: Box[], text: string): (string | undefined)[] {
  if (!text) return boxes.map(({ options }) => options?.[0] ?? '');
  const tokens = text.match(/\d+|\p{L}+/gu) ?? [];
  const iso = /^(\d{4})-(\d\d)$/.exec(text);
  const date = /^\d{4}-|\p{L}/u.test(text)
    ? (parseDay(text) ?? (iso && { year: Number(iso[1]), month: Number(iso[2]), day: 0 }))
    : undefined;
  // One word or number is for the first box that can hold it.
  const only = tokens.length === 1 ? boxes.findIndex((box) => partFor(box, text) !== undefined) : -1;
  if (only >= 0) return boxes.map((box, i) => (i === only ? partFor(box, text) : undefined));
  const given = date ? boxes.map(({ datePart }) => String(date[datePart!])) : tokens;
  const parts = boxes.map((box, i) => (given.length === boxes.length ? partFor(box, given[i]!) : undefined));
  if (!parts.includes(undefined)) return parts;
  const order = boxes.map(({ datePart }) => datePart).join(', ');
  throw fault(widget, `cannot hold ${quote(text)}. Write a date that it offers, as "2031-03-14" or as its ${order}.`);
}

function partFor({ options, datePart, maxLength }: Box, token: string): string | undefined {
  const number = /^\d+$/.test(token) ? Number(token) : datePart === 'month' ? monthIn(token) : undefined;
  if (!options)
    return number
      ? String(number)
          .padStart(2, '0')
          .slice(datePart === 'year' && maxLength === 2 ? -2 : 0)
      : undefined;
  const found = options.find((option) => sameText(option, token) || (!!number && parseInt(option, 10) === number));
  return found ?? (datePart === 'month' && number && options.length >= 12 ? options.slice(-12)[number - 1] : undefined);
}

/** Runs in the page. Unlike a key, this leaves no trace of the text in a report. */
function insertText(box: HTMLElement, text: string): void {
  box.focus();
  box.ownerDocument.execCommand('insertText', false, text);
}
