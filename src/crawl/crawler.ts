// Sets up Crawlee to fetch visits politely: spaced out, backing off when told to, and within robots.txt.
import { setTimeout } from 'node:timers/promises';
import type { BasicCrawlerOptions, Request } from 'crawlee';
import { LikewiseError } from '../rule/error.js';
import type { PageReader, Visit } from './plan.js';
import type { Readers } from './readers.js';

const FIRST_BACKOFF_MS = 500;
const LONGEST_BACKOFF_MS = 120_000;
/** The wait for a turn counts towards this, so it is long. Loading a page has a limit of its own. */
const HANDLER_TIMEOUT_SECS = 3600;
const WORTH_RETRYING = /^(408|429|5\d\d)$/;

export interface FetchOptions {
  /** Load pages in Chromium, for sites that build them by script. */
  render?: boolean;
  /** Pages at a time. Default: 4. */
  concurrency?: number;
  /** Requests a minute. Default: no limit. */
  rate?: number;
  /** Further tries after a network fault or a status 408, 429 or 5xx. Default: 3. */
  retries?: number;
  /** Default: true. */
  robots?: boolean;
}

export interface Listeners {
  /** Gives the visits to make next. */
  read(visit: Visit, page: PageReader): Promise<Visit[]>;
  failed(visit: Visit, why: string): Promise<void>;
  forbidden(visit: Visit): Promise<void>;
  isOver(): boolean;
}

export function requestOf(visit: Visit): { url: string; uniqueKey: string; userData: { likewise: Visit } } {
  return { url: visit.url, uniqueKey: visit.key, userData: { likewise: visit } };
}

export async function runCrawler(
  visits: Visit[],
  readers: Readers,
  options: FetchOptions,
  on: Listeners,
): Promise<void> {
  const crawlee = await import('crawlee').catch((cause: unknown) => {
    throw new LikewiseError('Crawling needs Crawlee. Run `npm install crawlee`.', { cause });
  });
  const { concurrency = 4, rate, retries = 3, robots = true } = options;
  const visitOf = (request: Request): Visit => request.userData.likewise as Visit;
  const unanswered = new Map<string, Visit>();
  const enqueue = async (more: Visit[]): Promise<void> => {
    for (const visit of more) unanswered.set(visit.key, visit);
    // Details go first, so that few half-read records are held at a time.
    for (const forefront of [true, false])
      await crawler.addRequests(more.filter(({ record }) => !!record === forefront).map(requestOf), {
        forefront,
        waitForAllRequestsToBeAdded: true,
      });
  };

  let notBefore = 0;
  const awaitTurn = async (): Promise<void> => {
    while (Date.now() < notBefore) await setTimeout(notBefore - Date.now());
    if (rate) notBefore = Date.now() + 60_000 / rate;
  };
  const checkStatus = (request: Request, status = 200, retryAfter?: string): void => {
    if (status < 400) return;
    request.noRetry = !WORTH_RETRYING.test(String(status));
    if (retryAfter) notBefore = Math.max(notBefore, Date.now() + Math.min(LONGEST_BACKOFF_MS, delayOf(retryAfter)));
    throw new Error(`status ${status}`);
  };
  const handle = async (request: Request, page: () => Promise<PageReader>): Promise<void> => {
    try {
      await enqueue(await on.read(visitOf(request), await page()));
      unanswered.delete(request.uniqueKey);
      if (on.isOver()) crawler.stop();
    } catch (error) {
      request.noRetry = error instanceof LikewiseError;
      throw error;
    }
  };
  const common = {
    minConcurrency: concurrency,
    maxConcurrency: concurrency,
    maxRequestRetries: retries,
    requestHandlerTimeoutSecs: HANDLER_TIMEOUT_SECS,
    respectRobotsTxtFile: robots,
    // One visitor with one set of cookies, who takes a refusal as it is meant.
    sessionPoolOptions: { maxPoolSize: 1, blockedStatusCodes: [] },
    log: new crawlee.Log({ level: crawlee.LogLevel.OFF }),
    preNavigationHooks: [awaitTurn],
    errorHandler: ({ request }: { request: Request }) =>
      setTimeout(Math.min(LONGEST_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** request.retryCount)),
    failedRequestHandler: ({ request }: { request: Request }, error: Error) => {
      unanswered.delete(request.uniqueKey);
      return on.failed(visitOf(request), error.message.split('\n')[0]!);
    },
  } satisfies BasicCrawlerOptions & { preNavigationHooks: unknown };
  // The journal is what lasts; Crawlee's own storage can lose its last writes to a kill.
  const config = new crawlee.Configuration({ persistStorage: false });

  if (options.render) await readers.openRules();
  const crawler = options.render
    ? new crawlee.PlaywrightCrawler(
        {
          ...common,
          launchContext: await launchContext(),
          browserPoolOptions: { useFingerprints: false },
          postNavigationHooks: [
            ({ request, response }) => checkStatus(request, response?.status(), response?.headers()['retry-after']),
          ],
          requestHandler: ({ request, page }) => handle(request, () => readers.ofPage(page)),
        },
        config,
      )
    : new crawlee.HttpCrawler(
        {
          ...common,
          additionalMimeTypes: ['*/*'],
          // Crawlee passes on bytes that it takes for UTF-8, and they are then decoded as a browser would.
          forceResponseEncoding: 'utf8',
          postNavigationHooks: [
            ({ request, response }) => checkStatus(request, response.statusCode, response.headers['retry-after']),
          ],
          requestHandler: ({ request, body, response }) =>
            handle(request, () =>
              readers.ofMarkup({ body, url: request.loadedUrl, contentType: response.headers['content-type'] }),
            ),
        },
        config,
      );
  if (!visits.length) return;
  await enqueue(visits);
  await crawler.run();
  // Crawlee names a skipped request only by its address, which several visits may share.
  for (const visit of on.isOver() ? [] : unanswered.values()) await on.forbidden(visit);
}

async function launchContext(): Promise<object> {
  const [{ chromium }, { findBrowser }] = await Promise.all([
    import('@playwright/test'),
    import('../playwright/browser.js'),
  ]);
  return { launcher: chromium, launchOptions: { executablePath: findBrowser() } };
}

/** `Retry-After` holds seconds or a date. */
function delayOf(retryAfter: string): number {
  return (/^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now()) || 0;
}
