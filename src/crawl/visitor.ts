// Makes the visits of a crawl: the one handler of `crawl`, on one machine or as a worker of a queue.
import { randomUUID } from 'node:crypto';
import { LikewiseError } from '../rule/error.js';
import { PageFault } from './fault.js';
import { HttpClient } from './fetch/http.js';
import { Forbidden, Manners } from './fetch/manners.js';
import { Pacer, type PaceOptions } from './fetch/pace.js';
import { withRetries } from './fetch/retry.js';
import { Robots } from './fetch/robots.js';
import type { SiteSession } from './fetch/session.js';
import { httpLoader, type Loader } from './loader.js';
import { rulesOfPlan } from './plan.js';
import { readVisit } from './read-visit.js';
import type { Readers } from './readers.js';
import { pageAddress } from './sites.js';
import { digestOf, listVisit, type CookiePage, type Entry, type Result, type Task } from './visit.js';

export const DEFAULT_TIMEOUT_MS = 30_000;
export const DEFAULT_CONCURRENCY = 4;
const DEFAULT_RETRIES = 3;

export interface WaitOptions {
  /** How long a server may be silent, and a page in a browser may load, in milliseconds. Default: 30,000. */
  timeout?: number;
  /** With `render`: parts of the addresses of requests that bring no data, and are not waited for. */
  background?: string[];
}

export interface FetchOptions extends WaitOptions {
  /** Load pages in Chromium, for sites that build them by script. */
  render?: boolean;
  /** Requests a minute. Default: no limit. */
  rate?: number;
  /** Further tries after a network fault, a cut page or a status 408, 429 or 5xx. Default: 3. */
  retries?: number;
  /** Default: true. */
  robots?: boolean;
}

type Options = FetchOptions & Pick<PaceOptions, 'gates' | 'onStatus'>;

export class Visitor {
  readonly #id = randomUUID();
  readonly #stop = new AbortController();
  readonly #http: HttpClient;
  readonly #pacer: Pacer;
  readonly #retries: number;
  readonly #setup: string;
  readonly #loader: Promise<Loader>;
  readonly #reopened = new Map<string, Promise<unknown>>();

  constructor(
    readonly readers: Readers,
    readonly session: SiteSession,
    options: Options,
  ) {
    const { retries = DEFAULT_RETRIES, timeout = DEFAULT_TIMEOUT_MS, background } = options;
    this.#retries = retries;
    this.#setup = setupOf(readers, session, options);
    this.#http = new HttpClient(session);
    this.#pacer = new Pacer({ ...options, signal: this.#stop.signal });
    const robots = options.robots === false ? undefined : new Robots(this.#http, this.#pacer, { retries, timeout });
    const loading = { manners: new Manners(this.#pacer, robots), readers, timeout, background };
    this.#loader = options.render
      ? import('./render/renderer.js').then(({ openRenderer }) => openRenderer(session, loading))
      : Promise.resolve(httpLoader(this.#http, loading));
    // The first visit tells of a browser that did not start.
    this.#loader.catch(() => {});
  }

  /** @throws Only if no page can be visited any more. The fault of one page is its result. */
  async visit(task: Task): Promise<Result> {
    const loader = await this.#loader;
    try {
      return await withRetries(this.#retries, this.#pacer, (isLast) => this.#try(loader, task, isLast));
    } catch (error) {
      if (!(error instanceof LikewiseError) || this.#stop.signal.aborted) throw error;
      const isRedirect = error instanceof Forbidden && pageAddress(error.url) !== pageAddress(task.url);
      const reason = isRedirect ? `it leads to ${error.url}, which robots.txt forbids` : error.message.split('\n')[0]!;
      const { kind = 'failed', retry } = error as Partial<PageFault>;
      return { key: task.key, kind, reason: this.session.mask(reason.replace(/\.$/, '')), retry };
    }
  }

  /** Breaks off the visits that are under way. */
  async close(): Promise<void> {
    this.#stop.abort();
    this.#http.close();
    await this.#loader.then(
      (loader) => loader.close(),
      () => {},
    );
  }

  async #try(loader: Loader, task: Task, isLast: boolean): Promise<Entry> {
    for (const page of task.cookiePages ?? []) await this.#reopen(loader, page);
    return loader.load(task, async ({ reader, cookies }) => {
      const page = await reader();
      const { why, notes, ...outcome } = await readVisit(this.readers.options, this.readers.store, task, page);
      const passing = notes?.find(({ retry }) => retry);
      if (passing && !isLast) throw new PageFault(passing.message, { retry: true });
      const names = await cookies();
      return {
        key: task.key,
        url: page.url,
        setup: this.#setup,
        ...outcome,
        why: why && this.session.mask(why),
        ...(notes?.length && { notes: notes.map((note) => ({ ...note, message: this.session.mask(note.message) })) }),
        ...(names.length && { cookies: { names, visitor: this.#id } }),
      };
    });
  }

  /** Gets the cookies that a page gave to another worker or an earlier run. */
  #reopen(loader: Loader, { url, visitor }: CookiePage): Promise<unknown> | undefined {
    if (visitor === this.#id || this.#reopened.has(url)) return this.#reopened.get(url);
    // In a browser, scripts set cookies while the page settles.
    const opened = loader.load(listVisit(url), ({ reader }) => reader());
    const reopened = opened.catch((error: unknown) => {
      // A page that is gone has no cookies to give.
      if (error instanceof PageFault && !error.retry) return;
      this.#reopened.delete(url);
      if (!(error instanceof PageFault)) throw error;
      throw new PageFault(`it needs the cookies of ${url}: ${error.message}`, { cause: error, retry: true });
    });
    this.#reopened.set(url, reopened);
    return reopened;
  }
}

/** A digest of all that decides what a page gives. A later run does not mix its records with those of another setup. */
export function setupOf({ options, store, heal }: Readers, session: SiteSession, { render }: FetchOptions): string {
  const { anyPage, maxLoads } = options;
  const { credentials, userAgent } = session;
  return digestOf([rulesOfPlan(options, store), heal, !!render, !!anyPage, maxLoads, credentials, userAgent]);
}
