// Registers the XPath 3.1 selector engine, and makes locators for it.
import type { Locator } from '@playwright/test';
import { LikewiseError } from '../../rule/error.js';
import type { XPathOptions } from '../../xpath/evaluate.js';
import { parseXQueryX } from '../../xpath/parse.js';
import { registerLazily } from '../engine/lazy.js';
import type { Scope } from '../session.js';

const ENGINE = 'xpath3';

// On globalThis, because the ESM and the CommonJS build may both be loaded, and a name registers only once.
const shared = globalThis as { [key: symbol]: Promise<void> | undefined };
const REGISTRATION = Symbol.for('likewise.xpath');

/** Makes `page.locator('xpath3=…')` work. Call it before pages are opened; calling it again does no harm. */
export function registerXPath(): Promise<void> {
  return (shared[REGISTRATION] ??= registerLazily(ENGINE, 'xpath'));
}

/** A locator for XPath 3.1, with variables and namespaces. A syntax error is thrown at once. */
export function byXPath(scope: Scope, xpath: string, { variables, namespaces }: XPathOptions = {}): Locator {
  if (!shared[REGISTRATION])
    throw new LikewiseError(
      "Call `await registerXPath()` before the page is opened, or use `test` from 'likewise/xpath'.",
    );
  parseXQueryX(xpath);
  // Playwright splits selectors at ">>" and pairs up quotes, so users' text must show neither.
  const encoded = encodeURIComponent(JSON.stringify({ xpath, variables, namespaces })).replaceAll("'", '%27');
  return scope
    .locator(`${ENGINE}=${encoded}`)
    .describe(variables ? `${xpath} with ${JSON.stringify(variables)}` : xpath);
}
