import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ids, test } from '../support/browser.js';
import { click, panelOf, record, tintOf } from './driver.js';

const NARROW = '<style>body { width: 600px } li, dd, dt { margin: 10px 0 }</style>';
const NEWS = `${NARROW}<nav><a href="/more">More</a></nav><ul class="news">
  <li id="a" class="story">Rain at last</li><li id="b" class="story">Bridge opens</li>
  <li id="ad" class="story sponsored">Buy gold</li><li id="c" class="story">Team wins</li></ul>
  <aside><p id="d" class="brief">Late item</p></aside>`;
const BOOKS = `${NARROW}<div class="books">${[
  ['Dune', '$9'],
  ['Emma', ''],
  ['Ulysses', '$12'],
  ['Gift card', '$50', 'promo'],
]
  .map(
    ([title, price, extra = '']) =>
      `<article class="book ${extra}"><h3><a href="/${title[0]}">${title}</a></h3>${price && `<p class="price">${price}</p>`}</article>`,
  )
  .join('')}</div>`;

test('a list: highlights, add, exclude, undo and save', async ({ browser }) => {
  const { page, panel, rules } = await record(browser, { '/': NEWS });
  await click(page.locator('#a'));
  await panel.shows('|4 matches|');
  await click(page.locator('#ad'));
  await panel.shows('|3 matches|');
  await click(page.locator('#d'));
  await panel.shows('|4 matches|');
  await panel.press('Undo');
  await panel.shows('|3 matches|');
  const tints = [];
  for (const id of ['a', 'b', 'ad', 'd']) tints.push(await tintOf(page.locator(`#${id}`)));
  expect(tints).toEqual(['green', 'blue', 'red', 'none']);

  await panel.save('stories');
  expect(await ids((await rules()).locator(page, 'stories'))).toEqual(['a', 'b', 'c']);
});

test('a second click takes a pick back, and a new kind keeps the picks', async ({ browser }) => {
  const { page, panel, rules } = await record(browser, { '/': NEWS });
  await click(page.locator('#d'));
  await panel.shows('|1 match|');
  await click(page.locator('#d'));
  await panel.shows('Nothing picked yet');
  await click(page.locator('#b'));
  await panel.shows('|4 matches|');
  await panel.choose('Element');
  await panel.shows('|1 match|');
  await panel.save('Bridge');
  expect(await ids((await rules()).locator(page, 'Bridge'))).toEqual(['b']);
});

test('a name with a hole makes a rule for every row', async ({ browser }) => {
  const rows = ['Ada', 'Bob', 'Cy'].map((name) => `<tr><td>${name}<td><button id="${name}"><b>Delete</b></button>`);
  const { page, panel, rules } = await record(browser, { '/': `<table>${rows.join('')}</table>` }, { kind: 'element' });
  await click(page.locator('#Ada b'));
  await panel.fill('Rule name', 'Delete button of {name}');
  await panel.shows('|3 matches|');
  await panel.press('Save');
  await panel.shows('Saved');
  expect(await ids((await rules()).locator(page, 'Delete button of Cy'))).toEqual(['Cy']);
});

test('a field rule shows every caption, and takes a caption by click', async ({ browser }) => {
  const rows = ['City', 'Street', 'Postcode'].map(
    (caption) => `<div class="row"><input id="${caption}" value="typed"><div class="under">${caption}</div></div>`,
  );
  const form = `${NARROW}<form>${rows.join('')}</form>`;
  const { page, panel, rules, dir } = await record(browser, { '/': form }, { kind: 'field' });
  await click(page.getByText('Street'));
  await panel.shows('Now click the control of “Street”');
  await click(page.locator('#Street'));
  await panel.shows('|3 captions|');
  await panel.shows('|City|Street|Postcode|');
  await panel.save('address');
  expect(await ids((await rules()).field(page, 'Postcode'))).toEqual(['Postcode']);
  expect(readFileSync(join(dir, 'address.json'), 'utf8')).not.toContain('typed');
});

test('a value is cut to the part that is typed, and text that is not there is refused', async ({ browser }) => {
  const book = (isbn) => `${NARROW}<h1>A book</h1><p class="isbn">ISBN: ${isbn}</p>`;
  const { page, panel, rules, url } = await record(browser, { '/': book(123), '/2': book(456) }, { kind: 'value' });
  await click(page.locator('.isbn'));
  await panel.shows('|1 value|');
  await panel.fill('Text to read', '999');
  await page.keyboard.press('Enter');
  await panel.shows('Cannot learn');
  await panel.fill('Text to read', '123');
  await page.keyboard.press('Enter');
  await panel.shows('|123|example|123|');
  await page.goto(`${url}/2`);
  await panel.shows('|456|');
  await panel.save('isbn');
  expect(await (await rules()).extract(page, 'isbn')).toBe('456');
});

test('a record grows by a column with each click, in a live table', async ({ browser }) => {
  const { page, panel, rules, url } = await record(browser, { '/': BOOKS }, { kind: 'record' });
  await click(page.getByText('Dune'));
  await click(page.getByText('$9'));
  await panel.shows('|Dune|$9|Emma|null|Ulysses|$12|Gift card|$50|');
  await click(page.getByText('Dune'), 'Alt');
  await click(page.getByText('$12'), 'Shift');
  await click(page.getByText('$50'));
  await panel.shows('|3 records|');
  await panel.fill('Name of column price', 'cost');
  await panel.save('books');
  expect(await (await rules()).extract(page, 'books')).toEqual([
    { title: 'Dune', cost: '$9', link: `${url}/D` },
    { title: 'Emma', cost: null, link: `${url}/E` },
    { title: 'Ulysses', cost: '$12', link: `${url}/U` },
  ]);
});

test('the row that would settle a doubt is lit, until it is an example', async ({ browser }) => {
  const cards = ['£4', '£5', '<s>£9</s> £6', '£7'].map(
    (price, i) => `<li><h3>Hut ${i}</h3><b class="rent">${price}</b></li>`,
  );
  const { page, panel } = await record(browser, { '/': `${NARROW}<ul>${cards.join('')}</ul>` }, { kind: 'record' });
  await click(page.getByText('Hut 0'));
  await click(page.getByText('£4'));
  await panel.shows('Row 3 ("Hut 2 £9 £6") gives "£9 £6" for "rent", which is two amounts.');
  const tints = async () => [
    await tintOf(page.getByRole('listitem').nth(1)),
    await tintOf(page.getByRole('listitem').nth(2)),
  ];
  await expect.poll(tints).toEqual(['blue', 'red']);
  await click(page.getByText('£6'), 'Shift');
  await expect.poll(tints).toEqual(['blue', 'blue']);
  expect(await panel.text()).not.toContain('two amounts');
});

test.for([
  ['a table', '<table><tr><th>Name<th>Age<tr><td>Ada<td>36<tr><td>Bob<td>41<tr><td>Cy<td>29</table>'],
  ['terms', '<dl><dt>Ada<dd>36<dt>Bob<dd>41<dt>Cy<dd>29</dl>'],
])('records from %s', async ([, html], { browser }) => {
  const { page, panel } = await record(browser, { '/': NARROW + html }, { kind: 'record' });
  await click(page.getByText('Bob'));
  await click(page.getByText('41'));
  await panel.shows('|Ada|36|Bob|41|Cy|29|');
});

test('images picked as a list become a column of their sources', async ({ browser }) => {
  const html = ['a', 'b', 'c'].map(
    (name) => `<figure><img src="/${name}.png" alt="${name}" width="40" height="40"></figure>`,
  );
  const { page, panel, url } = await record(browser, { '/': html.join('') });
  await click(page.getByAltText('b'));
  await panel.shows('|3 matches|');
  await panel.choose('Record');
  await panel.shows(`|${url}/a.png|${url}/b.png|${url}/c.png|`);
});

test('examples carry across pages, tabs, frames and shadow roots', async ({ browser }) => {
  const { page, panel, rules, url } = await record(
    browser,
    {
      '/': '<button id="one">Buy</button> <a href="/frame">Next</a>',
      '/frame': `<a href="/shadow" target="_blank">Tab</a><br><iframe></iframe>
        <script>document.querySelector('iframe').src = '//localhost:' + location.port + '/inner'</script>`,
      '/inner': '<input id="two" type="submit" value="Order now">',
      '/shadow': '<x-shop><template shadowrootmode="open"><a id="three" href="#">Purchase</a></template></x-shop>',
    },
    { kind: 'element' },
  );
  await click(page.locator('#one'));
  await panel.choose('Use page');
  await page.getByText('Next').click();
  await panel.shows('|0 matches|');
  await panel.choose('Pick');
  const inner = page.frameLocator('iframe');
  // The frame hears of the new mode a moment after the panel.
  await page.reload();
  await panel.shows('|0 matches|');
  await expect.poll(async () => (await inner.locator('#two').hover(), tintOf(inner.locator('#two')))).toBe('red');
  await click(inner.locator('#two'));
  await panel.shows('|1 match|');
  await panel.choose('Use page');
  const [tab] = await Promise.all([page.context().waitForEvent('page'), page.getByText('Tab').click()]);
  const second = await panelOf(tab);
  await second.choose('Pick');
  await click(tab.locator('#three'));
  await second.shows('|1 match|');
  await second.save('Buy');

  const saved = await rules();
  expect(await ids(saved.locator(tab, 'Buy'))).toEqual(['three']);
  expect(await ids(saved.locator(inner, 'Buy'))).toEqual(['two']);
  await page.goto(url);
  expect(await ids(saved.locator(page, 'Buy'))).toEqual(['one']);
});

test('a new kind says which picks it cannot keep, and undo brings them back', async ({ browser }) => {
  const { page, panel } = await record(browser, { '/': NEWS });
  await click(page.locator('#a'));
  await panel.shows('|4 matches|');
  await page.reload();
  await panel.shows('|4 matches|');
  await panel.choose('Element');
  await panel.shows('Some picks were left out');
  await panel.press('Undo');
  await panel.shows('|4 matches|');
});

test('refining keeps the aliases, and replacing asks first', async ({ browser }) => {
  const first = await record(browser, { '/': NEWS });
  const examples = [first.page.locator('#a'), first.page.locator('#b')];
  await (await first.rules()).learn('stories', { kind: 'list', examples, aliases: ['news'] });
  const { page, panel, dir, session, closed, rules } = await record(browser, { '/': NEWS }, { dir: first.dir });
  await panel.press('Open a saved rule');
  await page.keyboard.type('s\n');
  await panel.shows('|4 matches|');
  await click(page.locator('#ad'));
  await panel.shows('|3 matches|');
  await panel.press('Save');
  await panel.shows('Saved "stories"');
  expect(await ids((await rules()).locator(page, 'news'))).toEqual(['a', 'b', 'c']);

  const refined = readFileSync(join(dir, 'stories.json'), 'utf8');
  await click(page.locator('#d'));
  await panel.fill('Rule name', 'news\n');
  await panel.shows('"news" now stands for the rule "stories"');
  await panel.fill('Rule name', 'stories\n\n');
  await panel.shows('A different list rule is saved as "stories"');
  expect(readFileSync(join(dir, 'stories.json'), 'utf8')).toBe(refined);
  await panel.press('Replace');
  await panel.shows('Saved "stories"');
  await page.close();
  await closed;
  expect(session.saved.map(({ change }) => change)).toEqual(['refined', 'replaced']);
  expect(readdirSync(dir)).toEqual(['stories.json']);
  expect(await ids((await rules()).locator(first.page, 'stories'))).toEqual(['d']);
});
