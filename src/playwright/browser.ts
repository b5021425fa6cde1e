// Finds a Chromium to launch.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** The browser to use as `executablePath`: `LIKEWISE_BROWSER`, Playwright's own, or one on PATH. */
export function findBrowser(): string | undefined {
  const named = process.env.LIKEWISE_BROWSER;
  if (named && !existsSync(named))
    throw new LikewiseError(`LIKEWISE_BROWSER names ${named}, which does not exist. Correct it or unset it.`);
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = NAMES_ON_PATH.flatMap((name) => folders.map((folder) => join(folder, name)));
  return named || [chromium.executablePath(), ...onPath].find((path) => existsSync(path));
}

/** What a test run has said about its browser. */
export interface BrowserChoice {
  browserName?: string;
  channel?: string;
  headless?: boolean;
  connectOptions?: object;
  launchOptions?: LaunchOptions;
}

/** What `findBrowser` finds, if the choice is just "Chromium" and Playwright would not launch that by itself. */
export function executableFor(choice: BrowserChoice): string | undefined {
  const { browserName = 'chromium', launchOptions = {}, connectOptions } = choice;
  const { channel = launchOptions.channel, headless = launchOptions.headless ?? true } = choice;
  if (browserName !== 'chromium' || channel || connectOptions || launchOptions.executablePath) return undefined;
  const own = chromium.executablePath();
  // Left to itself, Playwright picks the lighter headless build of its Chromium, which may be all that is installed.
  const shell = own.replace(/^(.*chromium)(-\d+)[\\/].*/, '$1_headless_shell$2');
  if (headless && !process.env.LIKEWISE_BROWSER && existsSync(shell)) return undefined;
  const found = findBrowser();
  return found === own ? undefined : found;
}
