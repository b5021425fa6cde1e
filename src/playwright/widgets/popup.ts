// Opens and closes the list that a widget draws, and clicks its options.
import { setTimeout as sleep } from 'node:timers/promises';
import { errors } from '@playwright/test';
import { quote } from '../../rule/error.js';
import { ask, eventually, fault, listIn, partOf, type Widget } from './widget.js';

/** How long a list gets to open before the keyboard is tried. */
export const OPEN_MS = 1000;
/** How long a widget gets to answer a key that it may not know. */
export const KEY_MS = 500;
/** How long a list may take to fade out. */
const FADE_MS = 3000;
/** How long an option may take to hold still. */
const CLICK_MS = 15_000;

export async function open(widget: Widget): Promise<void> {
  const isOpen = async (): Promise<boolean> => (await listIn(widget)).open;
  if (await isOpen()) return;
  await ask(widget.frame, 'watchForPopup', widget.field);
  if (await ask(widget.frame, 'approachTo', widget.control)) {
    await (widget.takesText ? widget.control : ((await partOf(widget, 'opener')) ?? widget.control)).click();
    // An autocomplete may open only once there is text.
    if ((await eventually(isOpen, widget.takesText ? KEY_MS : OPEN_MS)) || widget.kind === 'text') return;
  } else {
    await widget.control.waitForElementState('enabled');
    await (await partOf(widget, 'surface', widget.control))!.hover();
  }
  await widget.control.press('ArrowDown');
  await eventually(isOpen, widget.takesText ? KEY_MS : undefined);
}

/** Escape goes only to a list that stays open, since it would otherwise close the dialog around the field. */
export async function close(widget: Widget): Promise<void> {
  const isClosed = async (): Promise<boolean> => !(await listIn(widget).catch(() => undefined))?.open;
  const faded = (): Promise<unknown> =>
    Promise.race([ask(widget.frame, 'animationsEnd', widget.field).catch(() => {}), sleep(FADE_MS, 0, { ref: false })]);
  // A web component that is reopened while it fades out is hidden by the end of that fade, though it says it is open.
  await faded();
  if (!(await isClosed())) {
    await widget.frame.page().keyboard.press('Escape');
    await eventually(isClosed, OPEN_MS);
    await faded();
  }
  await ask(widget.frame, 'stopWatching', widget.field).catch(() => {});
}

/** A list that is still filtering redraws its rows, reuses them for other options, or closes. */
export async function clickOption(widget: Widget, text: string): Promise<void> {
  let failure: unknown;
  let timeout = OPEN_MS;
  const clicked = await eventually(async () => {
    await open(widget);
    const option = await partOf(widget, { option: text });
    if (!option) return false;
    try {
      await option.hover({ timeout });
    } catch (error) {
      if (!(error instanceof errors.TimeoutError) && !isDetachment(error)) throw error;
      [failure, timeout] = [error, timeout * 2];
      return false;
    }
    const again = await partOf(widget, { option: text });
    if (!(await option.evaluate((first, second) => first === second, again))) return false;
    return option.click().then(
      () => true,
      (error: unknown) => (isDetachment(error) ? false : Promise.reject(error)),
    );
  }, CLICK_MS);
  if (!clicked) throw failure ?? fault(widget, `closed its list before ${quote(text)} could be chosen.`);
}

function isDetachment(error: unknown): boolean {
  return String(error).includes('not attached');
}
