import { transform } from 'esbuild';
import { expect } from 'vitest';
import { describeRule } from '../../src/codegen/export/words.js';
import { plainPageObject } from '../../src/codegen/export/page-object.js';
import { exportRule } from '../../src/codegen/export/selectors.js';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';
import { createProject } from '../support/project.js';

const ODD = `O'Neil "x" >> \\`;
const book = (n, extra = '') =>
  `<li class="book ${extra}" id="b${n}"><a class="title" id="t${n}" href="/${n}">Book ${n}</a> <span class="price" id="p${n}">$${n}</span></li>`;
const person = (name, n) => `<tr><td>${name}</td><td><button id="d-1000${n}">Delete</button></td></tr>`;
const SHOP = `<ul>${book(1)}${book(2, 'advert')}${book(3)}</ul>
  <table>${['Ada', 'Grace', ODD].map(person).join('')}</table>
  <form>
    <div><div class="caption"><b>Name:</b></div> <div><input id="f1"></div></div>
    <div><div class="caption"><b>ABN *</b></div> <div><input id="f2"></div></div>
    <p><input type="checkbox" id="f3"> Offers</p><p><input type="checkbox" id="f4"> News</p>
    <div><input id="f5"><label for="f5">Phone</label></div>
  </form>
  <p id="isbn">ISBN: 123</p>`;

const byXPath = (page, xpath) =>
  page.evaluate((source) => {
    const found = document.evaluate(source, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    return Array.from({ length: found.snapshotLength }, (_, i) => found.snapshotItem(i).id);
  }, xpath);

async function exported(page, rules) {
  const { code } = await transform(plainPageObject('Shop', rules), { loader: 'ts' });
  return new (await import(`data:text/javascript,${encodeURIComponent(code)}`)).Shop(page);
}

test('each format finds what a list rule finds, without its counter-examples', async ({ page, rules }) => {
  await page.setContent(SHOP);
  const at = (id) => page.locator(`#${id}`);
  const rule = await rules.learn('books', { kind: 'list', examples: [at('b1'), at('b3')], not: [at('b2')] });
  expect(await ids(rules.locator(page, 'books'))).toEqual(['b1', 'b3']);
  expect(await byXPath(page, exportRule(rule, 'xpath').selector)).toEqual(['b1', 'b3']);
  expect(await ids(page.locator(exportRule(rule, 'css').selector))).toEqual(['b1', 'b3']);
  expect(await ids((await exported(page, [rule])).books)).toEqual(['b1', 'b3']);
});

test.for([
  ['<p>Total <span class="total">£12.00</span></p><p>Tax <span class="tax">£2.00</span></p>', '£12.00', '£7.50'],
  ['<p>Basket <b class="count">3</b></p><p>Saved <b class="saved">1</b></p>', '3', '14'],
  ['<button class="cart">Cart (3)</button><button class="help">Help</button>', 'Cart (3)', 'Cart (4)'],
])('the export of %s outlives its figure', async ([html, before, after], { page, rules }) => {
  await page.setContent(html);
  const rule = await rules.learn('it', { kind: 'element', examples: [page.getByText(before, { exact: true })] });
  // As rule files may hold them: the selector by text first.
  rule.selectors.sort((a, b) => Number(!a.at(-1).text) - Number(!b.at(-1).text));
  await page.setContent(html.replace(before, after));
  const [xpath, css] = [exportRule(rule, 'xpath'), exportRule(rule, 'css')];
  for (const found of [page.locator(xpath.selector), page.locator(css.selector), (await exported(page, [rule])).it])
    expect(await found.allTextContents()).toEqual([after]);
  expect(css.note).toBeUndefined();
});

test('a number that names a control stays in its export', async ({ page, rules }) => {
  await page.setContent('<button class="page">1</button><button class="page far">2</button>');
  const rule = await rules.learn('Page 2', { kind: 'element', examples: [page.getByText('2')] });
  expect(exportRule(rule, 'xpath').selector).toContain("'2'");
});

test('an element that was learned in two markups is found in both', async ({ page, rules }) => {
  const pages = ['<button id="x-10001">Buy</button>', '<input id="x-10001" type="submit" value="Buy">'].map(
    (buy) => `${buy}<button>Back</button><input type="submit" value="Send">`,
  );
  let rule;
  for (const html of pages) {
    await page.setContent(html);
    rule = await rules.learn('Buy', { kind: 'element', examples: [page.locator('#x-10001')] });
  }
  for (const html of pages) {
    await page.setContent(html);
    expect(await byXPath(page, exportRule(rule, 'xpath').selector)).toEqual(['x-10001']);
    expect(await ids((await exported(page, [rule])).buy)).toEqual(['x-10001']);
  }
  expect(exportRule(rule, 'css')).toEqual({ name: 'Buy', kind: 'element', note: 'CSS cannot test text' });
});

test('holes and captions become arguments, and stay text', async ({ page, rules }) => {
  await page.setContent(SHOP);
  const examples = ['Ada', 'Grace'].map((name, n) => ({ locator: page.locator(`#d-1000${n}`), values: { name } }));
  const remove = await rules.learn('Delete {name}', { kind: 'element', examples });
  const fields = [
    ['Name', '#f1'],
    ['Offers', '#f3'],
  ].map(([caption, css]) => ({ caption, locator: page.locator(css) }));
  const form = await rules.learn('form', { kind: 'field', examples: fields });
  const shop = await exported(page, [remove, form]);
  expect(await ids(shop.delete({ name: ODD }))).toEqual(['d-10002']);
  for (const [caption, id] of Object.entries({ Name: 'f1', ABN: 'f2', Offers: 'f3', News: 'f4', Phone: 'f5' }))
    expect(await ids(shop.form({ caption }))).toEqual([id]);
  expect(await byXPath(page, exportRule(form, 'xpath').selector.replaceAll('$caption', "'ABN'"))).toEqual(['f2']);
  expect(describeRule(form).reliesOn[0]).toBe(
    'a caption in "div.caption > b", with its control in "div" right after it',
  );
});

test('values and records give their elements, and say what to read', async ({ page, rules }) => {
  await page.setContent(SHOP);
  const at = (id) => page.locator(`#${id}`);
  const isbn = await rules.learn('isbn', { kind: 'value', examples: [{ locator: at('isbn'), value: '123' }] });
  const books = await rules.learn('books', {
    kind: 'record',
    examples: [1, 2].map((n) => ({ title: at(`t${n}`), price: at(`p${n}`) })),
  });
  expect(await byXPath(page, exportRule(isbn, 'xpath').selector)).toContain('isbn');
  expect(exportRule(isbn, 'xpath').note).toContain('ISBN');
  const shop = await exported(page, [books]);
  expect(await ids(shop.booksPrice(shop.books))).toEqual(['p1', 'p2', 'p3']);
  const { selector, fields } = exportRule(books, 'css');
  expect(await ids(page.locator(selector).locator(fields.title.selector))).toEqual(['t1', 't2', 't3']);
  expect(describeRule(books).reliesOn).toEqual([
    expect.stringMatching(/^each record: .*"book"/),
    expect.stringMatching(/^title: the text of .*"title".* the record/),
    expect.stringMatching(/^price: /),
  ]);
});

test('the command prints one rule bare, and fails where the format cannot hold it', async () => {
  const rule = { version: 1, name: 'Buy', kind: 'element', selectors: [[{ tag: 'a', text: 'Buy' }]] };
  const project = createProject({ 'rules/buy.json': rule, 'mine.ts': 'mine' });
  expect((await project.run('likewise', ['export', 'Buy'])).stdout).toBe("//a[normalize-space()='Buy']\n");
  expect(await project.run('likewise', ['export', 'Buy', '-f', 'css'])).toMatchObject({
    code: 1,
    stderr: 'error: "Buy" cannot be written as css: CSS cannot test text.\n',
  });
  expect((await project.run('likewise', ['export', '-f', 'types', '-o', 'mine.ts'])).code).toBe(1);
  expect(project.read('mine.ts')).toBe('mine');
});
