// Reads elements through the selector engine. A handle would make Playwright start up in the page's own world too,
// which costs each document more than all of Likewise does.
import type { Locator } from '@playwright/test';
import type * as Readers from '../../injected/read.entry.js';
import { pageScript } from '../../project/package-files.js';
import { LikewiseError } from '../../rule/error.js';
import { selectorFor } from './register.js';

export type Reader = keyof typeof Readers;
type Reading<Name extends Reader> = ReturnType<(typeof Readers)[Name]>;

/** Waits until the locator finds something, and gives a result for each element. */
export async function readEach<Name extends Reader>(
  locator: Locator,
  reader: Name,
  argument?: number,
): Promise<Reading<Name>[]> {
  const subject = locator.description() ?? 'the page';
  const reading = locator.locator(selectorFor({ ask: 'read', reader, argument })).describe(subject);
  for (;;) {
    const [state, ...results] = (await reading.textContent())!.split('\n').map((line) => JSON.parse(line) as never);
    if (typeof state === 'string') throw new LikewiseError(state);
    if (state) return results;
    const script = pageScript('read');
    await locator
      .locator(selectorFor({ ask: 'load', script }))
      .describe(subject)
      .count();
  }
}

/** As `readEach`, but several elements are Playwright's own error. */
export async function readOne<Name extends Reader>(
  locator: Locator,
  reader: Name,
  argument?: number,
): Promise<Reading<Name>> {
  for (;;) {
    const results = await readEach(locator, reader, argument);
    if (results.length === 1) return results[0]!;
    await locator.waitFor({ state: 'attached' });
  }
}
