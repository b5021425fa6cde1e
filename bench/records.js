// Reading 1,000 records from a page, and whole pages without a browser.
import { load as cheerio } from 'cheerio';
import { openRules } from '../dist/esm/entries/index.js';
import { openScraper } from '../dist/esm/entries/scrape.js';
import { changePage, load, withBrowser } from './support/browser.js';
import { atMost, race } from './support/measure.js';
import { cardFields, products, shopPage } from './support/shop.js';

const RECORDS = 1000;
/** The loop would take minutes for all of the records. Each costs it the same, so it is timed on every 50th. */
const LOOP_STRIDE = 50;
const SPEED_UP = 50;
const BESIDE_CHEERIO = 1.5;

export async function run() {
  const rules = await openRules();
  const inPage = await withBrowser(async (browser) => fromPage(await browser.newPage(), rules));
  return [...inPage, await withoutBrowser(50, 60), await withoutBrowser(RECORDS, 15)];
}

async function fromPage(page, rules) {
  await load(page, shopPage(RECORDS));
  await rules.learn('toys', { kind: 'record', examples: [cardFields(page, 0), cardFields(page, 2)] });
  const expected = products(RECORDS);
  const prepare = () => changePage(page);
  const { ours, byHand } = await race(
    { ours: () => rules.extract(page, 'toys'), byHand: () => page.evaluate(readCards) },
    { expected, prepare },
  );
  const { loop } = await race(
    { loop: () => loopOverLocators(page) },
    { expected: expected.filter((_, i) => i % LOOP_STRIDE === 0), prepare, samples: 1, warmUps: 0 },
  );
  const peer = loop * LOOP_STRIDE;
  return [
    {
      name: '1,000 records, beside a loop over locators',
      ours,
      peer,
      unit: 'ms',
      target: `at most 1/${SPEED_UP}`,
      met: ours * SPEED_UP <= peer,
    },
    atMost(2, 'the same, beside a hand-written evaluate', ours, byHand),
  ];
}

function readCards() {
  return Array.from(document.querySelectorAll('.card'), (card) => ({
    title: card.querySelector('h3').textContent,
    maker: card.querySelector('.maker').textContent,
    price: card.querySelector('.price').textContent,
  }));
}

async function loopOverLocators(page) {
  const rows = [];
  for (let i = 0; i < RECORDS; i += LOOP_STRIDE) {
    const row = {};
    for (const [name, locator] of Object.entries(cardFields(page, i))) row[name] = await locator.textContent();
    rows.push(row);
  }
  return rows;
}

async function withoutBrowser(records, samples) {
  const html = shopPage(records);
  const expected = products(records);
  const scraper = openScraper();
  await scraper.learn(html, 'toys', { examples: [expected[0], expected[2]] });
  const times = await race(
    { ours: () => scraper.extract(html, 'toys'), peer: () => readWithCheerio(html) },
    { expected, samples, warmUps: samples / 3 },
  );
  const [ours, peer] = [1000 / times.ours, 1000 / times.peer];
  const name = `no browser, pages of ${records.toLocaleString('en')} records, beside cheerio`;
  return {
    name,
    ours,
    peer,
    unit: 'pages/s',
    target: `at least ${BESIDE_CHEERIO}×`,
    met: ours >= BESIDE_CHEERIO * peer,
  };
}

function readWithCheerio(html) {
  const $ = cheerio(html);
  return $('.card')
    .toArray()
    .map((element) => {
      const card = $(element);
      return { title: card.find('h3').text(), maker: card.find('.maker').text(), price: card.find('.price').text() };
    });
}
