// Notes the timers that a page sets, since some pages bring their rows after a pause and with no request.
import type { BrowserContext, Page } from '@playwright/test';

/** A longer timer is taken for a timeout or a reminder. */
const LONGEST_TIMER_MS = 3000;
const KEY = 'likewise.timers';

type Timers = Map<unknown, { set: number; due: number }>;

export async function watchTimers(context: BrowserContext): Promise<void> {
  await context.addInitScript(
    ([key, longest]) => {
      const timers: Timers = new Map();
      Object.defineProperty(globalThis, Symbol.for(key), { value: timers });
      globalThis.setTimeout = new Proxy(setTimeout, {
        apply(target, self, args: [unknown, number]) {
          const id: unknown = Reflect.apply(target, self, args);
          const now = Date.now();
          for (const [other, { due }] of timers)
            if (due < now) timers.delete(other);
            else break;
          if (args[1] > 0 && args[1] <= longest) timers.set(id, { set: now, due: now + Number(args[1]) });
          return id;
        },
      });
      globalThis.clearTimeout = new Proxy(clearTimeout, {
        apply(target, self, args: [unknown]) {
          timers.delete(args[0]);
          Reflect.apply(target, self, args);
        },
      });
    },
    [KEY, LONGEST_TIMER_MS] as const,
  );
}

/** When the last of the timers that were set between these times is due. 0 if there is none, or none was noted. */
export function timersDue(page: Page, from: number, to: number): Promise<number> {
  return page.evaluate(
    ([key, start, end]) => {
      const timers = (globalThis as unknown as Record<symbol, Timers | undefined>)[Symbol.for(key)];
      let latest = 0;
      timers?.forEach(({ set, due }) => (latest = set >= start && set <= end ? Math.max(latest, due) : latest));
      return latest;
    },
    [KEY, from, to] as const,
  );
}
