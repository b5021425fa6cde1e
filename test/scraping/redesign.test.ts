import { expect } from 'vitest';
import { openScraper } from '../../src/entries/scrape.js';
import { test } from '../support/shared-page.js';

const known = [
  { title: 'Dune', author: 'Frank Herbert', price: '£5.00' },
  { title: 'Emma', author: 'Jane Austen', price: '£6.00' },
  { title: 'Kim', author: 'Rudyard Kipling', price: '£7.00' },
];
const others = [
  { title: 'Walden', author: 'Henry Thoreau', price: '£8.00' },
  { title: 'Ivanhoe', author: 'Walter Scott', price: '£9.00' },
];
const without = (field, books) => books.map((book) => ({ ...book, [field]: null }));

const shop = (inner) => `<nav><a href=/>Home</a> <a href=/help>Help</a></nav><main><h1>Books</h1>${inner}</main>`;
const before = shop(
  `<div class=shelf>${known
    .map(
      ({ title, author, price }) =>
        `<article class=book><h3><a href=#>${title}</a></h3><p>${author}</p><span class=price>${price}</span><button>Buy</button></article>`,
    )
    .join('')}</div>`,
);
const card = ({ title, author, price }, more = '') =>
  `<li class=card><a href=#>${title}</a> ${author ? `<div class=by>${author}</div>` : ''} ${more} <b class=cost>${price}</b> <button>Add to basket</button></li>`;
const grid = (books, more = (_book, _i) => '') =>
  `<ul>${books.map((book, i) => card(book, more(book, i))).join('')}</ul>`;

async function taught() {
  const scraper = openScraper({ onHeal() {} });
  await scraper.learn(before, 'books', { examples: [known[0]] });
  return scraper;
}

test.for([
  ['the recorded records heal whole', grid(known), known],
  ['other records heal but for the words that nothing vouches for', grid(others), without('author', others)],
  ['a price that is struck out is not the price', grid(known, (_, i) => `<s>£2${i}.00</s>`), known],
  ['of two prices neither is taken', grid(known, (_, i) => `<i>£${i}.50</i>`), without('price', known)],
  [
    'what has taken over the tag of a field is not that field',
    grid(without('author', others), ({ title }) => `<p>All about ${title}</p>`),
    without('author', others),
  ],
  [
    'new words do not stand in for those that are gone',
    grid(without('author', known), (_, i) => `<i>${['Ace', 'Murray', 'Tor'][i]}</i>`),
    without('author', known),
  ],
  ['an advert stays out', grid(known).replace('</ul>', '<li class=ad><a href=#>Sale</a> <b>£1</b></ul>'), known],
  ['suggestions after a notice are not the list', `<p>No results. You may like:</p>${grid(others)}`, []],
  ['nor are the recorded records under another heading', `<aside><h2>Seen lately</h2>${grid(known)}</aside>`, []],
  [
    'nor is a list without the figures',
    '<ul><li><a href=#>Crime</a> <i>new</i><li><a href=#>Travel</a> <i>old</i></ul>',
    [],
  ],
])('with other tags and names, %s', async ([, inner, rows]) => {
  expect(await (await taught()).extract(shop(inner), 'books')).toEqual(rows);
});

test('the heal names the fields that it could not find', async () => {
  const { heals } = await (await taught()).read(shop(grid(others)), 'books');
  expect(heals).toMatchObject([{ field: 'price' }, { found: expect.stringMatching(/without "author"$/) }]);
});

test('a browser heals them in the same way', async ({ page, rules }) => {
  await page.setContent(before);
  await rules.learn('books', { kind: 'record', scope: page, examples: [known[0]] });
  await page.setContent(shop(grid(known)));
  expect(await rules.extract(page, 'books')).toEqual(known);
  expect(await rules.locator(page, 'books').count()).toBe(3);
});
