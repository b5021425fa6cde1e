// The browser that a command works in, set up by the flags of `playwright codegen`.
import { existsSync } from 'node:fs';
import type { Browser, BrowserContext, BrowserContextOptions, LaunchOptions } from '@playwright/test';
import { LikewiseError, nearest, quote } from '../rule/error.js';

const EXIT_INTERRUPTED = 130;
/** `npx` passes Ctrl+C on, so that one press arrives twice. A later press means that the user will not wait. */
const REPEAT_MS = 1000;

export interface BrowserFlags {
  browser?: 'chromium' | 'firefox' | 'webkit';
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

export async function launch(name: BrowserFlags['browser'] = 'chromium', options?: LaunchOptions): Promise<Browser> {
  const [playwright, { findBrowser }] = await Promise.all([import('@playwright/test'), import('./browser.js')]);
  const headless = options?.headless ?? true;
  const executablePath = name === 'chromium' ? findBrowser({ headless }) : playwright[name].executablePath();
  if (!executablePath || !existsSync(executablePath))
    throw new LikewiseError(`No ${name} was found. Run \`npx playwright install ${name}\`, or set LIKEWISE_BROWSER.`);
  return playwright[name].launch({ executablePath, ...options });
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
