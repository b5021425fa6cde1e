// Crawls a site by its rules, and goes on where a killed run stopped.
import type { Row } from '../extract/extract.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { ScraperOptions } from '../scraper/scraper.js';
import { Collector, type Sinks, type Summary } from './collector.js';
import { runCrawler, type FetchOptions } from './crawler.js';
import { Journal, type Entry } from './journal.js';
import { isSameSite, isWebAddress, listVisit, readVisit, type Plan, type Visit } from './plan.js';
import { Readers } from './readers.js';

export interface CrawlOptions extends Plan, Sinks, FetchOptions, Pick<ScraperOptions, 'dir' | 'heal'> {
  /** Where to start. */
  urls: string[];
  /** The most list pages to read. The detail pages of those are all read. */
  maxPages?: number;
  /** Follow links to other sites too. Default: false. */
  anySite?: boolean;
  /**
   * A file in which progress is kept, until the crawl is complete. A further run then fetches only what is left,
   * and gives `onRecord` the earlier records first: every run yields the whole result, each record once.
   */
  journal?: string;
  onProgress?(summary: Summary): void;
}

export interface CrawlSummary extends Summary {
  /** How many of the pages came from the journal. */
  resumed: number;
}

export async function crawl(options: CrawlOptions): Promise<CrawlSummary> {
  const { urls, rule, next, follow, detail, detailPrefix, anySite, maxPages = Infinity } = options;
  const bad = urls.find((url) => !isWebAddress(url));
  if (bad !== undefined || !urls.length)
    throw new LikewiseError(
      `A crawl starts from http or https addresses${bad === undefined ? '' : `, and ${quote(bad)} is none`}.`,
    );
  const collector = new Collector(options, options.onProblem);
  const readers = new Readers(options, collector);
  const { store } = readers.scraper;

  const done = new Set<string>();
  const planned = new Map<string, Visit | undefined>();
  const sites = [...urls];
  let listPages = 0;
  let foundNext = false;
  let fault: { error: unknown } | undefined;

  let emitted = Promise.resolve();
  const emit = (rows: Row[], url: string): Promise<void> =>
    (emitted = emitted.then(async () => {
      for (const record of await collector.check(store, rows, url)) await options.onRecord(record, url);
    }));
  /** A record whose detail page cannot be had is kept with what the list said of it. */
  const giveUp = async (kind: 'failed' | 'skipped', { key, url, record }: Visit, why: string): Promise<void> => {
    planned.set(key, undefined);
    collector.report(kind, `${url}: ${why}.`);
    if (record) await emit([record], url);
  };
  const admit = async (visits: Visit[]): Promise<Visit[]> => {
    const admitted: Visit[] = [];
    for (const visit of visits) {
      if (planned.has(visit.key) || done.has(visit.key)) continue;
      if (!anySite && !sites.some((site) => isSameSite(site, visit.url)))
        await giveUp('skipped', visit, 'it is on another site');
      else if (visit.record || listPages++ < maxPages) {
        planned.set(visit.key, visit);
        admitted.push(visit);
      }
    }
    return admitted;
  };
  const take = async (entry: Entry): Promise<Visit[]> => {
    const { keys, url, rows, visits } = entry;
    const listed = planned.get(keys[0]!)?.record;
    for (const key of keys) done.add(key);
    planned.delete(keys[0]!);
    if (starts.has(keys[0]!)) sites.push(url);
    foundNext ||= visits.some(({ record }) => !record);
    collector.countVisit(url, entry, entry.isDetail ? (listed ?? {}) : undefined);
    await emit(rows, url);
    options.onProgress?.(collector.summary);
    return admit(visits);
  };

  const starts = new Set(urls.map((url) => listVisit(url).key));
  const journal =
    options.journal === undefined
      ? undefined
      : new Journal(options.journal, { urls, rule, next, follow, detail, detailPrefix });
  let isComplete = false;
  try {
    await admit(urls.map(listVisit));
    for await (const entry of journal?.replay() ?? []) await take(entry);
    const resumed = collector.summary.pages;
    const left = [...planned.values()].filter((visit) => !!visit);
    await runCrawler(left, readers, options, {
      async read(visit, page) {
        const landed = visit.record ? visit.key : listVisit(page.url).key;
        if (!anySite && !starts.has(visit.key) && !sites.some((site) => isSameSite(site, page.url))) {
          await giveUp('skipped', visit, `it leads to another site, ${page.url}`);
          return [];
        }
        const outcome = await readVisit(options, store, visit, page);
        // Two addresses may lead to one page, and a retry may follow a try that got through.
        if (done.has(landed) || done.has(visit.key)) return [];
        const entry = { keys: [...new Set([visit.key, landed])], url: page.url, isDetail: !!visit.record, ...outcome };
        try {
          journal?.add(entry);
          return await take(entry);
        } catch (error) {
          // Records that cannot be kept are not worth fetching.
          fault ??= { error };
          return [];
        }
      },
      failed: (visit, why) => giveUp('failed', visit, why),
      forbidden: (visit) => giveUp('skipped', visit, 'robots.txt forbids it'),
      isOver: () => !!fault,
    });
    if (fault) throw fault.error;
    if (next && !foundNext && collector.summary.pages)
      collector.report('empty', `${quote(next)} finds a link on no page.`);
    isComplete = !collector.summary.problems.failed;
    return { ...collector.finish(), resumed };
  } finally {
    journal?.close({ keep: !isComplete });
  }
}
