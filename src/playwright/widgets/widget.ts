// A field held for the length of one action, with the means to ask the page about it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElementHandle, Frame, Locator } from '@playwright/test';
import type * as Tools from '../../injected/widgets.entry.js';
import type { Description } from '../../injected/widgets/kind.js';
import type { List } from '../../injected/widgets/options.js';
import type { Part } from '../../injected/widgets/parts.js';
import { LikewiseError } from '../../rule/error.js';
import { pageTools } from '../scripts/page-tools.js';

/** How long a widget gets to show the outcome of an action. */
const PATIENCE_MS = 5000;
const POLL_MS = 25;
const RETRIES = 2;

export const ask = pageTools<typeof Tools>('widgets');

export interface Widget extends Description {
  locator: Locator;
  field: ElementHandle;
  control: ElementHandle;
  frame: Frame;
  /** Everything to release after the action. */
  held: { dispose(): Promise<void> }[];
}

/** Starts again if the page replaces the field midway, as it may when another field changes. */
export async function withWidget<T>(
  locator: Locator,
  work: (widget: Widget) => Promise<T>,
  retries = RETRIES,
): Promise<T> {
  const field = (await locator.elementHandle())!;
  const held: Widget['held'] = [field];
  try {
    const page = locator.page();
    const frame = (page.frames().length > 1 && (await field.ownerFrame())) || page.mainFrame();
    const widget = {
      ...(await ask(frame, 'describe', field)),
      locator,
      field,
      control: field as ElementHandle,
      frame,
      held,
    };
    if (!widget.isControl) widget.control = (await partOf(widget, 'control')) ?? field;
    return await work(widget);
  } catch (error) {
    if (!retries || !(await isGone(field)) || !(await locator.count().catch(() => 0))) throw error;
    return await withWidget(locator, work, retries - 1);
  } finally {
    for (const handle of held) handle.dispose().catch(() => {});
  }
}

export async function partOf(widget: Widget, part: Part, of = widget.field): Promise<ElementHandle | null> {
  const box = await widget.frame.evaluateHandle(() => ({ part: undefined }));
  await ask(widget.frame, 'pick', of, part, box);
  const found = await box.getProperty('part');
  widget.held.push(box, found);
  return found.asElement();
}

/** The locator where it finds the control itself, because it outlasts a redraw and shows in traces. */
export function targetOf(widget: Widget): Locator | ElementHandle {
  return widget.isControl ? widget.locator : widget.control;
}

/** Clicks a checkbox or radio, also one that is hidden behind its widget's drawing. */
export async function press(widget: Widget, element: ElementHandle): Promise<void> {
  if (await ask(widget.frame, 'approachTo', element)) return element.click();
  await element.waitForElementState('enabled');
  // The label must be within a person's reach, but a click on it could land on a link in its text.
  await (await partOf(widget, 'surface', element))!.click({ trial: true });
  await element.evaluate((control: HTMLElement) => {
    control.focus();
    control.click();
  });
}

/** Whether the check came true in time. */
export async function eventually(check: () => Promise<boolean>, timeout = PATIENCE_MS): Promise<boolean> {
  const deadline = Date.now() + timeout;
  for (;;) {
    // The last look begins after the deadline, so that a slow page is not taken for a wrong one.
    const late = Date.now() >= deadline;
    if (await check()) return true;
    if (late) return false;
    await sleep(POLL_MS);
  }
}

/** Like `eventually`, for an outcome. A page that has removed the field or moved on has taken the input. */
export function confirmed(widget: Widget, check: () => Promise<boolean>, timeout?: number): Promise<boolean> {
  const gone = (): Promise<boolean> => isGone(widget.control);
  return eventually(async () => {
    try {
      return (await check()) || (await gone());
    } catch (error) {
      if (await gone()) return true;
      throw error;
    }
  }, timeout);
}

export function listIn({ frame, field }: Widget): Promise<List> {
  return ask(frame, 'listOf', field);
}

export function typedIn({ frame, field }: Widget): Promise<string | undefined> {
  return ask(frame, 'typedOf', field);
}

export function valuesIn({ frame, field }: Widget): Promise<string[]> {
  return ask(frame, 'valuesOf', field);
}

/** `complaint` goes on from the field's name: "has no option …". */
export function fault({ locator }: Widget, complaint: string): LikewiseError {
  return new LikewiseError(`The ${locator.description() ?? `field ${String(locator)}`} ${complaint}`);
}

export function isGone(element: ElementHandle): Promise<boolean> {
  return element.evaluate((node) => !node.isConnected).catch(() => true);
}

/** Clicks a field, or what is drawn for it. */
export function clickField(field: Locator): Promise<void> {
  return withWidget(field, async (widget) => {
    const isReachable = await ask(widget.frame, 'approachTo', widget.control);
    await (isReachable ? targetOf(widget) : (await partOf(widget, 'surface', widget.control))!).click();
  });
}
