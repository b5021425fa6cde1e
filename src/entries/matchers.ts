// `likewise/matchers`: `toHaveXPath`, for `expect.extend` in Playwright and in vitest.
export {
  matchers,
  type XPathMatcherOptions,
  type XPathMatchers,
  type XPathValue,
} from '../playwright/xpath/matcher.js';
