// The visits that a crawl has yet to make, and those that it must not make again.
import { pageAddress, siteOf } from './sites.js';
import { listVisit, type CookiePage, type Entry, type Task, type Visit } from './visit.js';

/** Each new visitor opens all the pages that set cookies, so only the first few count. */
const MOST_COOKIE_PAGES = 10;
/** A cookie that changes more often than this is a counter or a clock. */
const MOST_COOKIE_CHANGES = 3;

export interface FrontierOptions {
  /** The most list pages to read. The detail pages of those are all read. */
  maxPages?: number;
  /** Follow links to other sites too. Default: false. */
  anySite?: boolean;
}

export class Frontier {
  readonly #lists = new Map<string, Visit>();
  readonly #details = new Map<string, Visit>();
  readonly #started = new Map<string, Visit>();
  /** The list pages, and whether each was read. Detail pages are forgotten, since only their list page names them. */
  readonly #isRead = new Map<string, boolean>();
  readonly #starts: Set<string>;
  readonly #sites: Set<string>;
  readonly #cookiePages: CookiePage[] = [];
  readonly #cookieChanges = new Map<string, number>();
  #listPages = 0;

  constructor(
    urls: string[],
    readonly options: FrontierOptions,
  ) {
    this.#starts = new Set(urls.map(pageAddress));
    this.#sites = new Set(urls.map(siteOf));
    for (const url of urls) this.add(listVisit(url));
  }

  get isDone(): boolean {
    return !this.#lists.size && !this.#details.size && !this.#started.size;
  }

  isOffSite(url: string): boolean {
    return !this.options.anySite && !this.#sites.has(siteOf(url));
  }

  add(visit: Visit): void {
    if (visit.record) this.#details.set(visit.key, visit);
    else if (!this.#isRead.has(visit.key) && this.#listPages < (this.options.maxPages ?? Infinity)) {
      this.#listPages++;
      this.#isRead.set(visit.key, false);
      this.#lists.set(visit.key, visit);
    }
  }

  /** The visits to start, so that `capacity` are under way. */
  start(capacity: number): Task[] {
    const { maxPages } = this.options;
    const tasks: Task[] = [];
    while (this.#started.size < capacity) {
      // Details go first, so that few half-read records are held at a time.
      const waiting = this.#details.size > capacity || !this.#lists.size ? this.#details : this.#lists;
      const [visit] = waiting.values();
      if (!visit) break;
      waiting.delete(visit.key);
      this.#started.set(visit.key, visit);
      const maxClicks = maxPages === undefined ? undefined : Math.max(0, maxPages - this.#listPages);
      tasks.push({ ...visit, maxClicks, cookiePages: [...this.#cookiePages] });
    }
    return tasks;
  }

  /** Gives the visit only the first time, which is what keeps each record to once. */
  end(key: string): Visit | undefined {
    const visits = [this.#started, this.#details, this.#lists].find((some) => some.has(key));
    const visit = visits?.get(key);
    visits?.delete(key);
    return visit;
  }

  /** Notes where a visit led. False if that is a list page that was read under another address. */
  land(visit: Visit, { url, clicks = 0, cookies }: Entry): boolean {
    if (this.#starts.has(visit.key)) this.#sites.add(siteOf(url));
    if (cookies) this.#noteCookies({ url: visit.url, visitor: cookies.visitor }, cookies.names);
    if (visit.record) return true;
    const keys = [visit.key, pageAddress(url)];
    if (keys.some((key) => this.#isRead.get(key))) return false;
    for (const key of keys) this.#isRead.set(key, true);
    this.#listPages += clicks;
    return true;
  }

  #noteCookies(page: CookiePage, names: string[]): void {
    if (this.#cookiePages.length === MOST_COOKIE_PAGES) return;
    const changes = names.map((name) => this.#cookieChanges.get(name) ?? 0);
    if (changes.some((count) => count < MOST_COOKIE_CHANGES)) this.#cookiePages.push(page);
    for (const [i, name] of names.entries()) this.#cookieChanges.set(name, changes[i]! + 1);
  }
}
