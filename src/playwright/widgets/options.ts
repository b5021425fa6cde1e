// Matches option texts, and chooses among options that are all on the page: a select's, a group's, a list box's.
import type { Option } from '../../injected/widgets/options.js';
import { nearest, quote } from '../../rule/error.js';
import { squeeze } from '../../tree/text.js';
import { confirmed, fault, listIn, partOf, press, targetOf, valuesIn, type Widget } from './widget.js';

const LISTED_OPTIONS = 20;

export async function chooseInSelect(widget: Widget, wanted: string[]): Promise<void> {
  if (wanted.length > 1 && !widget.multiple) throw fault(widget, 'takes only one option.');
  const { options, chosen } = await awaitOptions(widget, wanted);
  const indexes = chosen.map((option) => ({ index: options.indexOf(option) }));
  await targetOf(widget).selectOption(indexes);
  await confirmChosen(widget, chosen);
}

export async function chooseAmongShown(widget: Widget, wanted: string[]): Promise<void> {
  const { chosen } = await awaitOptions(widget, wanted);
  const click = async (text: string): Promise<void> => press(widget, (await partOf(widget, { option: text }))!);
  for (const { text, selected } of chosen) if (!selected) await click(text);
  // Where only one can be chosen, the others have let go by now.
  const texts = chosen.map(({ text }) => text);
  await confirmed(widget, async () => (await valuesIn(widget)).includes(texts.at(-1) ?? '') || !texts.length);
  const left = await valuesIn(widget).catch(() => []);
  for (const text of left) if (!texts.includes(text)) await click(text);
  await confirmChosen(widget, chosen);
}

/** The option with this whole text. Case and spacing count only between options that differ in nothing else. */
export function matchOption(widget: Widget, options: Option[], wanted: string): Option | undefined {
  const exact = options.filter(({ text }) => text === wanted);
  const whole = exact.length ? exact : options.filter(({ text }) => sameText(text, wanted));
  // A list that is still filtering or loading may not have the whole text yet.
  const found =
    whole.length || widget.kind === 'combobox' || widget.kind === 'text'
      ? whole
      : options.filter((option) => isShortFor(option, wanted));
  const enabled = found.filter(({ disabled }) => !disabled);
  // A native select often repeats its favourite options at the top.
  if (enabled.length > 1 && !(enabled[0]!.value && enabled.every(({ value }) => value === enabled[0]!.value)))
    throw fault(widget, `has ${enabled.length} options ${quote(wanted)}, and nothing tells them apart.`);
  if (found.length && !enabled.length) throw fault(widget, `has the option ${quote(wanted)}, but it is disabled.`);
  return enabled[0];
}

/** A hint may be left off: "Courier" for "Courier (costs extra)". */
export function isShortFor({ shortTexts = [] }: Option, wanted: string): boolean {
  return shortTexts.some((short) => sameText(short, wanted));
}

export function sameText(a: string, b: string): boolean {
  const plain = (text: string): string => squeeze(text.normalize('NFKC')).toLowerCase();
  return plain(a) === plain(b);
}

/** "A, B" is two choices, unless an option reads just so. To tell, it waits for options that are still loading. */
export async function choicesIn(
  widget: Widget,
  value: string,
  chosen: string[] = [],
  timeout?: number,
): Promise<string[]> {
  if (!value.includes(',') && value) return [value];
  const parts = value.split(',').map((part) => part.trim());
  let texts: string[] = [];
  const offered = (wanted: string): boolean => texts.some((text) => sameText(text, wanted));
  await confirmed(
    widget,
    async () => {
      texts = [...(await listIn(widget)).options.map(({ text }) => text), ...chosen];
      return !value || [value, ...parts].some(offered);
    },
    timeout,
  );
  if (offered(value)) return [value];
  return !value ? [] : parts.some(offered) ? parts : [value];
}

export function noSuchOption(widget: Widget, wanted: string, offered: string[]): Error {
  const texts = [...new Set(offered)].filter(Boolean);
  const many = texts.length > LISTED_OPTIONS;
  const listed = (many ? nearest(wanted, texts, LISTED_OPTIONS) : texts).map(quote).join(', ');
  const rest = !texts.length
    ? 'It shows no options.'
    : many
      ? `The nearest of ${texts.length}: ${listed}.`
      : `It has: ${listed}.`;
  return fault(widget, `has no option ${quote(wanted)}. ${rest}`);
}

/** Options may still be loading, as when they depend on another field. */
async function awaitOptions(widget: Widget, wanted: string[]): Promise<{ options: Option[]; chosen: Option[] }> {
  let options: Option[] = [];
  let missing: string | undefined;
  await confirmed(widget, async () => {
    ({ options } = await listIn(widget));
    missing = wanted.find(
      (one) => !options.some((option) => !option.disabled && (sameText(option.text, one) || isShortFor(option, one))),
    );
    return missing === undefined;
  });
  const chosen = wanted.flatMap((one) => matchOption(widget, options, one) ?? []);
  const texts = options.map(({ text }) => text);
  if (missing !== undefined) throw noSuchOption(widget, missing, texts);
  return { options, chosen };
}

async function confirmChosen(widget: Widget, chosen: Option[]): Promise<void> {
  const list = (texts: string[]): string =>
    [...new Set(texts)].filter(Boolean).sort().map(quote).join(', ') || 'nothing';
  const wanted = list(chosen.map(({ text }) => text));
  let shown = '';
  if (!(await confirmed(widget, async () => (shown = list(await valuesIn(widget))) === wanted)))
    throw fault(widget, `shows ${shown} after choosing ${wanted}.`);
}
