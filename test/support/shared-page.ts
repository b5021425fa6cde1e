// For tests that only set markup and ask about it. A new window costs more than such a test does.
import { vi } from 'vitest';
import { openPage, PAGE_TIMEOUT_MS, test as base } from './browser.js';

const SCRIPT = /<script|\son\w+=/;
const SHADOW_HOST = '<p><template shadowrootmode=open></template></p>';

/**
 * As `test` of browser.ts, but `page` may be the window of the test before, with a new document.
 * A window is given up once it has navigated, run a script of the page, or seen a failure. A test that changes its page
 * or context in another lasting way, such as with a route or a clock, needs the one of browser.ts.
 */
export const test = base
  .extend('spare', { scope: 'worker' }, () => ({ page: undefined }))
  .extend('page', async ({ browser, spare, task }, { onCleanup }) => {
    const page = spare.page ?? (await openPage(browser));
    spare.page = undefined;
    const setContent = vi.spyOn(page, 'setContent');
    onCleanup(async () => {
      const hadScript = setContent.mock.calls.some(([html]) => SCRIPT.test(html));
      setContent.mockRestore();
      if (hadScript || page.url() !== 'about:blank' || task.result.state === 'fail') return page.context().close();
      page.setDefaultTimeout(PAGE_TIMEOUT_MS);
      // Firefox refuses a point outside the window.
      const { width, height } = page.viewportSize();
      const away = browser.browserType().name() === 'firefox' ? [width - 1, height - 1] : [-1, -1];
      await Promise.all([page.mouse.move(...away), page.setContent(SHADOW_HOST)]);
      // After a use of `innerHTML`, Chromium makes no more shadow roots from markup in that window.
      if (await page.evaluate(() => !!document.querySelector('p').shadowRoot)) spare.page = page;
      else await page.context().close();
    });
    return page;
  });
