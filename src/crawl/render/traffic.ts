// Watches the requests by which a page gets its data.
import type { Page, Request, Response } from '@playwright/test';
import { getPublicSuffix } from 'tough-cookie';
import { publicAddress } from '../../tree/redact.js';
import { notFetched, PageFault } from '../fault.js';
import { checkAnswer, isWorthRetrying, type Answer } from '../fetch/response.js';

const BRINGS_DATA = /^(xhr|fetch|script)$/;
/** A request that was repeated this often with no effect on the data is the page's polling. */
const POLLS = 3;

export class Traffic {
  /** When a request last began or ended. */
  lastActive = 0;
  /** Why the page itself, after a click or a script's redirect, could not be loaded. */
  pageFault: PageFault | undefined;
  readonly #pending = new Set<Request>();
  readonly #repeats = new Map<string, number>();
  /** By route. */
  readonly #failed = new Map<string, PageFault>();
  readonly #answered = new Set<string>();

  /** A request whose address holds one of the `background` texts is never waited for. */
  constructor(
    readonly page: Page,
    readonly background: string[] = [],
  ) {
    page.on('request', (request) => this.#begin(request));
    page.on('response', (response) => this.#hear(response));
    page.on('requestfinished', (request) => this.#end(request));
    page.on('requestfailed', (request) => this.#end(request));
  }

  /** For a page that was opened before it was watched. */
  async catchUp(): Promise<void> {
    for (const request of await this.page.requests()) {
      if (this.#isPage(request)) continue;
      this.#begin(request);
      void request.response().then(
        (response) => response && this.#hear(response),
        () => {},
      );
      if (request.failure() || request.timing().responseEnd >= 0) this.#end(request);
    }
  }

  /** Call when the data has changed. */
  forgetRepeats(): void {
    this.#repeats.clear();
  }

  /** The address of an unanswered request that may bring data. Other sites' scripts are taken to bring none. */
  get awaited(): string | undefined {
    const request = [...this.#pending].find(
      (one) => !this.#isPolling(one) && (this.#isOwn(one) || one.resourceType() !== 'script'),
    );
    return request && publicAddress(request.url());
  }

  /** Stops waiting for other sites, as for a chat box that holds its request open. Gives the addresses. */
  abandonOthers(): string[] {
    const others = [...this.#pending].filter((request) => !this.#isOwn(request));
    for (const request of others) this.#pending.delete(request);
    // Later pages share this list, and need not wait again.
    this.background.push(...others.map((request) => request.url().split('?')[0]!));
    return others.map((request) => publicAddress(request.url()));
  }

  get isIdle(): boolean {
    return [...this.#pending].every((request) => this.#isPolling(request));
  }

  /** A request for data that failed, and has not succeeded since. */
  get dataFault(): PageFault | undefined {
    return [...this.#failed.values()][0];
  }

  #begin(request: Request): void {
    if (!this.#isPage(request) && !BRINGS_DATA.test(request.resourceType())) return;
    if (this.background.some((text) => request.url().includes(text))) return;
    this.#pending.add(request);
    if (!this.#isPolling(request)) this.lastActive = Date.now();
  }

  #hear(response: Response): void {
    const request = response.request();
    const status = response.status();
    if (status >= 300 && status < 400) return;
    if (this.#isPage(request)) return this.#hearPage(answerOf(response));
    if (!this.#pending.has(request)) return;
    if (/event-stream/.test(response.headers()['content-type'] ?? '')) this.#pending.delete(request);
    const route = routeOf(request);
    if (status < 400) {
      this.#answered.add(route);
      this.#failed.delete(route);
    }
    // Many pages get a 401 or 404 for something that they can do without, and lists end with a 404.
    else if (isWorthRetrying(status) || (this.#answered.has(route) && status !== 404))
      this.#fail(request, `status ${status}`);
  }

  #hearPage(answer: Answer): void {
    try {
      checkAnswer(answer);
    } catch (fault) {
      this.pageFault ??= fault as PageFault;
    }
    // What the old document waited for no longer matters.
    for (const request of this.#pending) if (!this.#isPage(request)) this.#pending.delete(request);
    this.#failed.clear();
  }

  #end(request: Request): void {
    if (!this.#pending.delete(request)) return;
    if (!this.#isPolling(request)) this.lastActive = Date.now();
    this.#repeats.set(routeOf(request), (this.#repeats.get(routeOf(request)) ?? 0) + 1);
    const reason = request.failure()?.errorText;
    if (!reason || /ABORTED/.test(reason)) return;
    if (this.#isPage(request)) this.pageFault ??= notFetched(new Error(reason));
    else this.#fail(request, reason);
  }

  #fail(request: Request, reason: string): void {
    // Other sites' counters and adverts fail all the time, while a source of batches has answered before.
    const isSource = this.#isOwn(request) || this.#answered.has(routeOf(request));
    if (!isSource || request.resourceType() === 'script') return;
    const message = `its request for ${publicAddress(request.url())} failed (${reason}). If that brings no data, name it with --background`;
    this.#failed.set(routeOf(request), new PageFault(message, { retry: true }));
  }

  #isPolling(request: Request): boolean {
    return (this.#repeats.get(routeOf(request)) ?? 0) >= POLLS;
  }

  #isPage(request: Request): boolean {
    try {
      return request.isNavigationRequest() && request.frame() === this.page.mainFrame();
    } catch {
      // A new window asks for its page before it has a frame.
      return false;
    }
  }

  /** An application's data often comes from another host of its domain. */
  #isOwn(request: Request): boolean {
    return this.#isPage(request) || domainOf(request.url()) === domainOf(this.page.url());
  }
}

export function answerOf(response: Response): Answer {
  return { url: response.url(), status: response.status(), headers: response.headers() };
}

/** The same for each batch of a list. */
function routeOf(request: Request): string {
  const { host, pathname } = new URL(request.url());
  return host + pathname.replace(/\d+/g, '0');
}

function domainOf(url: string): string {
  const { hostname } = new URL(url);
  return getPublicSuffix(hostname, { allowSpecialUseDomain: true, ignoreError: true }) ?? hostname;
}
