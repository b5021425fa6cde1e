import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { request } from '@playwright/test';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { find, parseHtml } from '../../src/entries/dom.js';
import { openScraper } from '../../src/entries/scrape.js';
import { shelf } from './shapes.js';

function folder() {
  const dir = mkdtempSync(join(tmpdir(), 'likewise-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

async function taught(html, example, options = {}) {
  const scraper = openScraper({ onHeal() {}, ...options });
  await scraper.learn(html, 'it', { examples: [example] });
  return scraper;
}

describe('sources', () => {
  const cyrillic = Buffer.from([...Buffer.from('<h1>'), 0xcc, 0xe8, 0xf0]);

  test('bytes are decoded by their mark, then the header, then the meta tag', async () => {
    const scraper = await taught('<h1>Dune</h1>', 'Dune');
    const meta = (charset) => Buffer.concat([Buffer.from(`<meta charset="${charset}">`), cyrillic]);
    const sources = [
      meta('windows-1251'),
      { body: meta('utf-8'), contentType: 'text/html; charset=windows-1251' },
      { body: Buffer.from('\ufeff<h1>Мир', 'utf16le'), contentType: 'text/html; charset=windows-1251' },
      parseHtml('<h1>Мир'),
    ];
    for (const source of sources) expect(await scraper.extract(source, 'it')).toBe('Мир');
  });

  test('files and responses bring their address and encoding', async () => {
    const server = createServer((asked, answer) => {
      answer.writeHead(asked.url === '/gone' ? 404 : 200, { 'content-type': 'text/html; charset=windows-1251' });
      answer.end(Buffer.concat([cyrillic, Buffer.from('</h1><a href="next">more</a>')]));
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const client = await request.newContext();
    onTestFinished(async () => void (await client.dispose(), server.close()));
    const site = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
    const scraper = await taught('<h1>Dune</h1><a href="/2">more</a>', { title: 'Dune', next: '/2' });

    for (const response of [await fetch(`${site}/a/b`), await client.get(`${site}/a/b`)])
      expect(await scraper.extract(response, 'it')).toEqual([{ title: 'Мир', next: `${site}/a/next` }]);
    await expect(scraper.extract(await fetch(`${site}/gone`), 'it')).rejects.toThrow('status 404');

    const file = join(folder(), 'page.html');
    writeFileSync(file, '<h1>Emma</h1><a href="3">more</a>');
    expect(await scraper.extract({ file, url: 'http://shop.test/' }, 'it')).toEqual([
      { title: 'Emma', next: 'http://shop.test/3' },
    ]);
    await expect(scraper.extract(file, 'it')).rejects.toThrow('is not markup. For a file pass { file: path }');
    await expect(scraper.extract({ file: `${file}x` }, 'it')).rejects.toThrow('ENOENT');
  });

  test('XML', async () => {
    const feed = `<?xml version="1.0"?><feed xmlns="urn:f"><title>All</title>
      <entry id="a"><title><![CDATA[A & B]]></title><link href="http://x.test/a"/><Size>1</Size></entry>
      <entry id="b"><title>C</title><link href="http://x.test/b"/></entry></feed>`;
    const scraper = await taught(feed, { title: 'A & B', link: 'http://x.test/a', size: '1' });
    expect(await scraper.extract(feed, 'it')).toEqual([
      { title: 'A & B', link: 'http://x.test/a', size: '1' },
      { title: 'C', link: 'http://x.test/b', size: null },
    ]);
  });
});

describe('learning', () => {
  test('goes on from the rule file alone, which does not hold the values', async () => {
    const dir = folder();
    const page = (caption, price) => `<p><b>${caption}:</b> <span class="price">${price}</span></p>`;
    await openScraper({ dir }).learn(page('Price', '£5.25'), 'price', { examples: ['£5.25'] });
    await openScraper({ dir }).learn(page('Now', '£7.75'), 'price', { examples: ['£7.75'] });
    expect(await openScraper({ dir }).extract(page('Only', '£1'), 'price')).toBe('£1');
    expect(readFileSync(join(dir, 'price.json'), 'utf8')).not.toMatch(/5\.25|7\.75/);
  });

  test('a part of a line is said to go by place, and is looked for only in the element of that name', async () => {
    const scraper = openScraper();
    const { ways } = await scraper.learn('<p class="meta">Fiction · Ace</p>', 'it', { examples: ['Ace'] });
    expect(ways.map(({ by }) => by)).toEqual(['place']);
    expect(await scraper.extract('<p>Terms · Privacy</p>', 'it')).toBe(null);
  });

  test('a list, from elements of a parsed document', async () => {
    const page = parseHtml(shelf(['Dune'], ['Emma'], ['Kim']));
    const scraper = openScraper();
    await scraper.learn(page, 'titles', { kind: 'list', examples: find('//h3', page).slice(0, 2) });
    expect(await scraper.extract(page, 'titles')).toEqual(['Dune', 'Emma', 'Kim']);
  });

  test('an example of null rules out the ways that find something', async () => {
    const scraper = await taught('<div id="a"><p>Tea</p><p>5 cups</p></div>', '5 cups');
    await scraper.learn('<div id="a"><p>Tea</p><p>Sold out</p></div>', 'it', { examples: ['Sold out'] });
    await expect(scraper.learn('<div id="a"><p>Tea</p><p>Other</p></div>', 'it', { examples: [null] })).rejects.toThrow(
      'No way of reading',
    );
    expect(await scraper.extract('<div id="a"><p>Tea</p><p>2 cups</p></div>', 'it')).toBe('2 cups');
  });

  test.for([
    [[], 'needs an example'],
    [[''], 'is blank'],
    [['12'], 'The value "12" for "it" is not on the page. The nearest text is "2012"'],
    [[{}], 'has no fields'],
    [[{ year: '2012', price: null }], 'No example shows "price"'],
    [[{ year: ['2012', { a: 'b' }] }], 'only values or only records'],
  ])('refuses %j', async ([examples, message]) => {
    await expect(openScraper().learn('<p>2012</p>', 'it', { examples } as never)).rejects.toThrow(message as string);
  });

  test('whichever prices are missing or equal, each book keeps its own', async () => {
    const prices = fc.array(fc.option(fc.constantFrom('£1', '£2'), { nil: undefined }), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(prices, fc.nat(), async (others, at) => {
      const books = others.map((price, i) => [`Book ${'ABCDEF'[i]}`, price]);
      books.splice(at % (books.length + 1), 0, ['Dune', '£1']);
      const scraper = await taught(shelf(...books), { title: 'Dune', price: '£1' });
      expect(await scraper.extract(shelf(...books), 'it')).toEqual(
        books.map(([title, price = null]) => ({ title, price })),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('healing', () => {
  const item = (inside) => `<div id="item"><h1>Lamp</h1>${inside}</div>`;
  const before = item('<p class="price">£5.00</p><p class="postage">£1.00</p>');
  const renamed = item('<p class="cost">£6.00</p><p class="postage">£1.00</p>');

  test('a renamed value, and a caption in new markup, are found and reported', async () => {
    const named = await taught(before, '£5.00');
    expect(await named.read(renamed, 'it')).toMatchObject({
      data: '£6.00',
      heals: [{ name: 'it', recorded: 'p.price' }],
    });
    const captioned = await taught('<table><tr><th>Weight:<td>2 kg<tr><th>Size:<td>L</table>', '2 kg');
    expect(await captioned.read('<dl><dt>Size<dd>M<dt>WEIGHT<dd>3 kg</dl>', 'it')).toMatchObject({
      data: '3 kg',
      heals: [{ name: 'it' }],
    });
    expect(await captioned.extract('<dl><dt>Weight<dd></dd><dt>Load<dd>3 kg</dl>', 'it')).toBe(null);
  });

  test.for([
    '<p class="postage">£1.00</p>',
    '<p class="note">Sold out</p><p class="postage">£1.00</p>',
    '<p>£1.00</p>',
    '<p class="price"></p><p class="tax">£1.00</p>',
  ])('an absent value does not become %s', async (rest) =>
    expect(await (await taught(before, '£5.00')).read(item(rest), 'it')).toMatchObject({ data: null, heals: [] }),
  );

  test('a redesign heals on a page of other records, but an empty list does not become another list', async () => {
    const scraper = await taught(shelf(['Dune', '£5'], ['Emma', '£7']), { title: 'Dune', price: '£5' });
    const others = shelf(['Kim', '£1'], ['Walden', '£2']).replaceAll('"book"', '"tile"');
    const { data, heals } = await scraper.read(
      others.replaceAll('"price"', '"sum"').replaceAll('"stock"', '"left"'),
      'it',
    );
    expect(data).toEqual([
      { title: 'Kim', price: '£1' },
      { title: 'Walden', price: '£2' },
    ]);
    expect(heals.map(({ field }) => field)).toEqual(['price', undefined]);
    expect(await scraper.extract(`<p>No results</p><aside><h2>Popular</h2>${others}</aside>`, 'it')).toEqual([]);
  });

  test('warns once by default, and throws when told to fail', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const scraper = await taught(before, '£5.00', { onHeal: undefined });
    for (const page of [renamed, renamed]) await scraper.extract(page, 'it');
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"it" healed: recorded as p.price')]]);
    await expect((await taught(before, '£5.00', { heal: 'fail' })).extract(renamed, 'it')).rejects.toThrow('healed');
  });
});

test('an absent value suits optional, and is never coerced to 0', async () => {
  const body = shelf(['Dune', '5'], ['Emma']);
  const scraper = await taught(body, { title: 'Dune', price: '5' });
  const read = (price) => scraper.read({ body, url: 'http://shop.test/' }, 'it', z.object({ price }));
  expect((await read(z.string().optional())).data).toEqual([{ price: '5' }, {}]);
  expect((await read(z.coerce.number().nullable())).data).toEqual([{ price: 5 }, { price: null }]);
  expect(await read(z.coerce.number())).toMatchObject({
    data: [{ price: 5 }],
    invalid: [{ page: 'http://shop.test/', row: 2, field: 'price' }],
  });
  await expect(scraper.extract(body, 'it', z.array(z.object({})).min(3))).rejects.toThrow('>=3');
});
