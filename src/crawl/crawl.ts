// Crawls a site by its rules, and goes on where a killed run stopped.
import { rmSync } from 'node:fs';
import type { Row } from '../extract/extract.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { ScraperOptions } from '../scraper/scraper.js';
import { maskAddresses } from '../tree/redact.js';
import { Collector, type Sinks, type Summary } from './collector.js';
import { localGates } from './fetch/pace.js';
import { SiteSession, type SessionOptions } from './fetch/session.js';
import { Frontier, type FrontierOptions } from './frontier.js';
import { Journal } from './journal.js';
import { checkPlan } from './plan.js';
import { Readers, type ReadOptions } from './readers.js';
import type { LoadLimit } from './render/long-list.js';
import { localRunner, type Runner } from './runner.js';
import { isWebAddress } from './sites.js';
import { isWhole, type Miss, type Result, type Visit } from './visit.js';
import { DEFAULT_CONCURRENCY, setupOf, Visitor, type FetchOptions } from './visitor.js';

export interface CrawlOptions
  extends
    ReadOptions,
    Sinks,
    FetchOptions,
    SessionOptions,
    FrontierOptions,
    LoadLimit,
    Pick<ScraperOptions, 'dir' | 'heal'> {
  /** Where to start. */
  urls: string[];
  /** Pages at a time in this process. With `queue`, 0 leaves them all to the workers. Default: 4. */
  concurrency?: number;
  /**
   * A file in which progress is kept, until the crawl is complete. A further run then fetches only what is left,
   * and gives `onRecord` the earlier records first: every run yields the whole result, each record once.
   */
  journal?: string;
  /** The address of a Redis server, through which `work` can join the crawl. It keeps the progress, as a journal does. */
  queue?: string;
  /** The crawl's name in the queue. Default: the rule's. */
  name?: string;
  /** Discard the progress of earlier runs. */
  fresh?: boolean;
  onProgress?(summary: Summary): void;
  /** Hears why the crawl stands still, as when a site asks for a pause or Redis is away. */
  onStatus?: (message: string) => void;
}

export interface CrawlSummary extends Summary {
  /** How many of the pages came from an earlier run. */
  resumed: number;
}

/** Reads the start pages by a rule, with their next and detail pages, and hands each record to `onRecord`. */
export async function crawl(options: CrawlOptions): Promise<CrawlSummary> {
  checkOptions(options);
  const readers = new Readers(options);
  checkPlan(options, readers.store);
  const session = sessionOf(options);
  const collector = new Collector(options, options.onProblem, (message) => session.mask(message));
  const frontier = new Frontier(session.urls, options);
  let foundNext = false;
  if (session.warning) collector.report('empty', session.warning);

  const emit = async (rows: Row[], url: string): Promise<void> => {
    for (const record of await collector.check(readers.store, rows, url)) await options.onRecord(record, url);
  };
  /** A record whose detail page cannot be had is kept with what the list said of it. */
  const giveUp = async (kind: Miss['kind'], { url, record }: Visit, reason: string): Promise<void> => {
    collector.report(kind, `${url}: ${reason}.`);
    if (record) await emit([record], url);
  };
  const take = async (result: Result): Promise<void> => {
    const visit = frontier.end(result.key);
    if (!visit) return;
    if ('reason' in result) return giveUp(result.kind, visit, result.reason);
    if (!frontier.land(visit, result)) {
      // That may be the end of the list, or of a session.
      if (visit.from && result.url !== visit.url)
        collector.report('empty', `${visit.url}: it leads back to ${result.url}, so the list is taken to end.`);
      return;
    }
    if (frontier.isOffSite(result.url)) return giveUp('skipped', visit, `it leads to another site, ${result.url}`);
    foundNext ||= !!result.clicks || result.visits.some(({ record }) => !record);
    collector.countVisit(result.url, result, visit.record);
    await emit(result.rows, result.url);
    for (const next of result.visits)
      if (frontier.isOffSite(next.url)) await giveUp('skipped', next, 'it is on another site');
      else frontier.add(next);
    options.onProgress?.(collector.summary);
  };

  const runner = await openRunner(options, readers, session);
  let isComplete = false;
  try {
    const setup = setupOf(readers, session, options);
    for await (const result of runner.earlier()) if (isWhole(result) && result.setup === setup) await take(result);
    const resumed = collector.summary.pages;
    while (!frontier.isDone) {
      await runner.start(frontier.start(runner.capacity));
      for (const result of await runner.results()) await take(result);
    }
    const { pages, problems } = collector.summary;
    isComplete = !problems.failed;
    if (options.next && !foundNext && pages && isComplete && !(options.render && options.maxPages === 1))
      collector.report('empty', `${quote(options.next)} finds a link on no page.`);
    return { ...collector.finish(), resumed };
  } finally {
    await runner.close({ keep: !isComplete });
  }
}

function checkOptions({ urls, queue, journal, name, concurrency = DEFAULT_CONCURRENCY }: CrawlOptions): void {
  const bad = urls.find((url) => !isWebAddress(url));
  if (bad !== undefined || !urls.length)
    throw new LikewiseError(
      `A crawl starts from http or https addresses${bad === undefined ? '' : `, and ${quote(maskAddresses(bad))} is none`}.`,
    );
  if (queue && journal) throw new LikewiseError('A crawl in a queue keeps its progress there. Leave out the journal.');
  if (name && !queue) throw new LikewiseError('A name is for a crawl in a queue. Give --queue (`queue`) too.');
  if (!(concurrency >= (queue ? 0 : 1)))
    throw new LikewiseError('The concurrency must be 1 or more. It may be 0 only with a queue, whose workers fetch.');
}

/** Browsers mend many faulty certificates that Node refuses, so these are accepted where no credential is at stake. */
function sessionOf(options: CrawlOptions): SiteSession {
  const { urls, loadStorage, headers, userAgent, proxy, render } = options;
  const given: SessionOptions = { loadStorage, headers, userAgent, proxy };
  const session = new SiteSession(urls, given);
  given.ignoreHttpsErrors = options.ignoreHttpsErrors ?? (!render && !session.credentials.length);
  return session;
}

async function openRunner(options: CrawlOptions, readers: Readers, session: SiteSession): Promise<Runner> {
  const { rule, next, follow, detail, detailPrefix, queue, journal, concurrency = DEFAULT_CONCURRENCY } = options;
  const job = { urls: session.urls, rule, next, follow, detail, detailPrefix };
  if (queue) return (await import('./queue/runner.js')).openQueueRunner({ ...options, queue }, job, readers, session);
  if (journal && options.fresh) rmSync(journal, { force: true });
  const visitor = new Visitor(readers, session, { ...options, gates: localGates() });
  return localRunner(visitor, concurrency, journal === undefined ? undefined : new Journal(journal, job));
}
