// Lets the locators that a screenshot assertion is given heal first. Playwright asks for a mask only once, and does not wait.
import type { Locator, Page } from '@playwright/test';
import { hooksOf } from './locator/hooks.js';
import { QueryHooks } from './locator/query.js';
import { isThere } from './scope.js';
import { unreported } from './settings.js';

interface Screenshots {
  _expectScreenshot?(this: void, options: { locator?: Locator; mask?: Locator[] }): Promise<unknown>;
}

const watched = new WeakSet<Page>();

export function healMasksOn(page: Page): void {
  const original = (page as Screenshots)._expectScreenshot;
  if (!original || watched.has(page)) return;
  watched.add(page);
  (page as Screenshots)._expectScreenshot = async (options) => {
    const hooks = [options.locator ?? [], options.mask ?? []].flat().map(hooksOf);
    const own = hooks.filter((one): one is QueryHooks => one instanceof QueryHooks && 'heal' in one.target.query);
    // A mask whose scope is not there is simply absent.
    await unreported(page, () =>
      Promise.allSettled(own.map(async (one) => (await isThere(one.target.scope)) && one.settle())),
    );
    return Reflect.apply(original, page, [options]) as Promise<unknown>;
  };
}
