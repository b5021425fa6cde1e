import { test as base } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { launch } from '../../src/playwright/launch.js';

export const PAGE_TIMEOUT_MS = 20_000;

/** A page in a context of its own. */
export async function openPage(browser) {
  const context = await browser.newContext();
  context.setDefaultTimeout(PAGE_TIMEOUT_MS);
  return context.newPage();
}

/** Vitest's `test` with a `page` in Chromium, or the browser in `TEST_BROWSER`, and in-memory `rules` that heal on the first query. */
export const test = base
  .extend('browser', { scope: 'worker' }, async ({}, { onCleanup }) => {
    await openRules();
    const browser = await launch(process.env.TEST_BROWSER ?? 'chromium');
    onCleanup(() => browser.close());
    return browser;
  })
  .extend('page', async ({ browser }, { onCleanup }) => {
    const page = await openPage(browser);
    onCleanup(() => page.context().close());
    return page;
  })
  .extend('rules', () => openRules({ settleMs: 0 }));

/** The ids of what a locator finds right now. */
export const ids = (locator) => locator.evaluateAll((found) => found.map((element) => element.id));
