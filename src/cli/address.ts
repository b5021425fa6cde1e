// The addresses that commands are given: what they mean, and opening them.
import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { BrowserContext, Page } from '@playwright/test';
import { reasonOf } from '../crawl/fault.js';
import { LikewiseError, quote } from '../rule/error.js';
import { maskAddresses } from '../tree/redact.js';

const LONGEST_LOAD_MS = 3000;
const HOST = /^(localhost|[\w-]+(\.[\w-]+)+)(:\d+)?([/?#]|$)/;

/** Takes a URL, a file, a path under `baseURL`, or a bare host. */
export function toUrl(address: string, baseURL?: string): string {
  if (/^(https?|file|about|data):/i.test(address)) return address;
  const onDisk = existsSync(address) ? statSync(address) : undefined;
  // "/home" is a folder on many machines, and a page on many sites.
  if (address.startsWith('/') && baseURL && !onDisk?.isFile()) return new URL(address, baseURL).href;
  if (onDisk && address !== '/') return pathToFileURL(address).href;
  if (HOST.test(address) && !/^[^/]*\.(x?html?|xml)$/i.test(address)) return `http://${address}`;
  throw new LikewiseError(
    `${quote(address)} is neither a URL nor a file. Give a whole URL, or set baseURL in the config.`,
  );
}

/** Opens a page for a command to read, and lets its scripts finish drawing it. */
export async function openPage(
  context: BrowserContext,
  url: string,
  prepare?: (page: Page) => Promise<void>,
): Promise<Page> {
  const page = await context.newPage();
  await prepare?.(page);
  const response = await page.goto(url).catch((cause: Error) => {
    throw notOpened(url, cause);
  });
  checkStatus(url, response?.status());
  // A page that polls is never idle, and is read as it stands.
  await page.waitForLoadState('networkidle', { timeout: LONGEST_LOAD_MS }).catch(() => {});
  return page;
}

export function checkStatus(url: string, status = 200): void {
  if (status >= 400)
    throw new LikewiseError(
      `${maskAddresses(url)} answers with status ${status}. Correct it, or log in with --load-storage.`,
    );
}

export function notOpened(url: string, cause: Error): LikewiseError {
  return new LikewiseError(
    `Cannot open ${maskAddresses(url)} (${reasonOf(cause)}). Check the address, and that the site is up.`,
    { cause },
  );
}
