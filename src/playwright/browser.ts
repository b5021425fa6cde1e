// Finds a Chromium to launch.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
/** These builds open a page about three times as fast, but cannot show a window. */
const SHELL_NAMES = ['chromium-headless-shell', 'chrome-headless-shell', 'chrome-headless-shell.exe', 'headless_shell'];

/**
 * The browser to use as `executablePath`: `LIKEWISE_BROWSER`, Playwright's own, or one on PATH.
 * With `headless`, a headless shell is preferred to the full browser beside it.
 */
export function findBrowser({ headless = false }: { headless?: boolean } = {}): string | undefined {
  const named = process.env.LIKEWISE_BROWSER;
  if (named && !existsSync(named))
    throw new LikewiseError(`LIKEWISE_BROWSER names ${named}, which does not exist. Correct it or unset it.`);
  // Playwright's inspector shows the browser, whatever the launch asks for.
  const takesShell = headless && !process.env.PWDEBUG;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const candidates = [
    ...(takesShell ? ownShells() : []),
    chromium.executablePath(),
    ...(takesShell ? pathsOf(SHELL_NAMES, folders) : []),
    ...pathsOf(NAMES_ON_PATH, folders),
  ];
  return named || candidates.find((path) => existsSync(path));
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
  const found = findBrowser({ headless });
  const byItself = headless ? ownShells() : [chromium.executablePath()];
  return found && byItself.includes(found) ? undefined : found;
}

/** Where Playwright's own headless shell may be. It has a getter only for the full browser. */
function ownShells(): string[] {
  const [, start, revision] = /^(.*chromium)(-\d+)[\\/]/.exec(chromium.executablePath()) ?? [];
  const dir = `${start}_headless_shell${revision}`;
  const platforms = start && existsSync(dir) ? readdirSync(dir).map((name) => join(dir, name)) : [];
  return pathsOf(SHELL_NAMES, platforms);
}

function pathsOf(names: string[], folders: string[]): string[] {
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}
