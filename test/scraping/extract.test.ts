import { describe, expect, expectTypeOf } from 'vitest';
import { z } from 'zod';
import { openRules } from '../../src/entries/index.js';
import { InvalidDataError, moneyIn } from '../../src/entries/scrape.js';
import { test } from '../support/shared-page.js';
import { shelf } from './shapes.js';

const BOOKS = shelf(['Dune', '£5'], ['Emma'], ['Ulysses', '£9']);
const ROWS = [
  { title: 'Dune', price: '£5' },
  { title: 'Emma', price: null },
  { title: 'Ulysses', price: '£9' },
];

async function learnBooks(page, rules) {
  await page.setContent(BOOKS);
  const examples = [0, 2].map((nth) => {
    const book = page.locator('.book').nth(nth);
    return { title: book.locator('h3'), price: book.locator('.price') };
  });
  await rules.learn('books', { kind: 'record', examples });
}

describe('learning from locators', () => {
  test('X1: records from a few fields of two', async ({ page, rules }) => {
    await learnBooks(page, rules);
    expect(await rules.extract(page, 'books')).toEqual(ROWS);
    expect(await rules.locator(page, 'books').locator('h3').allTextContents()).toEqual(['Dune', 'Emma', 'Ulysses']);
  });

  test('cuts, attributes, links, lists and mixed values', async ({ page, rules }) => {
    const card = (n) =>
      `<div class="card"><a href="http://shop.test/${n}">Item ${n}</a><p data-sku="S${n}">Left: ${n}</p><i>a${n}</i><i>b${n}</i><b>B${n}</b></div>`;
    await page.setContent(card(1) + card(2));
    const [link, note, tag] = ['a', 'p', 'i'].map((name) => page.locator(name).first());
    const example = {
      name: link,
      url: link,
      left: { locator: note, value: '1' },
      sku: { locator: note, attribute: 'data-sku' },
      tags: [tag],
      brand: 'B1',
    };
    await rules.learn('items', { kind: 'record', examples: [example] });
    expect((await rules.extract(page, 'items'))![1]).toEqual({
      name: 'Item 2',
      url: 'http://shop.test/2',
      left: '2',
      sku: 'S2',
      tags: ['a2', 'b2'],
      brand: 'B2',
    });
  });

  test('later calls add a field and refuse a record', async ({ page, rules }) => {
    await learnBooks(page, rules);
    await page.setContent(shelf(['Walden', '£2'], ['Advert', '£0']).replace(/book(?="><h3>Advert)/, 'book sponsored'));
    await rules.learn('books', {
      kind: 'record',
      examples: [{ stock: page.locator('.stock').first() }],
      not: [page.getByText('Advert')],
    });
    expect(await rules.extract(page, 'books')).toEqual([{ title: 'Walden', price: '£2', stock: 'In stock' }]);
  });

  test('L5: a value that is not there is refused at once, with the field and the nearest text', async ({
    page,
    rules,
  }) => {
    await page.setContent(BOOKS);
    await expect(
      rules.learn('books', { kind: 'record', scope: page, examples: [{ price: '£9', title: 'Ulyses' }] }),
    ).rejects.toThrow(
      'Cannot learn "books". The value "Ulyses" for "title" is not on the page. The nearest text is "Ulysses".',
    );
    await expect(
      rules.learn('cost', { kind: 'value', examples: [{ locator: page.locator('.price').first(), value: '£6' }] }),
    ).rejects.toThrow('The value "£6" for "cost" is not in <p class="price">£5</p>. The nearest text is "£5".');
    await expect(rules.learn('cost', { kind: 'value', examples: ['£5'] })).rejects.toThrow('scope: page');
    expect(rules.session.store.all()).toEqual([]);
  });
});

test('reads within a locator, a frame, a frame locator and an open shadow root', async ({ page, rules }) => {
  await learnBooks(page, rules);
  await rules.learn('titles', { kind: 'list', examples: [page.locator('h3').first(), page.locator('h3').last()] });
  await rules.learn('price', { kind: 'value', scope: page.locator('.book').first(), examples: ['£5'] });
  expect(await rules.extract(page, 'titles')).toEqual(['Dune', 'Emma', 'Ulysses']);
  const books = await page.locator('.book').all();
  expect(await Promise.all(books.map((book) => rules.extract(book, 'price')))).toEqual(['£5', null, '£9']);

  await page.setContent(
    `<div id="a">${shelf(['Walden', '£1'])}</div><div id="b"><template shadowrootmode="open">${BOOKS}</template></div><iframe srcdoc='${BOOKS}'></iframe>`,
  );
  for (const scope of [page.locator('#b'), page.frames()[1]!, page.frameLocator('iframe')])
    expect(await rules.extract(scope, 'books')).toEqual(ROWS);
});

test('a schema types the rows; an invalid one is reported and the valid ones are kept', async ({ page, rules }) => {
  await learnBooks(page, rules);
  const book = z.object({ title: z.string(), price: moneyIn('en-GB') });
  const valid = [
    { title: 'Dune', price: { amount: 5, currency: 'GBP' } },
    { title: 'Ulysses', price: { amount: 9, currency: 'GBP' } },
  ];
  const error = await rules.extract(page, 'books', book).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InvalidDataError);
  expect(error.message).toContain('about:blank, row 2, field "price": the page does not have it');
  expect(error.rows).toEqual(valid);

  const heard: unknown[] = [];
  const rows = await rules.extract(page, 'books', z.array(book), { onInvalid: (fault) => heard.push(fault) });
  expectTypeOf(rows).toEqualTypeOf<z.output<typeof book>[]>();
  expect(rows).toEqual(valid);
  expect(heard).toMatchObject([{ page: 'about:blank', row: 2, field: 'price', record: ROWS[1] }]);
});

describe('healing', () => {
  test('a renamed field heals, and says so', async ({ page, rules }) => {
    await learnBooks(page, rules);
    await page.setContent(BOOKS.replaceAll('"price"', '"amount"'));
    expect(await rules.extract(page, 'books')).toEqual(ROWS);
    expect(rules.heals).toMatchObject([{ name: 'books', recorded: 'price: p.price' }]);
  });

  test('renamed records heal', async ({ page, rules }) => {
    await learnBooks(page, rules);
    await page.setContent(BOOKS.replaceAll('"book"', '"volume"'));
    expect(await rules.extract(page, 'books')).toEqual(ROWS);
    expect(rules.heals).toMatchObject([{ name: 'books' }]);
  });

  test('not when it is off', async ({ page }) => {
    const rules = await openRules({ heal: 'off' });
    await learnBooks(page, rules);
    await page.setContent(shelf(['Dune', '£5']).replace('"price"', '"amount"'));
    expect(await rules.extract(page, 'books')).toEqual([{ title: 'Dune', price: null }]);
  });
});
