// Playwright settings that Likewise must honour, and that Playwright has no public getter for. Tests pin each.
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
