import { describe, expect } from 'vitest';
import { openScraper } from '../../src/entries/scrape.js';
import { test } from '../support/browser.js';
import { records, values } from './shapes.js';

const url = 'http://shop.test/list/';

/** Learns in Node and in Chromium, checks that the rules are the same, and reads in both. */
async function both(page, rules) {
  const scraper = openScraper();
  let body;
  await page.route('**/*', (route) => route.fulfill({ body, contentType: 'text/html; charset=utf-8' }));
  const open = (html) => ((body = html), page.goto(url));
  return {
    async learn(html, options) {
      const rule = await scraper.learn({ body: html, url }, 'it', options);
      await open(html);
      // Only a browser can tell what is visible, so the fingerprints may differ.
      const plain = ({ container, ...rest }) => ({ ...rest, selectors: container?.selectors });
      expect(plain(await rules.learn('it', { ...options, scope: page }))).toEqual(plain(rule));
    },
    async expect(html, wanted) {
      const { data, doubts } = await scraper.read({ body: html, url }, 'it');
      expect(data).toEqual(wanted);
      // A null that comes of two candidates is rightly in doubt.
      if (wanted !== null) expect(doubts).toEqual([]);
      await open(html);
      expect(await rules.extract(page, 'it')).toEqual(wanted);
      expect([...scraper.heals, ...rules.heals]).toEqual([]);
    },
  };
}

describe('a value', () => {
  test.for(Object.entries(values))('%s', async ([, { learn, read }], { page, rules }) => {
    const pair = await both(page, rules);
    for (const [html, value] of learn) await pair.learn(html, { kind: 'value', examples: [value] });
    for (const [html, value] of read) await pair.expect(html, value);
  });
});

describe('records', () => {
  test.for(Object.entries(records))('%s', async ([, { page: html, examples, rows, other }], { page, rules }) => {
    const pair = await both(page, rules);
    await pair.learn(html, { kind: 'record', examples });
    await pair.expect(html, rows);
    if (other) await pair.expect(...other);
  });
});
