import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/shared-page.js';
import { drift } from './support.js';

const shop = (extra = '') => `<nav>${['Home', 'Orders', 'Stock', 'Suppliers', 'Reports', 'Staff', 'Settings', 'Help']
  .map((name) => `<a href=/${name}>${name}</a>`)
  .join(' ')}</nav><h1>Orders</h1>
  <form><label>Search <input name=q></label><label>PIN <input type=password></label><button>Find</button><button>Export</button></form>
  <table><thead><tr><th>Buyer<th>Mail<tbody>
  <tr><td><a href=/buyers/1>Larch Ltd</a><td>larch@example.com<tr><td><a href=/buyers/2>Rowan Co</a><td>rowan@example.com</table>${extra}`;

async function project() {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const files = () => readdirSync(join(dir, 'outlines'));
  return {
    dir,
    files,
    rules: await openRules({ dir, settleMs: 0 }),
    text: () => readFileSync(join(dir, 'outlines', files()[0]), 'utf8'),
  };
}
const learn = (rules, page, name) =>
  rules.learn(name, { kind: 'element', examples: [page.getByText(name, { exact: true }).first()] });

test('the rules of a page share one outline, with no data and nothing typed', async ({ page }) => {
  const { rules, files, text } = await project();
  await page.setContent(shop());
  await page.getByLabel('Search').fill('walnut');
  await page.getByLabel('PIN').fill('hazel-42');
  await Promise.all(['Find', 'Export', 'Help'].map((name) => learn(rules, page, name)));
  // One more control is not another page.
  await page.setContent(shop('<button>Back to top</button>'));
  await learn(rules, page, 'Stock');
  expect(files()).toHaveLength(1);
  expect(text()).toContain('button | Export');
  expect(text()).not.toMatch(/walnut|hazel|larch|rowan/i);
});

test('the same page gives the same file in every run, whatever its rows', async ({ page }) => {
  const [one, other] = [await project(), await project()];
  await page.setContent(shop());
  await learn(one.rules, page, 'Find');
  await page.setContent(shop().replace('Larch Ltd', 'Birch plc'));
  await learn(other.rules, page, 'Export');
  expect(other.files()).toEqual(one.files());
});

test('an outline goes with the last rule that names it', async ({ page }) => {
  const { rules, files } = await project();
  await page.setContent(shop());
  for (const name of ['Find', 'Export']) await learn(rules, page, name);
  await rules.session.store.update('Find', () => undefined);
  expect(files()).toHaveLength(1);
  await rules.session.store.update('Export', () => undefined);
  expect(files()).toEqual([]);
});

test('a heading that was on the old page too does not stand in for a removed one', async ({ page, rules }) => {
  const section = (title, mark = '') => `<section><h2 ${mark}>${title}</h2><button>Share ${title}</button></section>`;
  const others = ['Line chart', 'Pie chart', 'Radar chart', 'Area chart', 'Data table'].map((title) => section(title));
  expect(await drift({ page, rules }, section('Bar chart', 'data-is=x') + others.join(''), others.join(''))).toEqual(
    [],
  );
});

test('a reworded link is settled by its neighbours', async ({ page, rules }) => {
  const menu = (middle) =>
    `<nav><a href=#>Orders</a> <a href=#>Stock</a> <a href=# data-is=x>${middle}</a> <a href=#>Staff</a> <a href=#>Help</a></nav>`;
  expect(await drift({ page, rules }, menu('Sales figures'), menu('Sales reports'))).toEqual(['x']);
});
