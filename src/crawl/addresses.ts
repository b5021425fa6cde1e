// Reads addresses one by one, with no crawl: the same session and checks, but no links, retries or robots.txt.
import type { Row } from '../extract/extract.js';
import { LikewiseError } from '../rule/error.js';
import type { ScraperOptions } from '../scraper/scraper.js';
import { streamRows } from '../scraper/stream.js';
import { withoutCredentials } from '../tree/redact.js';
import { HttpClient } from './fetch/http.js';
import { localGates, type PaceOptions } from './fetch/pace.js';
import { SiteSession, type SessionOptions } from './fetch/session.js';
import { rowsOf } from './plan.js';
import { Readers, type ReadOptions } from './readers.js';
import { listVisit, type Outcome } from './visit.js';
import { Visitor, type WaitOptions } from './visitor.js';
import { checkLanding } from './wrong-page.js';

/** Longer than in a crawl, since there is no second try. */
const TIMEOUT_MS = 60_000;

type Options = ReadOptions &
  SessionOptions &
  WaitOptions &
  Pick<ScraperOptions, 'dir' | 'heal'> &
  Pick<PaceOptions, 'onStatus'> & { stream?: boolean };

export class AddressReader {
  readonly session: SiteSession;
  readonly #readers: Readers;
  readonly #visitor: Visitor;
  readonly #http: HttpClient;
  readonly #timeout: number;

  constructor(
    urls: string[],
    readonly options: Options,
  ) {
    const session = (this.session = new SiteSession(urls, options));
    this.#timeout = options.timeout ?? TIMEOUT_MS;
    this.#readers = new Readers(options);
    this.#visitor = new Visitor(this.#readers, session, {
      timeout: this.#timeout,
      retries: 0,
      robots: false,
      gates: localGates(),
      onStatus: options.onStatus,
    });
    this.#http = new HttpClient(session);
  }

  /** Yields once, or with `stream` for each record. */
  async *rowsAt(address: string): AsyncGenerator<Pick<Outcome, 'rows' | 'why' | 'notes'>> {
    const visit = listVisit(withoutCredentials(address));
    if (this.options.stream) {
      for await (const rows of this.#stream(visit.url)) yield { rows };
      return;
    }
    const result = await this.#visitor.visit(visit);
    if ('rows' in result) return yield result;
    throw new LikewiseError(`${result.reason}.${result.retry ? ' To retry such pages, add --crawl.' : ''}`);
  }

  close(): Promise<void> {
    this.#http.close();
    return this.#visitor.close();
  }

  async *#stream(address: string): AsyncGenerator<Row[]> {
    const { rule } = this.#readers.store.require(this.options.rule);
    const { url, headers, chunks } = await this.#http.getPage(address, { timeout: this.#timeout });
    if (!this.options.anyPage) checkLanding(address, url);
    for await (const data of streamRows(rule, chunks, { url, contentType: headers['content-type'] }))
      yield rowsOf(rule, data);
  }
}
