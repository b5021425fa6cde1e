// Chooses in selects and autocompletes that draw their own list.
import type { Option } from '../../injected/widgets/options.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { choicesIn, sameText } from './options.js';
import { clickOption, close, KEY_MS, open, OPEN_MS } from './popup.js';
import { findOption } from './search.js';
import { fillText } from './text.js';
import { confirmed, eventually, fault, listIn, partOf, typedIn, valuesIn, type Widget } from './widget.js';

export async function chooseInCombobox(widget: Widget, wanted: string[]): Promise<void> {
  if (!wanted.length) return clearCombobox(widget);
  const picked: Option[] = [];
  const shownBefore = await valuesIn(widget);
  try {
    const before = await chosenIn(widget);
    if (wanted.length > 1 && widget.replacesSelect && !widget.multiple) throw fault(widget, 'takes only one option.');
    for (const one of wanted) picked.push(await pickOption(widget, one));
    const texts = picked.map(({ text }) => text);
    const after = await chosenIn(widget).catch((): string[] => []);
    const stale = after.filter(
      (text) => before.includes(text) && !texts.some((one) => one === text || one.split(', ').includes(text)),
    );
    if (stale.length && after.length > picked.length) await dropOthers(widget, stale, texts);
  } finally {
    await close(widget);
  }
  let shown: string[] = [];
  // "Guinea-Bissau" resembles "Guinea", so what the field showed already proves nothing.
  const isShown = ({ text, selected }: Option): boolean =>
    shown.some((one) => sameText(one, text) || (resembles(one, text) && (selected || !shownBefore.includes(one))));
  const done = async (): Promise<boolean> => {
    shown = await valuesIn(widget);
    return picked.every(isShown) && !(widget.replacesSelect && shown.length > picked.length);
  };
  if (!(await confirmed(widget, done)))
    throw fault(widget, `shows ${quote(shown.join(', '))} after choosing ${wanted.map(quote).join(', ')}.`);
}

/** Chooses the option or options that the text names. Failing that, an autocomplete that keeps free text gets it. */
export async function enterInCombobox(widget: Widget, value: string): Promise<void> {
  let wanted = [value];
  if (value.includes(',')) {
    await open(widget);
    // An autocomplete may offer nothing until there is text.
    wanted = await choicesIn(widget, value, await chosenIn(widget), widget.takesText ? KEY_MS : undefined);
  }
  try {
    await chooseInCombobox(widget, wanted);
  } catch (error) {
    if (!(widget.takesText && error instanceof LikewiseError && error.message.includes('has no option'))) throw error;
    await fillText(widget, value);
    await widget.control.evaluate((input: HTMLElement) => input.blur());
    if (await eventually(async () => (await typedIn(widget)) !== value, KEY_MS * 2)) throw error;
  }
}

export async function clearCombobox(widget: Widget): Promise<void> {
  if (widget.takesText) await widget.control.fill('');
  await removeChips(widget, await valuesIn(widget));
  for (let left = (await valuesIn(widget)).length; left; left--) {
    await widget.control.press('Backspace');
    // Where text is typed, this key is the only way, and so is worth waiting for.
    const isGone = async (): Promise<boolean> => (await valuesIn(widget)).length < left;
    if (!(await eventually(isGone, widget.takesText ? undefined : KEY_MS))) break;
  }
  if (!widget.takesText && (await valuesIn(widget)).length) await dropOthers(widget, await chosenIn(widget), []);
  await close(widget);
  if (!(await confirmed(widget, async () => !(await valuesIn(widget)).length)))
    throw fault(widget, 'cannot be emptied. Choose another option, or click its clear button.');
}

/** Returns the option as it was before the click. */
async function pickOption(widget: Widget, wanted: string): Promise<Option> {
  const before = await chosenIn(widget);
  // A chosen option may be left out of the list, and a click on it would undo the choice.
  const already = before.length && (await valuesIn(widget)).includes(wanted);
  if (already) return { text: wanted, selected: true, disabled: false };
  await open(widget);
  const option = await findOption(widget, wanted);
  if (option.selected && before.some((text) => sameText(text, option.text))) return option;
  await clickOption(widget, option.text);
  await confirmed(
    widget,
    async () => !(await listIn(widget)).open || (await chosenIn(widget)).join() !== before.join(),
  );
  return option;
}

/** Where several can be chosen, earlier choices stay until they are taken back. */
async function dropOthers(widget: Widget, stale: string[], picked: string[]): Promise<void> {
  if (await removeChips(widget, stale)) return;
  if (widget.takesText) {
    await clearCombobox(widget);
    for (const one of picked) await pickOption(widget, one);
    return;
  }
  await open(widget);
  const { options } = await listIn(widget);
  for (const { text, selected } of options) if (selected && stale.includes(text)) await clickOption(widget, text);
}

/** By their own buttons. False if some have none. */
async function removeChips(widget: Widget, texts: string[]): Promise<boolean> {
  for (const text of texts) {
    const remover = await partOf(widget, { remover: text });
    if (!remover) return false;
    await remover.click();
    if (!(await eventually(async () => !(await valuesIn(widget)).includes(text), OPEN_MS))) return false;
  }
  return true;
}

/** Without text that is only typed so far. A list of choices in one text is taken apart. */
async function chosenIn(widget: Widget): Promise<string[]> {
  if (widget.replacesSelect) return valuesIn(widget);
  if (widget.takesText) return (await typedIn(widget)) ? [] : valuesIn(widget);
  return (await valuesIn(widget)).flatMap((text) => text.split(', '));
}

/** A field may show more or less of an option than its list does: "France" for "France (+33)". */
function resembles(shown: string, option: string): boolean {
  const words = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  return sameText(shown, option) || words(shown).includes(words(option)) || words(option).includes(words(shown));
}
