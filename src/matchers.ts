// `likewise/matchers`: `toHaveXPath`, for `expect.extend` in Playwright and in vitest.
import {
  toHaveXPath,
  type MatcherResult,
  type XPathMatcherOptions,
  type XPathValue,
} from './playwright/xpath/matcher.js';

export type { XPathMatcherOptions, XPathValue };

type Arguments = [xpath: string, expected?: XPathValue | XPathMatcherOptions, options?: XPathMatcherOptions];

/** For vitest's types: `declare module 'vitest' { interface Matchers<T> extends XPathMatchers {} }`. */
export interface XPathMatchers {
  /** The XPath finds something; or an item with this value or pattern; or `{ count }` items. Retries on a page. */
  toHaveXPath(...args: Arguments): Promise<void>;
}

/** Pass it to `expect.extend`. It is typed as asynchronous, so that a linter asks for the `await` that pages need. */
export const matchers = { toHaveXPath } as {
  toHaveXPath: (subject: unknown, ...args: Arguments) => Promise<MatcherResult>;
};
