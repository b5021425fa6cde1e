import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { readHeals } from '../../src/project/heals/journal.js';
import { planHeals } from '../../src/project/heals/plan.js';
import { checkRule } from '../../src/playwright/rule-check.js';
import { startTestRun } from '../../src/playwright/test-run.js';
import { publicAddress } from '../../src/tree/redact.js';
import { ids, test as base } from '../support/browser.js';

const test = base.extend('root', ({}, { onCleanup }) => {
  const root = mkdtempSync(join(tmpdir(), 'likewise-run-'));
  onCleanup(() => rmSync(root, { recursive: true, force: true }));
  return root;
});

async function start(root, options) {
  const run = await startTestRun({ dir: join(root, 'rules'), ...options });
  const attached = [];
  const finish = () => run.finish({ title: 'a test', root, annotate() {}, attach: (name) => void attached.push(name) });
  return { rules: run.rules, attached, finish };
}

const OLD = '<nav><a id=sign-in class=primary href=#in>Sign in</a> <a id=help href=#help>Help</a></nav>';
const NEW = `<header><a class=cta href=#in onclick="this.remove()">Log in</a> <a id=help href=#help>Help</a></header>`;

test.for([0, 200])(
  'with settleMs %i, a heal in a frame is captured before the click removes it',
  async (settleMs, { page, root }) => {
    const { rules, attached, finish } = await start(root, { settleMs });
    await page.setContent(OLD);
    await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
    await page.setContent('<iframe></iframe>');
    await page.frames()[1].setContent(NEW);
    await rules.locator(page.frameLocator('iframe'), 'Sign in').click();
    await finish();
    expect(attached).toContain('healed: Sign in (picture)');
    expect(JSON.stringify(readHeals(root)[0].change.after)).toContain('Log in');
  },
);

test("no secret of a page's address reaches a heal, its journal or its rule", async ({ page, root }) => {
  const { rules, finish } = await start(root, { settleMs: 0 });
  await page.setContent(OLD);
  await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
  await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: NEW }));
  await page.goto('http://ada:hunter1@127.0.0.1/account;jsessionid=hunter2?pw=hunter3#access_token=hunter4');
  await rules.locator(page, 'Sign in').textContent();
  expect(await checkRule(rules, page, rules.session.store.get('Sign in'))).toMatchObject({ heal: rules.heals[0] });
  await finish();
  expect(rules.heals).toMatchObject([{ url: 'http://127.0.0.1/account' }]);
  expect(readHeals(root)).toMatchObject([{ change: { dir: 'rules' } }]);
  expect(JSON.stringify(readHeals(root))).not.toContain('hunter');
});

base.for([
  ['https://shop.test/reset/9f86d081884c7d659a2feaa0c55ad015/new', 'https://shop.test/reset/*/new'],
  ['https://shop.test/s/123e4567-e89b-12d3-a456-426614174000', 'https://shop.test/s/*'],
  ['https://shop.test/(S(lit3py55t21z5v55vlm25s55))/cart.aspx', 'https://shop.test/(S(*))/cart.aspx'],
  [
    'https://shop.test/orders/10045/report-2024-first-quarter',
    'https://shop.test/orders/10045/report-2024-first-quarter',
  ],
  ['https://shop.test:8443?mail=a@b.test', 'https://shop.test:8443'],
  ['data:text/html,<input value=secret>', 'data:text/html'],
  ['file:///site/index.html?pw=1', 'file:///site/index.html'],
  ['about:blank', 'about:blank'],
])('%s is reported as %s', ([url, shown]) => expect(publicAddress(url)).toBe(shown));

test('a count is not 0 just because its heal is being captured', async ({ page, root }) => {
  const { rules, finish } = await start(root, { settleMs: 100 });
  const list = (name) =>
    `<h1>Books</h1><ul>${['Emma', 'Ulysses', 'Beloved'].map((title) => `<li class=${name}><a href=#>${title}</a>`).join('')}</ul><ul><li>About us</ul>`;
  await page.setContent(list('book'));
  await rules.learn('books', { kind: 'list', examples: [page.locator('.book').first(), page.locator('.book').last()] });
  await page.setContent(list('volume'));
  let count;
  while (!rules.heals.length) count = await rules.locator(page, 'books').count();
  expect(count).toBe(3);
  await finish();
  expect(readHeals(root)[0]).toMatchObject({ name: 'books', change: { dir: 'rules' } });
});

test("a page that repeats the engine's news cannot put anything into a rule", async ({ page, root }) => {
  const { rules, finish } = await start(root, { settleMs: 0 });
  await page.setContent(OLD);
  await rules.learn('Sign in', { kind: 'element', examples: [page.locator('#sign-in')] });
  await page.setContent(NEW);
  const overheard = page.waitForEvent('console');
  await rules.locator(page, 'Sign in').textContent();
  const news = (await overheard).text();

  await page.setContent('<button>Delete everything</button>');
  await page.evaluate((line) => console.debug(line), news.replaceAll('Log in', 'Delete everything'));
  await finish();
  const written = readHeals(root).filter(({ change }) => change);
  expect(written).toHaveLength(1);
  expect(JSON.stringify(written)).not.toContain('Delete everything');
});

test('the heals of two captions of one field rule are both written', async ({ page, root }) => {
  const form = (...captions) =>
    `<form>${['given', 'family', 'phone', 'zip', 'city'].map((name, i) => `<p><span>${captions[i]}</span><input id=${name} name=${name}></p>`).join('')}</form>`;
  const old = form('First name', 'Last name', 'Phone', 'Zip code', 'City');
  const { rules, finish } = await start(root, { settleMs: 0 });
  await page.setContent(old);
  const examples = [
    { caption: 'Last name', locator: page.locator('#family') },
    { caption: 'Phone', locator: page.locator('#phone') },
  ];
  await rules.learn('address', { kind: 'field', examples });
  expect(await checkRule(rules, page, rules.session.store.get('address'))).toMatchObject({ status: 'exact', count: 2 });

  const reworded = form('First name', 'Surname', 'Telephone', 'Zip code', 'City');
  await page.setContent(reworded);
  for (const { caption } of examples) await rules.field(page, caption).fill('x');
  await finish();
  expect(await planHeals(readHeals(root), { root, writes: () => true })).toMatchObject([
    { status: 'written' },
    { status: 'written' },
  ]);

  const updated = await openRules({ dir: join(root, 'rules'), heal: 'off' });
  for (const release of [old, reworded]) {
    await page.setContent(release);
    expect(await ids(updated.field(page, 'Last name').or(updated.field(page, 'Phone')))).toEqual(['family', 'phone']);
  }
});

const shelf = (item, price) =>
  `<h1>Books</h1><ul>${['Emma', 'Ulysses', 'Beloved'].map((title, i) => `<li class=${item}><h2 class=title>${title}</h2>${price ? `<b class=${price}>$${i + 7}.50</b>` : ''}`).join('')}</ul><ul><li>About us</ul>`;
const BOOKS = {
  kind: 'record',
  examples: [
    { title: 'Emma', price: '$7.50' },
    { title: 'Beloved', price: '$9.50' },
  ],
};

test.for([
  ['record', BOOKS, shelf('book', 'price'), shelf('volume', 'price')],
  [
    'value',
    { kind: 'value', examples: ['9780596002145'] },
    '<dl><dt>Pages</dt><dd>300</dd><dt>ISBN</dt><dd>9780596002145</dd></dl>',
    '<div><p><b>Pages:</b> <i>300</i></p><p><b>ISBN:</b> <i>9780596002145</i></p></div>',
  ],
])(
  'the heal of a %s rule is written, and both releases are then read exactly',
  async ([, lesson, old, next], { page, root }) => {
    const { rules, finish } = await start(root, { settleMs: 0 });
    await page.setContent(old);
    await rules.learn('data', { ...lesson, scope: page });
    const data = await rules.extract(page, 'data');
    await page.setContent(next);
    await rules.locator(page, 'data').first().waitFor();
    expect(await rules.extract(page, 'data')).toEqual(data);
    await finish();
    expect(await planHeals(readHeals(root), { root, writes: () => true })).toMatchObject([{ status: 'written' }]);

    const updated = await openRules({ dir: join(root, 'rules'), heal: 'off' });
    for (const release of [old, next]) {
      await page.setContent(release);
      expect(await updated.extract(page, 'data')).toEqual(data);
    }
  },
);

test('check sees a field of a record rule that has moved, or is lost', async ({ page, rules }) => {
  await page.setContent(shelf('book', 'price'));
  const rule = await rules.learn('books', { ...BOOKS, scope: page });
  expect(await checkRule(rules, page, rule)).toMatchObject({ status: 'exact', count: 3 });
  await page.setContent(shelf('book'));
  expect(await checkRule(rules, page, rule)).toMatchObject({
    status: 'missing',
    explanation: 'No record has "price".',
  });
  await page.setContent(shelf('book', 'cost'));
  expect(await checkRule(rules, page, rule)).toMatchObject({ status: 'healed' });
});
