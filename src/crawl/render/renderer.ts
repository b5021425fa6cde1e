// Loads the pages of a crawl in Chromium. They share one context, and so their cookies and storage.
import type { Browser, BrowserContext } from '@playwright/test';
import { launch } from '../../playwright/launch.js';
import { LikewiseError } from '../../rule/error.js';
import { notFetched, PageFault } from '../fault.js';
import { checkAnswer, checkWhole } from '../fetch/response.js';
import type { SiteSession } from '../fetch/session.js';
import type { Loaded, Loader, LoaderOptions } from '../loader.js';
import type { Task } from '../visit.js';
import { LivePage } from './live-page.js';
import { contextOptionsOf, guardRequests } from './session.js';
import { watchTimers } from './timers.js';
import { answerOf } from './traffic.js';

export async function openRenderer(session: SiteSession, options: LoaderOptions): Promise<Loader> {
  const browser = await launch('chromium');
  try {
    const context = await browser.newContext(contextOptionsOf(session));
    await watchTimers(context);
    return new Renderer(browser, context, session, options);
  } catch (error) {
    await browser.close();
    throw error;
  }
}

class Renderer implements Loader {
  readonly #background: string[];

  constructor(
    readonly browser: Browser,
    readonly context: BrowserContext,
    readonly session: SiteSession,
    readonly options: LoaderOptions,
  ) {
    this.#background = [...(options.background ?? [])];
  }

  async load<T>(task: Task, use: (loaded: Loaded) => Promise<T>): Promise<T> {
    const { manners, timeout } = this.options;
    await manners.turn(task.url);
    const page = await this.context.newPage().catch((error: unknown) => Promise.reject(this.#explain(error)));
    const live = new LivePage(page, { timeout, background: this.#background, turn: () => manners.turn(page.url()) });
    try {
      const before = new Set(await this.#cookies());
      await this.#open(live, task.url);
      return await use({
        reader: () => this.options.readers.ofPage(live, task),
        cookies: async () =>
          (await this.#cookies(page.url())).flatMap((one) => (before.has(one) ? [] : one.split('=')[0]!)),
      });
    } catch (error) {
      throw live.traffic.pageFault ?? this.#explain(error);
    } finally {
      await page.close().catch(() => {});
    }
  }

  close(): Promise<void> {
    return this.browser.close();
  }

  async #open({ page, traffic }: LivePage, url: string): Promise<void> {
    const { manners, timeout, readers } = this.options;
    const admit = (to: string): Promise<boolean> =>
      manners.check(to).then(
        () => true,
        (fault: unknown) => ((traffic.pageFault ??= notFetched(fault)), false),
      );
    await guardRequests(page, this.session, admit);
    const pauses: Promise<void>[] = [];
    page.on('response', (response) => {
      if (response.status() >= 400) pauses.push(manners.hear(answerOf(response)).catch(() => {}));
    });
    page.on('popup', (popup) => void popup.close().catch(() => {}));
    // A page whose body breaks off never fires `load`.
    const broken = new Promise<never>((_, reject) =>
      page.on('requestfailed', () => traffic.pageFault && reject(traffic.pageFault)),
    );
    const response = await Promise.race([page.goto(url, { timeout }), broken]).catch((cause: unknown) =>
      Promise.reject(notFetched(cause)),
    );
    await Promise.all(pauses);
    if (!response) return;
    checkAnswer(answerOf(response));
    // The body is gone if a script has already left the page.
    const body = readers.options.anyPage ? undefined : await response.body().catch(() => undefined);
    if (body) checkWhole(body, answerOf(response));
  }

  async #cookies(url?: string): Promise<string[]> {
    return (await this.context.cookies(url)).map(({ name, value }) => `${name}=${value}`);
  }

  /** A page that crashes may be tried again, but without its browser the crawl is over. */
  #explain(error: unknown): unknown {
    if (!this.browser.isConnected()) return new Error('The browser has closed.', { cause: error });
    if (error instanceof LikewiseError || (error as Error).name === 'AbortError') return error;
    return new PageFault(String((error as Error).message).split('\n')[0]!, { cause: error, retry: true });
  }
}
