// Tells of the doubts that came up while scraping.
import type { Doubt } from '../extract/extract.js';
import { LikewiseError, quote } from '../rule/error.js';

export interface ScrapeDoubt extends Doubt {
  /** The rule's name. */
  name: string;
  url?: string;
}

/** One line for a log. */
export function describeDoubt({ name, url, message }: ScrapeDoubt): string {
  return `${quote(name)} may be wrong${url ? ` on ${url}` : ''}. ${message}`;
}

/** For the problems of a run, where it counts among those that say records may be missing. */
export function doubtNote(doubt: ScrapeDoubt): { kind: 'empty'; message: string; once: string } {
  // A weak rule raises the same doubt on every page, so each rule, field and kind is told of once.
  return { kind: 'empty', message: describeDoubt(doubt), once: JSON.stringify([doubt.name, doubt.field, doubt.kind]) };
}

export function eachDoubtOnce(tell: (message: string) => void): (doubt: ScrapeDoubt) => void {
  const told = new Set<string>();
  return (doubt) => {
    const { message, once } = doubtNote(doubt);
    if (!told.has(once)) tell(message);
    told.add(once);
  };
}

export function doubtful(doubts: ScrapeDoubt[]): LikewiseError {
  return new LikewiseError(doubts.map(describeDoubt).join('\n'));
}
