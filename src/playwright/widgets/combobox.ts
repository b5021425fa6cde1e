// Chooses in selects and autocompletes that draw their own list, which may be virtual or still loading.
import { setTimeout as sleep } from 'node:timers/promises';
import type { List, Option } from '../../injected/widgets/options.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { matchOption, noSuchOption, sameText, splitChoices } from './options.js';
import { fillText } from './text.js';
import { ask, confirmed, eventually, fault, partOf, valuesIn, type Widget } from './widget.js';

/** How long a list gets to open before the keyboard is tried. */
const OPEN_MS = 1000;
/** How long a list that says it is loading may take. */
const LOADING_MS = 30_000;
/** How long a widget gets to answer a key that it may not know. */
const KEY_MS = 500;
/** How long a list may take to fade out. */
const FADE_MS = 3000;
/** A list that loads more as it is scrolled may have no end. */
const MAX_PAGES = 500;

export async function chooseInCombobox(widget: Widget, wanted: string[]): Promise<void> {
  if (!wanted.length) return clearCombobox(widget);
  const picked: Option[] = [];
  const shownBefore = await valuesIn(widget);
  try {
    const before = await chosenIn(widget);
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
    return picked.every(isShown);
  };
  if (!(await confirmed(widget, done)))
    throw fault(widget, `shows ${quote(shown.join(', '))} after choosing ${wanted.map(quote).join(', ')}.`);
}

/** Chooses the option or options that the text names. Failing that, an autocomplete that keeps free text gets it. */
export async function enterInCombobox(widget: Widget, value: string): Promise<void> {
  let wanted = [value];
  if (value.includes(',')) {
    await open(widget);
    const { options } = await listIn(widget);
    wanted = splitChoices(value, [...options, ...(await chosenIn(widget)).map((text) => ({ text }))]);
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
  for (let left = (await valuesIn(widget)).length; left; left--) {
    await widget.control.press('Backspace');
    if (!(await eventually(async () => (await valuesIn(widget)).length < left, KEY_MS))) break;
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

async function findOption(widget: Widget, wanted: string): Promise<Option> {
  const seen: string[] = [];
  let found: Option | undefined;
  const look = async (): Promise<boolean> => {
    const { options } = await listIn(widget);
    seen.push(...options.map(({ text }) => text).filter((text) => !seen.includes(text)));
    return !!(found = matchOption(widget, options, wanted));
  };
  const scan = async (): Promise<boolean> => {
    await ask(widget.frame, 'scrollList', widget.field, 'top');
    for (let page = 0; page < MAX_PAGES && !(await look()); page++)
      if (!(await ask(widget.frame, 'scrollList', widget.field, 'next'))) break;
    return !!found;
  };
  const wait = async (): Promise<boolean> => {
    if (!(await eventually(look))) await eventually(async () => !(await listIn(widget)).busy, LOADING_MS);
    return !!found || scan();
  };
  // The widget may filter by something other than the text that it shows.
  const scanUnfiltered = async (): Promise<boolean> => {
    await widget.control.fill('');
    await open(widget);
    await eventually(async () => (await listIn(widget)).options.length > 0, OPEN_MS);
    return scan();
  };
  if (await look()) return found!;
  if (widget.takesText) {
    const typed = await typedIn(widget);
    await widget.control.fill(wanted);
    if (await eventually(look, OPEN_MS)) return found!;
    if (!(await listIn(widget)).busy && (await scanUnfiltered())) return found!;
    await widget.control.fill(wanted);
    if ((await wait()) || (await scanUnfiltered())) return found!;
    await widget.control.fill(typed ?? '');
  } else if ((await scan()) || (await wait())) return found!;
  throw noSuchOption(widget, wanted, seen);
}

/** A list that is still filtering redraws its rows, or reuses them for other options. */
async function clickOption(widget: Widget, text: string): Promise<void> {
  let failure: unknown;
  const clicked = await eventually(async () => {
    const option = await partOf(widget, { option: text });
    try {
      await option?.hover({ timeout: LOADING_MS });
      const again = await partOf(widget, { option: text });
      if (!option || !(await option.evaluate((first, second) => first === second, again))) return false;
      await option.click();
      return true;
    } catch (error) {
      if (!/not attached/.test(String((failure = error)))) throw error;
      return false;
    }
  });
  if (!clicked) throw failure ?? fault(widget, `closed its list before ${quote(text)} could be chosen.`);
}

/** Where several can be chosen, earlier choices stay until they are taken back. */
async function dropOthers(widget: Widget, stale: string[], picked: string[]): Promise<void> {
  if (widget.takesText) {
    await clearCombobox(widget);
    for (const one of picked) await pickOption(widget, one);
    return;
  }
  await open(widget);
  const { options } = await listIn(widget);
  for (const { text, selected } of options) if (selected && stale.includes(text)) await clickOption(widget, text);
}

async function open(widget: Widget): Promise<void> {
  const isOpen = async (): Promise<boolean> => (await listIn(widget)).open;
  if (await isOpen()) return;
  if (await ask(widget.frame, 'approachTo', widget.control)) {
    await widget.control.click();
    // An autocomplete may open only once there is text.
    if ((await eventually(isOpen, widget.takesText ? KEY_MS : OPEN_MS)) || widget.kind === 'text') return;
  } else {
    await widget.control.waitForElementState('enabled');
    await (await partOf(widget, 'surface', widget.control))!.hover();
  }
  await widget.control.press('ArrowDown');
  await eventually(isOpen, widget.takesText ? KEY_MS : undefined);
}

/** Escape goes only to an open list, since it would otherwise close the dialog around the field. */
async function close(widget: Widget): Promise<void> {
  const isClosed = (): Promise<boolean> =>
    listIn(widget).then(
      ({ open }) => !open,
      () => true,
    );
  if (!(await isClosed())) {
    await widget.frame.page().keyboard.press('Escape');
    await eventually(isClosed, OPEN_MS);
  }
  // A web component that is reopened while it fades out is hidden by the end of that fade, though it says it is open.
  await Promise.race([widget.control.evaluate(animationsEnd).catch(() => {}), sleep(FADE_MS, 0, { ref: false })]);
}

/** Runs in the page. */
async function animationsEnd(control: Element): Promise<void> {
  const root = control.getRootNode();
  if (!(root instanceof ShadowRoot)) return;
  const frame = (): Promise<unknown> => new Promise(requestAnimationFrame);
  const running = (tree: ShadowRoot): Animation[] => [
    ...tree.getAnimations().filter(({ effect }) => effect?.getTiming().iterations !== Infinity),
    ...[...tree.querySelectorAll('*')].flatMap(({ shadowRoot }) => (shadowRoot ? running(shadowRoot) : [])),
  ];
  await frame().then(frame);
  await Promise.allSettled(running(root).map(({ finished }) => finished));
  // The component hears of the end only with the next frame.
  await frame().then(frame);
}

/** Without text that is only typed so far. A list of choices in one text is taken apart. */
async function chosenIn(widget: Widget): Promise<string[]> {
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

function listIn({ frame, field }: Widget): Promise<List> {
  return ask(frame, 'listOf', field);
}

function typedIn({ frame, field }: Widget): Promise<string | undefined> {
  return ask(frame, 'typedOf', field);
}
