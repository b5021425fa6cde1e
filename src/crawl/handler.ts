// A request handler for people's own Crawlee crawlers.
import type { IncomingMessage } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import type { Page, Response } from '@playwright/test';
import type { Row } from '../extract/extract.js';
import type { ScraperOptions } from '../scraper/scraper.js';
import { Collector, type Sinks } from './collector.js';
import { originalBody, type BodyContext } from './crawlee-body.js';
import { PageFault } from './fault.js';
import { checkAnswer, checkWhole, pauseOf, type Answer } from './fetch/response.js';
import type { FrontierOptions } from './frontier.js';
import { checkPlan } from './plan.js';
import { readVisit } from './read-visit.js';
import { Readers, type PageReader, type ReadOptions } from './readers.js';
import type { LoadLimit } from './render/long-list.js';
import { siteOf } from './sites.js';
import { listVisit, type Visit } from './visit.js';
import { DEFAULT_TIMEOUT_MS, type WaitOptions } from './visitor.js';

/** Crawlee gives a handler a minute. */
const LONGEST_PAUSE_MS = 30_000;

export interface HandlerOptions
  extends
    ReadOptions,
    WaitOptions,
    LoadLimit,
    Pick<FrontierOptions, 'anySite'>,
    Pick<Sinks, 'onProblem'>,
    Pick<ScraperOptions, 'dir' | 'heal'> {}

/** The part of Crawlee's contexts that is used. An HTTP crawler gives `body`, a Playwright crawler `page`. */
export interface HandlerContext extends BodyContext {
  request: {
    url: string;
    loadedUrl?: string;
    method?: string;
    userData: Record<string, unknown>;
    retryCount?: number;
    maxRetries?: number;
  };
  response?: object | null;
  page?: Page;
  crawler?: object;
  addRequests(requests: { url: string; uniqueKey: string; userData: { likewise: Visit } }[]): Promise<unknown>;
  pushData(record: Row): Promise<unknown>;
}

export interface Handler {
  (context: HandlerContext): Promise<void>;
  /** For `failedRequestHandler`. It reports a page that Crawlee gave up on, and keeps the record that waited for it. */
  failed: (context: Pick<HandlerContext, 'request' | 'pushData'>, error: Error) => Promise<void>;
}

/** Reads each page by the plan, queues its next and detail pages, and pushes its records to the dataset. */
export async function createHandler(options: HandlerOptions): Promise<Handler> {
  const collector = new Collector(options, options.onProblem);
  const readers = new Readers(options);
  const { store } = readers;
  checkPlan(options, store);

  const push = async (context: Pick<HandlerContext, 'pushData'>, rows: Row[], url: string): Promise<void> => {
    for (const record of await collector.check(store, rows, url))
      await context.pushData((typeof record === 'object' && record ? record : { [options.rule]: record }) as Row);
  };
  const failed: Handler['failed'] = async (context, error) => {
    const { url, record } = visitOf(context);
    collector.report('failed', `${url}: ${error.message.split('\n')[0]!.replace(/\.$/, '')}.`);
    if (record) await push(context, [record], url);
  };
  const read = async (context: HandlerContext): Promise<void> => {
    const visit = visitOf(context);
    const page = await readerOf(context, visit, readers, options);
    const { url } = page;
    const isAway = (other: string, from = url): boolean => !options.anySite && siteOf(from) !== siteOf(other);
    const outcome = await readVisit(options, store, visit, page);
    if (visit.from && isAway(url, visit.from)) {
      collector.report('skipped', `${visit.url}: it leads to another site, ${url}.`);
      return push(context, visit.record ? [visit.record] : [], visit.url);
    }
    const passing = outcome.notes?.find(({ retry }) => retry);
    if (passing && willRetry(context)) throw new PageFault(passing.message, { retry: true });

    const away = outcome.visits.filter((other) => isAway(other.url));
    for (const other of away) collector.report('skipped', `${other.url}: it is on another site.`);
    const near = outcome.visits.filter((other) => !away.includes(other));
    await context.addRequests(
      near.map((likewise) => ({ url: likewise.url, uniqueKey: likewise.key, userData: { likewise } })),
    );
    collector.countVisit(url, outcome, visit.record);
    await push(context, [...outcome.rows, ...away.flatMap(({ record }) => (record ? [record] : []))], url);
  };
  const handler = (context: HandlerContext): Promise<void> =>
    read(context).catch((error: unknown) => {
      // The crawler hears of a fault that may pass, and of one that lies in the rules.
      if (!(error instanceof PageFault) || (error.retry && willRetry(context))) throw error;
      return failed(context, error);
    });
  return Object.assign(handler, { failed });
}

function visitOf({ request }: Pick<HandlerContext, 'request'>): Visit {
  return (request.userData.likewise as Visit | undefined) ?? listVisit(request.url);
}

function willRetry({ request, crawler }: HandlerContext): boolean {
  const limit = request.maxRetries ?? (crawler as { maxRequestRetries?: number } | undefined)?.maxRequestRetries ?? 0;
  return (request.retryCount ?? 0) < limit;
}

async function readerOf(
  context: HandlerContext,
  visit: Visit,
  readers: Readers,
  options: HandlerOptions,
): Promise<PageReader> {
  const { request, page } = context;
  const shown = page && (context.response as Response | null | undefined);
  const fetched = context.response as IncomingMessage | undefined;
  const answer: Answer = {
    url: request.loadedUrl ?? request.url,
    status: (page ? shown?.status() : fetched?.statusCode) ?? 200,
    headers: ((page ? shown?.headers() : fetched?.headers) ?? {}) as Answer['headers'],
  };
  // Crawlee tries again at once.
  if (pauseOf(answer) && willRetry(context)) await setTimeout(Math.min(LONGEST_PAUSE_MS, pauseOf(answer)));
  checkAnswer(answer);
  if (!page) return readers.ofMarkup(await originalBody(context, answer), answer);

  const body = options.anyPage ? undefined : await shown?.body().catch(() => undefined);
  if (body) checkWhole(body, answer);
  const { LivePage } = await import('./render/live-page.js');
  const live = new LivePage(page, {
    timeout: options.timeout ?? DEFAULT_TIMEOUT_MS,
    background: [...(options.background ?? [])],
  });
  await live.traffic.catchUp();
  return readers.ofPage(live, visit);
}
