import { describe, expect } from 'vitest';
import { openScraper } from '../../src/entries/scrape.js';
import { openPage, test as base } from '../support/browser.js';
import { records, values } from './shapes.js';

const url = 'http://shop.test/list/';

// One page for all the cases. It stays at the address that their links are relative to.
const test = base.extend('shop', { scope: 'file' }, async ({ browser }, { onCleanup }) => {
  const page = await openPage(browser);
  onCleanup(() => page.context().close());
  await page.route('**/*', (route) => route.fulfill({ body: '', contentType: 'text/html; charset=utf-8' }));
  await page.goto(url);
  return page;
});

/** Learns in Node and in Chromium, checks that the rules are the same, and reads in both. */
function both(page, rules) {
  const scraper = openScraper();
  return {
    async learn(html, options) {
      const rule = await scraper.learn({ body: html, url }, 'it', options);
      await page.setContent(html);
      // Only a browser can tell what is visible, so the fingerprints may differ.
      const plain = ({ container, ...rest }) => ({ ...rest, selectors: container?.selectors });
      expect(plain(await rules.learn('it', { ...options, scope: page }))).toEqual(plain(rule));
    },
    async expect(html, wanted) {
      const { data, doubts } = await scraper.read({ body: html, url }, 'it');
      expect(data).toEqual(wanted);
      // A null that comes of two candidates is rightly in doubt.
      if (wanted !== null) expect(doubts).toEqual([]);
      await page.setContent(html);
      expect(await rules.extract(page, 'it')).toEqual(wanted);
      expect([...scraper.heals, ...rules.heals]).toEqual([]);
    },
  };
}

describe('a value', () => {
  test.for(Object.entries(values))('%s', async ([, { learn, read }], { shop, rules }) => {
    const pair = both(shop, rules);
    for (const [html, value] of learn) await pair.learn(html, { kind: 'value', examples: [value] });
    for (const [html, value] of read) await pair.expect(html, value);
  });
});

describe('records', () => {
  test.for(Object.entries(records))('%s', async ([, { page: html, examples, rows, other }], { shop, rules }) => {
    const pair = both(shop, rules);
    await pair.learn(html, { kind: 'record', examples });
    await pair.expect(html, rows);
    if (other) await pair.expect(...other);
  });
});
