// The browser that a command works in, set up by the flags of `playwright codegen`.
import { existsSync } from 'node:fs';
import type { Browser, BrowserContext, BrowserContextOptions, LaunchOptions } from '@playwright/test';
import { LikewiseError, nearest, quote } from '../rule/error.js';
import type { BrowserName, Executable } from './browser.js';

const EXIT_INTERRUPTED = 130;
/** `npx` passes Ctrl+C on, so that one press arrives twice. A later press means that the user will not wait. */
const REPEAT_MS = 1000;

export interface BrowserFlags {
  browser?: BrowserName;
  device?: string;
  viewportSize?: { width: number; height: number };
  loadStorage?: string;
  saveStorage?: string;
  lang?: string;
  userAgent?: string;
  ignoreHttpsErrors?: boolean;
}

/**
 * Open the rules first: the selector engine has to be registered before the context is made.
 * Ctrl+C saves the storage, closes the browser and ends the process; with `endsWithBrowser`, `work` is left to finish.
 */
export async function withBrowser<T>(
  flags: BrowserFlags & { headed?: boolean; endsWithBrowser?: boolean },
  work: (context: BrowserContext) => Promise<T>,
  defaults: BrowserContextOptions = {},
): Promise<T> {
  const playwright = await import('@playwright/test');
  const device = flags.device ? playwright.devices[flags.device] : undefined;
  if (flags.device && !device) {
    const near = nearest(flags.device, Object.keys(playwright.devices)).map(quote).join(', ');
    throw new LikewiseError(`There is no device named ${quote(flags.device)}. The nearest: ${near}.`);
  }
  if (flags.loadStorage && !existsSync(flags.loadStorage))
    throw new LikewiseError(`${flags.loadStorage} does not exist. Make it with \`playwright codegen --save-storage\`.`);

  const browser = await launch(flags.browser, { headless: !flags.headed, handleSIGINT: false });
  let stopListening!: () => void;
  const interrupt = new Promise<true>((resolve) => (stopListening = onInterrupt(() => resolve(true))));
  try {
    const context = await browser.newContext({
      ...defaults,
      ...device,
      ...(flags.viewportSize && { viewport: flags.viewportSize }),
      ...(flags.loadStorage && { storageState: flags.loadStorage }),
      ...(flags.userAgent && { userAgent: flags.userAgent }),
      ...(flags.lang && { locale: flags.lang }),
      ...(flags.ignoreHttpsErrors && { ignoreHTTPSErrors: true }),
    });
    const working = work(context);
    const interrupted = await Promise.race([interrupt, working.then(() => false)]);
    if (flags.saveStorage && browser.isConnected()) await context.storageState({ path: flags.saveStorage });
    if (interrupted && !flags.endsWithBrowser) process.exit(EXIT_INTERRUPTED);
    await browser.close();
    return await working;
  } finally {
    await browser.close();
    stopListening();
  }
}

/** With no `name`, it is Chromium, unless `LIKEWISE_BROWSER` is a Firefox. */
export async function launch(name?: BrowserName, options: LaunchOptions = {}): Promise<Browser> {
  const [playwright, finder] = await Promise.all([import('@playwright/test'), import('./browser.js')]);
  const kind = name ?? finder.defaultBrowserName();
  if (options.channel || options.executablePath) return playwright[kind].launch(options);
  const executable = {
    chromium: (): Executable => ({ executablePath: finder.findBrowser({ headless: options.headless ?? true }) }),
    firefox: finder.findFirefox,
    webkit: (): Executable => ({ executablePath: playwright.webkit.executablePath() }),
  }[kind]();
  if (!executable?.executablePath || !existsSync(executable.executablePath)) {
    const other = kind === 'webkit' ? '' : ', or set LIKEWISE_BROWSER';
    throw new LikewiseError(`No ${kind} was found. Run \`npx playwright install ${kind}\`${other}.`);
  }
  const browser = await playwright[kind].launch({ ...options, ...executable });
  if (executable.channel) await refuseMismatch(browser, executable.executablePath);
  return browser;
}

/** Playwright may ask an installed Firefox for more than that version can do, and says so only in protocol terms. */
async function refuseMismatch(browser: Browser, path: string): Promise<void> {
  try {
    await (await browser.newContext()).close();
  } catch (cause) {
    await browser.close();
    throw new LikewiseError(
      `This Playwright cannot drive Firefox ${browser.version()} at ${path}. Use a newer Firefox or an older Playwright, ` +
        `or run \`npx playwright install firefox\` and leave LIKEWISE_BROWSER unset.\n${(cause as Error).message.split('\n')[0]}`,
      { cause },
    );
  }
}

/** Calls `stop` on Ctrl+C, until the function that it returns is called. */
function onInterrupt(stop: () => void): () => void {
  let first: number | undefined;
  const hear = (): void => {
    if (Date.now() - (first ??= Date.now()) > REPEAT_MS) process.exit(EXIT_INTERRUPTED);
    stop();
  };
  process.on('SIGINT', hear);
  return () => process.off('SIGINT', hear);
}
