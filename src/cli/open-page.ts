// Opens a page for a command to read, and lets its scripts finish drawing it.
import type { BrowserContext, Page } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';

const LONGEST_LOAD_MS = 3000;

export async function openPage(context: BrowserContext, url: string): Promise<Page> {
  const page = await context.newPage();
  const response = await page.goto(url).catch((cause: Error) => {
    const reason = /net::\w+|Timeout/.exec(cause.message)?.[0] ?? cause.message.split('\n')[0];
    throw new LikewiseError(`${url} did not open (${reason}). Check the address, and that the site runs.`, { cause });
  });
  if (response && response.status() >= 400)
    throw new LikewiseError(`${url} answered ${response.status()}. Check the address, or pass --load-storage.`);
  // A page that polls is never idle, and is read as it stands.
  await page.waitForLoadState('networkidle', { timeout: LONGEST_LOAD_MS }).catch(() => {});
  return page;
}
