// Made-up records, and a way to learn and read them in one call.
import { openScraper, type ScrapeLearnOptions } from '../../src/entries/scrape.js';

export const NAMES = [
  'Harbour Lights',
  'Mill Pond',
  'The Old Forge',
  'Quarry View',
  'Beech House',
  'Saltmarsh',
  'Upper Croft',
  'Wren Cottage',
];
export const USERS = ['ada', 'bram82', 'Cleo M', 'dov', 'eli_k', 'Fay', 'gus', 'Hana'];
export const day = (i: number) => `${i + 2} June 2021`;
export const rent = (i: number) => `£${i * 7 + 40}.00`;
export const RENTS = NAMES.map((name, i) => ({ name, rent: rent(i) }));
export const POSTS = USERS.map((who, i) => ({ who, when: day(i) }));

export const each = (make: (name: string, i: number) => string, from = 0, to = NAMES.length) =>
  NAMES.map(make).slice(from, to).join('');
export const pageOf = (body: string) => `<!doctype html><body>${body}`;

export async function taught(body: string, examples: unknown[], options = {}) {
  const scraper = openScraper(options);
  const learn = (more: object, on = body) =>
    scraper.learn(pageOf(on), 'it', { kind: 'record', ...more } as ScrapeLearnOptions);
  await learn({ examples });
  return { scraper, learn, read: (other = body) => scraper.read(pageOf(other), 'it') };
}
