// The browser flags that commands share with `playwright codegen`.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BrowserContext, BrowserContextOptions } from '@playwright/test';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LikewiseError, nearest, quote } from '../rule/error.js';

export interface BrowserFlags {
  browser?: 'chromium' | 'firefox' | 'webkit';
  device?: string;
  viewportSize?: { width: number; height: number };
  loadStorage?: string;
  saveStorage?: string;
  lang?: string;
  ignoreHttpsErrors?: boolean;
}

export function addBrowserFlags(command: Command): Command {
  return command
    .addOption(new Option('-b, --browser <name>', 'browser to use').choices(['chromium', 'firefox', 'webkit']))
    .option('--device <name>', 'emulate a device, such as "Pixel 7"')
    .option('--viewport-size <size>', 'viewport in pixels, such as "1280,720"', parseSize)
    .option('--load-storage <file>', 'start with the cookies and storage saved in this file')
    .option('--save-storage <file>', 'save cookies and storage to this file at the end')
    .option('--lang <locale>', 'language of the browser, such as "en-GB"')
    .option('--ignore-https-errors', 'accept invalid certificates');
}

/** Open the rules first: the selector engine has to be registered before the context is made. */
export async function withBrowser<T>(
  flags: BrowserFlags & { headed?: boolean },
  work: (context: BrowserContext) => Promise<T>,
  defaults: BrowserContextOptions = {},
): Promise<T> {
  const playwright = await import('@playwright/test');
  const { findBrowser } = await import('../playwright/browser.js');
  const device = flags.device ? playwright.devices[flags.device] : undefined;
  if (flags.device && !device) {
    const near = nearest(flags.device, Object.keys(playwright.devices)).map(quote).join(', ');
    throw new LikewiseError(`There is no device named ${quote(flags.device)}. The nearest: ${near}.`);
  }
  if (flags.loadStorage && !existsSync(flags.loadStorage))
    throw new LikewiseError(`${flags.loadStorage} does not exist. Make it with \`playwright codegen --save-storage\`.`);

  const name = flags.browser ?? 'chromium';
  const executablePath = name === 'chromium' ? findBrowser() : playwright[name].executablePath();
  if (!executablePath || !existsSync(executablePath))
    throw new LikewiseError(`No ${name} was found. Run \`npx playwright install ${name}\`, or set LIKEWISE_BROWSER.`);
  const browser = await playwright[name].launch({ executablePath, headless: !flags.headed });
  try {
    const context = await browser.newContext({
      ...defaults,
      ...device,
      ...(flags.viewportSize && { viewport: flags.viewportSize }),
      ...(flags.loadStorage && { storageState: flags.loadStorage }),
      ...(flags.lang && { locale: flags.lang }),
      ...(flags.ignoreHttpsErrors && { ignoreHTTPSErrors: true }),
    });
    const result = await work(context);
    if (flags.saveStorage && browser.isConnected()) await context.storageState({ path: flags.saveStorage });
    return result;
  } finally {
    await browser.close();
  }
}

/** Takes a URL, a file, a path under `baseURL`, or a bare host. */
export function toUrl(address: string, baseURL?: string): string {
  if (/^(https?|file|about|data):/i.test(address)) return address;
  if (address !== '/' && existsSync(address)) return pathToFileURL(resolve(address)).href;
  if (address.startsWith('/') && baseURL) return new URL(address, baseURL).href;
  if (/^(localhost|[\w-]+(\.[\w-]+)+)(:\d+)?(\/|$)/.test(address) && !/^[^/]*\.(x?html?|xml)$/i.test(address))
    return `http://${address}`;
  throw new LikewiseError(
    `${quote(address)} is neither a URL nor a file. Give a whole URL, or set baseURL in the config.`,
  );
}

function parseSize(size: string): { width: number; height: number } {
  const [, width, height] = /^(\d+)\s*[,x]\s*(\d+)$/.exec(size) ?? [];
  if (!width || !height) throw new InvalidArgumentError('Write it as width,height, such as "1280,720".');
  return { width: Number(width), height: Number(height) };
}
