// `likewise/xpath`: XPath 3.1 in Playwright's locators and assertions.
import { test as base, expect as baseExpect } from '@playwright/test';
import { matchers } from './matchers.js';
import { registerXPath } from '../playwright/xpath/engine.js';

export { byXPath, registerXPath } from '../playwright/xpath/engine.js';
export type { XPathOptions } from '../xpath/evaluate.js';

/** Playwright's `test` with the `xpath3=` engine registered. Join it to others with `mergeTests`. */
export const test = base.extend<object, { xpathEngine: void }>({
  xpathEngine: [async ({}, use) => use(await registerXPath()), { scope: 'worker', auto: true, box: true }],
});

/** Playwright's `expect` with `toHaveXPath`. */
export const expect = baseExpect.extend(matchers);
