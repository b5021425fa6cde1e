// Reads a page of a crawl: from its bytes, or in the browser that shows it.
import type { Data, Extracted, Row } from '../extract/extract.js';
import { nextControlsOf, type NextControls } from '../extract/next-control.js';
import { signsOf, type PageSigns } from '../extract/page-signs.js';
import { healFromEnvironment, parseHealMode, type HealMode } from '../project/config.js';
import type { RuleStore } from '../project/store.js';
import type { ElementRule } from '../rule/element.js';
import { LikewiseError } from '../rule/error.js';
import { doubtNote } from '../scraper/doubts.js';
import { openScraper, type Scraper, type ScraperOptions } from '../scraper/scraper.js';
import { rootOf } from '../scraper/source.js';
import { PageFault } from './fault.js';
import { checkWhole, type Answer } from './fetch/response.js';
import { rowsOf, type Plan } from './plan.js';
import type { LivePage } from './render/live-page.js';
import { LongList, type LoadLimit } from './render/long-list.js';
import { healNote, type Note, type Task } from './visit.js';

export interface ReadOptions extends Plan {
  /** Read a page even if it looks like a login page, an error page or cut HTML. */
  anyPage?: boolean;
}

/** One page, in a browser or not. */
export interface PageReader {
  url: string;
  /** The problems that were met so far. */
  notes: Note[];
  /** Adds to `notes`. The message follows the page's address. */
  note: (kind: Note['kind'], message: string, retry?: boolean) => void;
  signs(): Promise<PageSigns>;
  data(rule: string): Promise<Data>;
  /** Why the rule gives no rows. */
  explain(rule: string): Promise<string>;
  next(rule: string): Promise<NextControls>;
  /** Only in a browser: scrolls and clicks to the end of the list that begins with these rows. */
  readOn?(first: Row[], task: Task): Promise<{ rows: Row[]; clicks: number }>;
}

export class Readers {
  readonly store: RuleStore;
  readonly heal: HealMode;
  readonly #scraper: Scraper;

  constructor(readonly options: ReadOptions & LoadLimit & Pick<ScraperOptions, 'dir' | 'heal'>) {
    const { dir, heal } = options;
    this.heal = heal ? parseHealMode(heal, 'The option `heal`') : (healFromEnvironment() ?? 'report');
    this.#scraper = openScraper({ dir, heal: this.heal === 'off' ? 'off' : 'report', onHeal: () => {} });
    this.store = this.#scraper.store;
  }

  async ofMarkup(body: string | Uint8Array, answer: Answer): Promise<PageReader> {
    const { url, headers } = answer;
    if (!this.options.anyPage) checkWhole(body, answer);
    const root = (await rootOf({ body, url, contentType: headers['content-type'] })) as Document;
    const page: PageReader = {
      ...notesOn(url),
      signs: async () => signsOf(root),
      data: async (name) => this.#take(await this.#scraper.read(root, name), name, page),
      explain: (name) => this.#scraper.explain(root, name),
      next: async (name) => {
        const { rule, values } = this.store.require(name);
        return nextControlsOf(rule as ElementRule, root, values);
      },
    };
    return page;
  }

  /** Waits until the page has finished loading what the visit is to read. */
  async ofPage(live: LivePage, { record }: Task): Promise<PageReader> {
    const { rule: listName, next, detail } = this.options;
    const watched = this.store.require(record ? detail! : listName);
    // The records of a list that did load are right, while a detail page may show stand-ins for its values.
    const unsettled = await live.settle(watched).catch((error: unknown) => {
      if (record || !(error instanceof PageFault) || !live.isReadable) throw error;
      return error;
    });
    let mayHeal = this.heal !== 'off' && !unsettled;
    const page: PageReader = {
      ...notesOn(live.page.url()),
      signs: () => live.signs(),
      data: async (name) => {
        const found = await live.extract(this.store.require(name), mayHeal);
        // Later readings may catch the list between two batches, and must not heal onto something else.
        mayHeal &&= found.heals.length > 0;
        for (const address of live.abandoned.splice(0))
          page.note('empty', `it was read with no answer from ${address}. If that brings data, raise --timeout`);
        return this.#take(found, name, page);
      },
      explain: async (name) => this.#scraper.explain({ body: await live.page.content(), url: page.url }, name),
      next: async (name) => (live.isReadable ? live.nextControls(this.store.require(name)) : { addresses: [] }),
      readOn: async (first, task) => {
        if (unsettled) return { rows: first, clicks: 0 };
        const read = async (): Promise<Row[]> => rowsOf(watched.rule, await page.data(listName));
        const button = next ? this.store.require(next) : undefined;
        return new LongList(
          live,
          { ...this.options, ...task, watched, button, read, note: page.note },
          first,
        ).readToEnd();
      },
    };
    if (unsettled) page.note('failed', unsettled.message, unsettled.retry);
    if (record && live.spinner) {
      const message = `${page.url}: it still shows ${live.spinner}, so values may be missing.`;
      page.notes.push({ kind: 'empty', message, once: live.spinner });
    }
    return page;
  }

  /** Turns the rule's heals and doubts into notes. */
  #take({ data, heals, doubts }: Extracted, asked: string, page: PageReader): Data {
    const { name } = this.store.require(asked).rule;
    const tell = (note: Note): unknown => page.notes.some(({ once }) => once === note.once) || page.notes.push(note);
    for (const heal of heals) {
      const note = healNote({ ...heal, name, url: page.url });
      if (this.heal === 'fail') throw new LikewiseError(note.message);
      tell(note);
    }
    for (const doubt of doubts) tell(doubtNote({ ...doubt, name, url: page.url }));
    return data;
  }
}

function notesOn(url: string): Pick<PageReader, 'url' | 'notes' | 'note'> {
  const notes: Note[] = [];
  return {
    url,
    notes,
    note: (kind, message, retry) => void notes.push({ kind, message: `${url}: ${message}.`, retry }),
  };
}
