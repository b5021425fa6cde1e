// The browser of a benchmark.
import { chromium } from '@playwright/test';
import { findBrowser } from '../../dist/esm/playwright/browser.js';

export async function withBrowser(work) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

export async function load(page, html) {
  await page.goto('about:blank');
  await page.setContent(html);
  await painted(page);
  return page;
}

/** Adds or removes an element, so that no answer can be kept from the last query. */
export async function changePage(page) {
  await page.evaluate(() => {
    const note = document.querySelector('footer > p');
    if (note) note.remove();
    else document.querySelector('footer').insertAdjacentHTML('beforeend', '<p>Prices were just updated.</p>');
  });
  await painted(page);
}

/** Layout and paint would else be charged to whoever asks next. */
function painted(page) {
  return page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
}
