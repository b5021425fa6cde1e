// Finds a Chromium to launch.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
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
