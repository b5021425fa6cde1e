// Where a locator looks.
import type { Frame, FrameLocator, Locator, Page } from '@playwright/test';

/** A page, a frame, or a part of either. */
export type Scope = Page | Frame | FrameLocator | Locator;

export function pageOf(scope: Scope): Page {
  return scope.locator(':root').page();
}

/** A page or a frame is taken to be. */
export async function isThere(scope: Scope): Promise<boolean> {
  return !('count' in scope) || (await scope.count()) > 0;
}
