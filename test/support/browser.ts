import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from '@playwright/test';
import { test as base } from 'vitest';
import { findBrowser, openRules } from '../../src/entries/index.js';

export const PAGE_TIMEOUT_MS = 20_000;

/** Chromium, or the Firefox on PATH if `TEST_BROWSER` is "firefox". */
function launch() {
  if (process.env.TEST_BROWSER !== 'firefox')
    return chromium.launch({ executablePath: findBrowser({ headless: true }) });
  const folders = process.env.PATH.split(delimiter);
  const executablePath = ['firefox-esr', 'firefox']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error('TEST_BROWSER is "firefox", but no `firefox-esr` or `firefox` is on PATH.');
  return firefox.launch({ channel: 'moz-firefox', executablePath });
}

/** A page in a context of its own. */
export async function openPage(browser) {
  const context = await browser.newContext();
  context.setDefaultTimeout(PAGE_TIMEOUT_MS);
  return context.newPage();
}

/** Vitest's `test` with a `page` in a real browser and in-memory `rules` that heal on the first query. */
export const test = base
  .extend('browser', { scope: 'worker' }, async ({}, { onCleanup }) => {
    await openRules();
    const browser = await launch();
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
