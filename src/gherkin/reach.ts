// Waits until what a step names is there, once, and can be used.
import { setTimeout as sleep } from 'node:timers/promises';
import { errors, type Locator } from '@playwright/test';
import type { Standing } from '../injected/protocol.js';
import { bestFindings, type Finding } from '../playwright/locator/frames.js';
import { queryHooksOf } from '../playwright/locator/query.js';
import { search } from '../playwright/locator/virtual.js';
import { deadlineAfter, defaultTimeoutOf } from '../playwright/settings.js';
import { holdIdFor, noteHold } from '../playwright/widgets/text.js';
import { LikewiseError } from '../rule/error.js';

const POLL_MS = 100;
/** While one view fades into the next, both are on the screen. While a menu opens, its items are not. */
const GRACE_MS = 500;

/** How a thing must stand for a step to go on. */
export const READY = {
  /** For a click. A button may be transparent until the pointer is on it. */
  clickable: ['usable', 'plain', 'unseen'],
  pointable: ['usable', 'plain', 'unseen', 'disabled', 'covered'],
  fillable: ['usable'],
  /** For a scope, or a file input. */
  present: ['usable', 'plain', 'disabled', 'covered', 'unseen', 'hidden'],
} satisfies Record<string, Standing[]>;

/** Several things answer to what a step names. The step's runner adds how to name each. */
export class Tie extends LikewiseError {
  constructor(
    readonly locator: Locator,
    message: string,
  ) {
    super(message);
  }
}

const points = new WeakMap<Locator, Finding['point']>();

/**
 * Gives the locator in the frame where it was found, within the timeout of the page's actions.
 * With `typed`, the text that comes next, a text box is made ready for it in the same request.
 */
export async function reach(locator: Locator, ready: Standing[], typed?: string): Promise<Locator> {
  const timeout = defaultTimeoutOf(locator.page());
  const hooks = queryHooksOf(locator);
  const deadline = deadlineAfter(timeout);
  let tiedSince: number | undefined;
  let unseenSince: number | undefined;
  for (let isLast = false; ; await sleep(POLL_MS)) {
    const waiting = isLast
      ? { timeout: Math.max(timeout, 1000) }
      : { until: ready, timeout: timeout && Math.max(deadline - Date.now(), 1) };
    const holdAs = typed === undefined ? undefined : holdIdFor(locator, typed);
    const found = bestFindings(await search(locator, { ...waiting, holdAs }).catch(unlessTimeout));
    const count = found.reduce((sum, one) => sum + one.count, 0);
    const isReady = !!found[0] && ready.includes(found[0].standing);
    const isUnseen = ready === READY.clickable && count === 1 && found[0]!.standing === 'unseen';
    unseenSince = isUnseen ? (unseenSince ?? Date.now()) : undefined;
    if (isUnseen && Date.now() < Math.min(unseenSince! + GRACE_MS, deadline)) continue;
    if (isReady && count === 1) {
      const pinned = hooks.pinnedTo(found[0]!);
      points.set(pinned, found[0]!.point);
      if (found[0]!.hold) noteHold(pinned, found[0]!.hold);
      return pinned;
    }
    // Among several that are hidden, the one that is meant may yet be shown.
    const isTie = isReady && (isLast || !/hidden|unseen/.test(found[0]!.standing));
    tiedSince = isTie ? (tiedSince ?? Date.now()) : undefined;
    if (
      isTie &&
      (found[0]!.standing !== 'unseen' || ready === READY.present) &&
      (isLast || Date.now() - tiedSince! >= GRACE_MS)
    )
      throw new Tie(locator, `${hooks.description} is ambiguous. It finds ${count} elements.`);
    if (isLast) throw new LikewiseError(`${await whyMissed(locator)}\nThe step waited ${timeout} ms.`);
    isLast = Date.now() >= deadline;
  }
}

/** Where to point at what `reach` gave, if its middle is taken by something else. */
export function pointOn(locator: Locator): { position?: { x: number; y: number } } {
  return { position: points.get(locator) };
}

export async function whyMissed(locator: Locator): Promise<string> {
  const hooks = queryHooksOf(locator);
  return (await hooks.explain()) || `${hooks.description} was not there in time.`;
}

function unlessTimeout(error: unknown): Finding[] {
  if (error instanceof errors.TimeoutError || isNavigation(error)) return [];
  throw error;
}

export function isNavigation(error: unknown): boolean {
  return /context was destroyed|Cannot find context|page navigated/i.test(String(error));
}
