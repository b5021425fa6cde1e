// What Likewise needs of Playwright, and Playwright has no public way to. Tests pin each.
import type { Page } from '@playwright/test';
import { DEFAULT_TEST_ID } from '../view/test-id.js';

const DEFAULT_TIMEOUT_MS = 30_000;

/** How long an action on the page waits. Zero means for ever. */
export function defaultTimeoutOf(page: Page): number {
  const settings = (page as { _timeoutSettings?: { timeout?(options: object): unknown } })._timeoutSettings;
  const answer = settings?.timeout?.({}) as number | { timeout?: number } | undefined;
  return (typeof answer === 'object' ? answer.timeout : answer) ?? DEFAULT_TIMEOUT_MS;
}

/** The project's `testIdAttribute`, unless it is the default. */
export function testIdAttributeOf(page: Page): string | undefined {
  const selector = (page.getByTestId('x') as { _selector?: string })._selector;
  const name = /\[([\w:.-]+)=/.exec(selector ?? '')?.[1];
  return name === DEFAULT_TEST_ID ? undefined : name;
}

/** Runs calls that are Likewise's own business, so that they are no steps in the test's report or trace. */
export function unreported<Result>(page: Page, work: () => Promise<Result>): Promise<Result> {
  const owner = page as { _wrapApiCall?(work: () => Promise<Result>, options: object): Promise<Result> };
  return owner._wrapApiCall ? owner._wrapApiCall(work, { internal: true }) : work();
}

/** Playwright's option `locateOnlyVisible`. */
export function locatesOnlyVisible(page: Page): boolean {
  return !!(page.context() as { _options?: { locateOnlyVisible?: boolean } })._options?.locateOnlyVisible;
}

/** A timeout of zero means for ever. */
export function deadlineAfter(timeout: number): number {
  return timeout ? Date.now() + timeout : Infinity;
}
