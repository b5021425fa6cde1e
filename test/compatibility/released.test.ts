// The files beside this test were written by the released build. They may gain names, and never change otherwise.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { openScraper } from '../../src/entries/scrape.js';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';
import { repository } from '../support/project.js';
import { publicNames } from './names.js';

const path = (file) => fileURLToPath(new URL(file, import.meta.url));
const dir = path('version-1/rules');
const html = readFileSync(path('version-1/shop.html'), 'utf8');
const DATA = {
  'catalogue number': 'S-204',
  'seed names': ['Broad bean', 'Curly kale', 'Winter leek'],
  seeds: [
    { name: 'Broad bean', price: '£2.10' },
    { name: 'Curly kale', price: '£1.45' },
    { name: 'Winter leek', price: '£1.80' },
  ],
};

test('every released export, method, step and flag is still there', async () => {
  const now = await publicNames(repository);
  for (const [place, names] of Object.entries(JSON.parse(readFileSync(path('released-names.json'), 'utf8'))))
    expect(now[place], place).toEqual(expect.arrayContaining(names));
});

test('rule files of version 1 find the same elements and data', async ({ page }) => {
  const rules = await openRules({ dir, settleMs: 0 });
  expect(new Set(rules.session.store.all().map(({ kind }) => kind)).size).toBe(5);
  await page.setContent(html);
  expect(await ids(rules.locator(page, 'Send'))).toEqual(['send']);
  expect(await ids(rules.locator(page, 'Buy button of Curly kale'))).toEqual(['buy-kale']);
  expect(await ids(rules.locator(page, 'seed names'))).toEqual(['bean', 'kale', 'leek']);
  expect(await ids(rules.field(page, 'Town'))).toEqual(['town']);
  for (const [name, data] of Object.entries(DATA)) expect(await rules.extract(page, name)).toEqual(data);
  expect(rules.heals).toEqual([]);
});

test('they give the same data without a browser', async () => {
  const scraper = openScraper({ dir });
  for (const [name, data] of Object.entries(DATA)) expect(await scraper.extract(html, name)).toEqual(data);
});

test('they still heal', async ({ page }) => {
  const rules = await openRules({ dir, settleMs: 0 });
  await page.setContent(
    html.replace('<button id="send" class="primary">Send order', '<button id="go" class="main">Send my order'),
  );
  expect(await ids(rules.locator(page, 'Send'))).toEqual(['go']);
  expect(rules.heals).toHaveLength(1);
});
