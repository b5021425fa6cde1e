// A page in a browser: waits until its data has arrived, and reads, scrolls and clicks it.
import { setTimeout } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import type { Extracted } from '../../extract/extract.js';
import type { NextControls } from '../../extract/next-control.js';
import type { PageSigns } from '../../extract/page-signs.js';
import type * as Paging from '../../injected/paging.entry.js';
import type { Scrolled } from '../../injected/scrolling.js';
import { pageTools } from '../../playwright/scripts/page-tools.js';
import type { NamedRule } from '../../rule/names.js';
import { PageFault } from '../fault.js';
import { timersDue } from './timers.js';
import { Traffic } from './traffic.js';

const paging = pageTools<typeof Paging>('paging');

const POLL_MS = 40;
/** How long nothing must happen: between two scrolls, before a page is read, and before it is taken to have no data. */
const QUIET_MS = { brief: 60, full: 500, empty: 1500 };
/** How long what may never end is waited for: a spinner, ticking values, and other sites' scripts. */
const PATIENCE_MS = 3000;
/** A timer that is set this soon after something happened may be part of it. */
const REACTION_MS = 250;

export interface LiveOptions {
  timeout: number;
  background?: string[];
  /** Awaited before something is done that makes the page ask its site for more. */
  turn?(): Promise<void>;
}

export class LivePage {
  readonly traffic: Traffic;
  /** What still looked like loading when the page last settled. */
  spinner: string | undefined;
  /** The requests to other sites that were not answered in time. */
  readonly abandoned: string[] = [];
  /** When the page was last scrolled or clicked. */
  #acted = 0;

  constructor(
    readonly page: Page,
    readonly options: LiveOptions,
  ) {
    this.traffic = new Traffic(page, options.background);
  }

  /** False once an error page has taken its place. */
  get isReadable(): boolean {
    return !this.traffic.pageFault;
  }

  /**
   * Waits until the rule's data stands still and no request for more is under way.
   * @throws If that does not happen in time, or such a request fails.
   */
  async settle(watched: NamedRule, wait: 'brief' | 'full' = 'full'): Promise<undefined> {
    const { traffic } = this;
    const named = JSON.stringify(watched);
    const start = Date.now();
    let [changed, grown] = [start, start];
    let last: Paging.Look | undefined;
    for (; ; await setTimeout(POLL_MS)) {
      // A stalled machine must not pass for a quiet page, so time is counted up to the start of the look.
      const now = Date.now();
      const look = await this.#unlessNavigating(
        this.#frames().then(() => paging(this.page.mainFrame(), 'look', named)),
      );
      if (traffic.pageFault) throw traffic.pageFault;
      if (!look || look.content !== last?.content) changed = Date.now();
      if (!look || look.filled !== last?.filled) {
        grown = changed;
        traffic.forgetRepeats();
      }
      last = look;

      const isLate = now - start > this.options.timeout;
      if (isLate) this.abandoned.push(...traffic.abandonOthers());
      const { awaited } = traffic;
      if (isLate && (awaited || !look || look.isBusy || now - grown < PATIENCE_MS)) throw this.#stillLoading(awaited);
      if (awaited || !look || look.isBusy) continue;
      const patience = grown + PATIENCE_MS * (look.filled ? 1 : 3);
      const active = Math.min(patience, Math.max(changed, traffic.lastActive, traffic.isIdle ? 0 : now));
      if (now - active < QUIET_MS[wait === 'full' && !look.filled ? 'empty' : wait]) continue;
      if (wait === 'full' && look.spinner && now < patience) continue;
      if (wait === 'full' || look.spinner) {
        const due = await this.#unlessNavigating(timersDue(this.page, this.#acted, active + REACTION_MS));
        if (due === undefined || now < due + REACTION_MS) continue;
      }
      if (traffic.dataFault) throw traffic.dataFault;
      this.spinner = look.spinner;
      return undefined;
    }
  }

  async extract({ rule, values }: NamedRule, heal: boolean): Promise<Extracted> {
    const json = await paging(this.page.mainFrame(), 'extract', JSON.stringify(rule), undefined, { heal, values });
    return JSON.parse(json) as Extracted;
  }

  signs(): Promise<PageSigns> {
    return paging(this.page.mainFrame(), 'signs');
  }

  nextControls(next: NamedRule): Promise<NextControls> {
    return paging(this.page.mainFrame(), 'nextControls', JSON.stringify(next));
  }

  async scroll(list: NamedRule): Promise<Scrolled> {
    const now = Date.now();
    const scrolled = await paging(this.page.mainFrame(), 'scroll', JSON.stringify(list));
    // The timers of the last scroll still count if this one did nothing.
    if (scrolled.move === 'jump') this.#acted = now;
    return scrolled;
  }

  rewind(list: NamedRule): Promise<void> {
    return paging(this.page.mainFrame(), 'rewind', JSON.stringify(list));
  }

  async clickNext(next: NamedRule): Promise<void> {
    await this.options.turn?.();
    this.#acted = Date.now();
    const point = await paging(this.page.mainFrame(), 'reachNext', JSON.stringify(next));
    if (point) await this.page.mouse.click(point.x, point.y);
  }

  /** Scroll listeners and observers run only when a frame is drawn. */
  #frames(): Promise<unknown> {
    return this.page.evaluate('new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))');
  }

  /** Gives `undefined` if the document was replaced meanwhile. */
  async #unlessNavigating<T>(work: Promise<T>): Promise<T | undefined> {
    const timer = new AbortController();
    // A script that never yields would hold the page for ever.
    const hung = setTimeout(this.options.timeout, undefined, timer).then(() => Promise.reject(this.#stillLoading()));
    try {
      return await Promise.race([work, hung]);
    } catch (error) {
      if (/navigat|context was destroyed/i.test(String(error))) return undefined;
      throw error;
    } finally {
      timer.abort();
    }
  }

  #stillLoading(awaited?: string): PageFault {
    const what = awaited ? `waiting for ${awaited}` : 'loading';
    const advice = awaited ? ', or name that request with --background if it brings no data' : '';
    return new PageFault(`it is still ${what} after ${this.options.timeout / 1000} s. Raise --timeout${advice}`);
  }
}
