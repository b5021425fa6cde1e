// A page to read, and what came of it. All of this is plain JSON, kept in a journal or sent through a queue.
import { createHash } from 'node:crypto';
import type { Row } from '../extract/extract.js';
import { describeHeal, type ScrapeHeal } from '../scraper/heals.js';
import { pageAddress } from './sites.js';

export interface Problem {
  /**
   * `failed`: a page could not be read, or not to its end. `invalid`: a row did not fit the schema.
   * `skipped`: a page was off limits, or past a limit that was given. `healed`: a rule had to heal.
   * `empty`: records may be missing, as when a page has none or repeats another, or a field's fill rate collapses.
   * `replaced`: a detail page's value took the place of another that the list had under the same name.
   */
  kind: 'failed' | 'invalid' | 'skipped' | 'healed' | 'empty' | 'replaced';
  message: string;
}

/** One with a `record` is that record's detail page. */
export interface Visit {
  /** The same in every run, and unlike that of any other visit. */
  key: string;
  url: string;
  record?: Row;
  /** The page that links to this one. */
  from?: string;
  /** What the list pages before this one held. */
  earlier?: EarlierPages;
}

/** Digests, by which a page is known to repeat another. */
export interface EarlierPages {
  first: string;
  last: string;
  /** Of each record that scrolling added to the last page, which may have run on into this one. */
  scrolled?: string[];
  /** How many pages in a row had no records. */
  empty?: number;
}

/** A visit, with what its visitor must know of the crawl so far. */
export interface Task extends Visit {
  /** How many more pages `maxPages` allows it to click through. */
  maxClicks?: number;
  cookiePages?: CookiePage[];
}

/** A page that set cookies. Their values are never stored, so any other visitor opens the page to get its own. */
export interface CookiePage {
  url: string;
  visitor: string;
}

/** A problem of a page that was read all the same. One of kind `failed` says that its records are not all there. */
export interface Note extends Problem {
  /** Of the notes with this key, only the first is told. */
  once?: string;
  /** Another try may read the whole page. */
  retry?: boolean;
}

export interface Outcome {
  /** The finished rows. One that waits for its detail page is in `visits`. */
  rows: Row[];
  visits: Visit[];
  /** Why a list page has no records. */
  why?: string;
  notes?: Note[];
  /** The further pages that were reached by clicking. */
  clicks?: number;
}

/** A page that was read. Its rows are as read, since what a schema makes of them need not survive JSON. */
export interface Entry extends Outcome {
  key: string;
  /** After redirects. */
  url: string;
  /** A digest of the rules and options that it was read with. */
  setup: string;
  /** The names of the cookies that the page set or changed. */
  cookies?: { names: string[]; visitor: string };
}

/** A page that was not read. */
export interface Miss {
  key: string;
  kind: 'failed' | 'skipped';
  reason: string;
  /** The fault may pass. */
  retry?: boolean;
}

export type Result = Entry | Miss;

export function listVisit(address: string): Visit {
  const url = pageAddress(address);
  return { key: url, url };
}

/** A redesign heals on every page, so each rule and field is told of once. */
export function healNote(heal: ScrapeHeal): Note {
  return { kind: 'healed', message: describeHeal(heal), once: JSON.stringify([heal.name, heal.field]) };
}

/** A later run need not fetch it again. */
export function isWhole(result: Result): result is Entry {
  return 'rows' in result && !result.notes?.some(({ kind }) => kind === 'failed');
}

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 12);
}
