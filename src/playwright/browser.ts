// Finds a browser to launch.
import { existsSync, readdirSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { chromium, firefox, type LaunchOptions } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
/** These builds open a page about three times as fast, but cannot show a window. */
const SHELL_NAMES = ['chromium-headless-shell', 'chrome-headless-shell', 'chrome-headless-shell.exe', 'headless_shell'];
const FIREFOX_NAMES = ['firefox', 'firefox-esr', 'firefox.exe'];
/** Playwright keeps its own, patched Firefox in a folder with the number of the build. */
const OWN_FIREFOX = /firefox(-beta)?-\d{4,}[\\/]/;
/** The channel that has Playwright drive any other Firefox, through WebDriver BiDi. */
const INSTALLED_FIREFOX = 'moz-firefox';

export type BrowserName = 'chromium' | 'firefox' | 'webkit';

/** The launch options that say which program to start. */
export type Executable = Pick<LaunchOptions, 'executablePath' | 'channel'>;

/**
 * The Chromium to use as `executablePath`: `LIKEWISE_BROWSER`, Playwright's own, or one on PATH.
 * With `headless`, a headless shell is preferred to the full browser beside it.
 */
export function findBrowser({ headless = false }: { headless?: boolean } = {}): string | undefined {
  // Playwright's inspector shows the browser, whatever the launch asks for.
  const takesShell = headless && !process.env.PWDEBUG;
  const candidates = [
    ...(takesShell ? ownShells() : []),
    chromium.executablePath(),
    ...(takesShell ? onPath(SHELL_NAMES) : []),
    ...onPath(NAMES_ON_PATH),
  ];
  return namedFor('chromium') ?? candidates.find((path) => existsSync(path));
}

/** The Firefox in `LIKEWISE_BROWSER`, Playwright's own, or one on PATH. */
export function findFirefox(): Executable | undefined {
  const found =
    namedFor('firefox') ?? [firefox.executablePath(), ...onPath(FIREFOX_NAMES)].find((path) => existsSync(path));
  return found ? { executablePath: found, ...(!OWN_FIREFOX.test(found) && { channel: INSTALLED_FIREFOX }) } : undefined;
}

/** For a run that names no browser: Firefox if `LIKEWISE_BROWSER` is one. */
export function defaultBrowserName(): BrowserName {
  return /firefox/i.test(basename(process.env.LIKEWISE_BROWSER ?? '')) ? 'firefox' : 'chromium';
}

/** What a test run has said about its browser. */
export interface BrowserChoice {
  browserName?: string;
  channel?: string;
  headless?: boolean;
  connectOptions?: object;
  launchOptions?: LaunchOptions;
}

/** What Likewise finds, if the choice is just a kind of browser and Playwright would not launch that one by itself. */
export function executableFor(choice: BrowserChoice): Executable {
  const { browserName = 'chromium', launchOptions = {}, connectOptions } = choice;
  const { channel = launchOptions.channel, headless = launchOptions.headless ?? true } = choice;
  const hasOtherChannel = channel && channel !== INSTALLED_FIREFOX;
  if (browserName === 'webkit' || hasOtherChannel || connectOptions || launchOptions.executablePath) return {};
  // An installed Firefox can do less than Playwright's own, so a suite gets it only by naming it.
  if (browserName === 'firefox') return namedFor('firefox') ? findFirefox()! : {};
  const found = findBrowser({ headless });
  const byItself = headless ? ownShells() : [chromium.executablePath()];
  return !found || byItself.includes(found) ? {} : { executablePath: found };
}

/** `LIKEWISE_BROWSER`, a path or a name on PATH, if it is a browser of this kind. */
function namedFor(name: BrowserName): string | undefined {
  const named = process.env.LIKEWISE_BROWSER;
  if (!named) return undefined;
  const found = [...(named === basename(named) ? onPath([named]) : []), named].find((path) => existsSync(path));
  if (!found) throw new LikewiseError(`LIKEWISE_BROWSER names ${named}, which does not exist. Correct it or unset it.`);
  return defaultBrowserName() === name ? found : undefined;
}

/** Where Playwright's own headless shell may be. It has a getter only for the full browser. */
function ownShells(): string[] {
  const [, start, revision] = /^(.*chromium)(-\d+)[\\/]/.exec(chromium.executablePath()) ?? [];
  const dir = `${start}_headless_shell${revision}`;
  const platforms = start && existsSync(dir) ? readdirSync(dir).map((name) => join(dir, name)) : [];
  return pathsOf(SHELL_NAMES, platforms);
}

function onPath(names: string[]): string[] {
  return pathsOf(names, (process.env.PATH ?? '').split(delimiter).filter(Boolean));
}

function pathsOf(names: string[], folders: string[]): string[] {
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}
