// A request handler for people's own Crawlee crawlers.
import type { Page } from '@playwright/test';
import type { Row } from '../extract/extract.js';
import type { ScraperOptions } from '../scraper/scraper.js';
import { Collector, type Sinks } from './collector.js';
import { requestOf } from './crawler.js';
import { isSameSite, listVisit, readVisit, type Plan, type Visit } from './plan.js';
import { Readers } from './readers.js';

export interface HandlerOptions extends Plan, Pick<Sinks, 'onProblem'>, Pick<ScraperOptions, 'dir' | 'heal'> {
  /** Follow links to other sites too. Default: false. */
  anySite?: boolean;
}

/** The part of Crawlee's contexts that is used. An HTTP crawler gives `body`, a Playwright crawler `page`. */
export interface HandlerContext {
  request: { url: string; loadedUrl?: string; userData: Record<string, unknown> };
  body?: string | Uint8Array;
  page?: Page;
  addRequests(requests: ReturnType<typeof requestOf>[]): Promise<unknown>;
  pushData(record: Row): Promise<unknown>;
}

/** Reads each page by the plan, queues its next and detail pages, and pushes its records to the dataset. */
export async function createHandler(options: HandlerOptions): Promise<(context: HandlerContext) => Promise<void>> {
  const collector = new Collector(options, options.onProblem);
  const readers = new Readers(options, collector);
  const { store } = readers.scraper;
  // The selector engine has to be there before a browser opens its first page. Without Playwright, none will.
  await readers.openRules().catch(() => {});

  return async (context) => {
    const { request, page, body = '' } = context;
    const visit = (request.userData.likewise as Visit | undefined) ?? listVisit(request.url);
    const url = request.loadedUrl ?? request.url;
    // Crawlee has by now decoded the body, or recoded it as UTF-8.
    const markup = { url, body: typeof body === 'string' ? body : Buffer.from(body).toString() };
    const reader = await (page ? readers.ofPage(page) : readers.ofMarkup(markup));
    const outcome = await readVisit(options, store, visit, reader);
    const { rows, visits } = outcome;
    const away = visits.filter((other) => !options.anySite && !isSameSite(url, other.url));
    for (const other of away) collector.report('skipped', `${other.url}: it is on another site.`);
    await context.addRequests(visits.filter((other) => !away.includes(other)).map(requestOf));
    collector.countVisit(url, outcome, visit.record);
    const withoutDetail = away.flatMap(({ record }) => (record ? [record] : []));
    for (const record of await collector.check(store, [...rows, ...withoutDetail], url))
      await context.pushData((typeof record === 'object' && record ? record : { [options.rule]: record }) as Row);
  };
}
