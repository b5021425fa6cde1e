import { expect, test } from 'vitest';
import { z } from 'zod';
import { find, parseXml } from '../../src/entries/dom.js';
import { areaOf } from '../../src/view/area.js';
import { learnField } from '../../src/learn/field.js';
import { findField } from '../../src/resolve/captions/index.js';
import { openScraper } from '../../src/entries/scrape.js';
import { bind } from '../../src/entries/xml.js';

const feed = (name, ...items) =>
  parseXml(`<rss xmlns:dc="urn:dc" xmlns:atom="urn:atom"><channel><title>${name}</title><atom:link href="/feed"/>
    ${items
      .map(
        ([title, by, isbn]) => `<item><title><![CDATA[${title}]]></title><link>https://news.example/${isbn}</link>
        ${by ? `<dc:creator>${by}</dc:creator>` : ''}<guid isbn="${isbn}"/></item>`,
      )
      .join('')}</channel></rss>`);
const first = feed('Monday news', ['Ants & bees', 'Ada', '111'], ['Cats', 'Bo', '222'], ['Dogs', 'Cy', '333']);
const second = feed('Friday paper', ['Eels', 'Di', '444'], ['Foxes', null, '555']);

test('value and record rules learn on one XML document and read another', async () => {
  const scraper = openScraper({ heal: 'off' });
  await scraper.learn(first, 'name', { examples: ['Monday news'] });
  await scraper.learn(first, 'items', {
    examples: [
      { title: 'Ants & bees', by: 'Ada', isbn: { locator: find('//guid', first)[0], value: '111' } },
      { title: 'Cats', by: 'Bo', isbn: { locator: find('//guid', first)[1], value: '222' } },
    ],
  });
  expect(await scraper.extract(second, 'name')).toBe('Friday paper');
  const items = [
    { title: 'Eels', by: 'Di', isbn: '444' },
    { title: 'Foxes', by: null, isbn: '555' },
  ];
  expect(await scraper.extract(second, 'items')).toEqual(items);

  const Feed = z.object({
    name: z.string().meta({ rule: 'name' }),
    items: z
      .array(z.object({ title: z.string(), by: z.string().nullable(), isbn: z.number() }))
      .meta({ rule: 'items' }),
    self: z.string().meta({ xpath: 'channel/atom:link/@href' }),
  });
  expect(bind(second, Feed, { rules: scraper })).toEqual({
    name: 'Friday paper',
    items: items.map((item) => ({ ...item, isbn: Number(item.isbn) })),
    self: '/feed',
  });
});

test('so do element and list rules', async () => {
  const scraper = openScraper({ heal: 'off' });
  await scraper.learn(first, 'name', { kind: 'element', examples: find('//channel/title', first) });
  await scraper.learn(first, 'titles', { kind: 'list', examples: find('//item/title', first).slice(0, 2) });
  await scraper.learn(first, 'items', { kind: 'list', examples: find('//item', first).slice(0, 2) });
  expect(await scraper.extract(second, 'titles')).toEqual(['Eels', 'Foxes']);
  expect(await scraper.extract(second, 'name')).toBe('Friday paper');
  const Items = z.array(z.object({ isbn: z.number().meta({ xpath: 'guid/@isbn' }) })).meta({ rule: 'items' });
  expect(bind(second, Items, { rules: scraper })).toEqual([{ isbn: 444 }, { isbn: 555 }]);
});

test('a field rule learns on a form in XHTML', () => {
  const form = (...captions) =>
    parseXml(`<html xmlns="http://www.w3.org/1999/xhtml"><body><form>
      ${captions.map((caption, i) => `<div class="row"><input id="f${i}"/><div class="name">${caption}</div></div>`).join('')}
      </form></body></html>`);
  const rule = learnField(undefined, [{ caption: 'ABN', element: find('input', form('ABN', 'Town'))[0] }], []);
  const query = { type: 'field', captions: ['EIN'], rules: [{ version: 1, name: 'form', ...rule }] };
  expect(findField(query, areaOf(form('State', 'EIN'))).map(({ id }) => id)).toEqual(['f1']);
});
