import { chromium } from '@playwright/test';
import { test as base } from 'vitest';
import { findBrowser, openRules } from '../../src/entries/index.js';

/** Vitest's `test` with a real Chromium `page` and in-memory `rules` that heal on the first query. */
export const test = base
  .extend('browser', { scope: 'file' }, async ({}, { onCleanup }) => {
    await openRules();
    const browser = await chromium.launch({ executablePath: findBrowser() });
    onCleanup(() => browser.close());
    return browser;
  })
  .extend('page', async ({ browser }, { onCleanup }) => {
    const context = await browser.newContext();
    context.setDefaultTimeout(20_000);
    onCleanup(() => context.close());
    return context.newPage();
  })
  .extend('rules', () => openRules({ settleMs: 0 }));

/** The ids of what a locator finds right now. */
export const ids = (locator) => locator.evaluateAll((found) => found.map((element) => element.id));
