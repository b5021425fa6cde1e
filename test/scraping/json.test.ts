import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { z } from 'zod';
import { openScraper } from '../../src/entries/scrape.js';
import { dataInScript, parseJson } from '../../src/tree/json.js';
import { test } from '../support/browser.js';
import { each, NAMES, pageOf, taught } from './cottages.js';

const json = JSON.stringify;
const linked = (data) => `<script type="application/ld+json">${json(data)}</script>`;
const lets = (names: string[]) => names.map((name, i) => ({ id: 70 + i, name, cost: { week: `${40 + i}.50` } }));
const rowsOf = (names: string[]) => names.map((name, i) => ({ name, rent: `${40 + i}.50` }));
const [HERE, NEXT] = [NAMES.slice(0, 3), NAMES.slice(3)];

const carriers = {
  'a script of JSON': (names) =>
    `<script id="state" type="application/json">${json({ page: { menu: ['Home'], lets: lets(names) } })}</script>`,
  'an assignment among code': (names) =>
    `<script>track({ a: b() }); window.__STATE__ = ${json({ lets: lets(names) })}; start();</script>`,
  'a string for JSON.parse': (names) => `<script>window["state"] = JSON.parse(${json(json(lets(names)))})</script>`,
  'a JavaScript literal': (names) =>
    `<script>var lets = [${names.map((name, i) => `{ name: '${name}', open: !0, cost: { week: ${40 + i}.50, }, /* note */ }`).join()}]</script>`,
  'an attribute': (names) => `<div id="app" data-page='${json({ props: { lets: lets(names) } })}'></div>`,
  'an attribute of each card': (names) =>
    lets(names)
      .map((own) => `<div class="let" data-let='${json(own)}'><h3>${own.name}</h3></div>`)
      .join(''),
  'items by their ids': (names) =>
    `<script type="application/json">${json({ ROOT: { name: 'Site' }, ...Object.fromEntries(lets(names).map((own) => [`Let:${own.id + names.length}`, { __typename: 'Let', ...own }])) })}</script>`,
  'rows of an array': (names) =>
    `<script>const table = { rows: ${json(lets(names).map(({ id, name, cost }) => [id, name, cost.week]))} }</script>`,
  'groups of items': (names) =>
    `<script type="application/json">${json([{ lets: lets(names).slice(0, 2) }, { lets: lets(names).slice(2) }])}</script>`,
  'linked data, one script each': (names) =>
    linked({ '@type': 'Organization', name: 'Site' }) +
    lets(names)
      .map((own) => linked({ '@type': 'House', ...own }))
      .join(''),
  'a list in linked data': (names) =>
    linked({
      '@graph': [
        { '@type': 'WebSite', name: 'Site' },
        { '@type': 'ItemList', itemListElement: lets(names).map((item) => ({ item })) },
      ],
    }),
};

test.for(Object.entries(carriers))('records in %s', async ([, carrier]) => {
  const { read } = await taught(carrier(HERE), rowsOf(HERE).slice(0, 1));
  for (const names of [HERE, NEXT])
    expect(await read(carrier(names))).toMatchObject({ data: rowsOf(names), doubts: [] });
});

test('a page about one thing takes values from its markup and its linked data', async () => {
  const house = (sku: string) => ({
    '@type': 'House',
    sku,
    facts: [
      { name: 'Beds', value: '3' },
      { name: 'Baths', value: `${sku.length}` },
    ],
  });
  const { read } = await taught(`<h1>Barn</h1>${linked(house('B-10'))}`, [{ name: 'Barn', sku: 'B-10', baths: '4' }]);
  const other = { ...house('S-7'), facts: house('S-7').facts.toReversed() };
  const page = `<h1>Shed</h1>${linked({ '@graph': [{ '@type': 'Brand', sku: 'X' }, other] })}`;
  expect((await read(page)).data).toEqual([{ name: 'Shed', sku: 'S-7', baths: '3' }]);
});

describe('a JSON response', () => {
  const body = (name: string) =>
    `{"total": 1, "lets": [{"id": 9007199254740993, "name": "${name}", "rent": 19.90, "tags": ["sea", "dogs"], "rooms": [{"kind": "twin", "size": 12}, {"kind": "loft"}]}, {"id": 2, "name": "Shed", "rent": null}]}`;
  const example = {
    id: '9007199254740993',
    name: 'Barn',
    rent: '19.9',
    tags: ['sea'],
    rooms: [{ kind: 'twin', size: '12' }],
  };
  const wanted = [
    { ...example, rent: '19.90', tags: ['sea', 'dogs'], rooms: [example.rooms[0], { kind: 'loft', size: null }] },
    { id: '2', name: 'Shed', rent: null, tags: [], rooms: [] },
  ];

  test('keeps numbers as written, nests, and suits a schema', async () => {
    const scraper = openScraper();
    await scraper.learn(new Response(body('Barn'), { headers: { 'content-type': 'application/json' } }), 'it', {
      examples: [example],
    });
    expect(await scraper.extract(body('Barn'), 'it')).toEqual(wanted);
    expect(await scraper.extract(body('<b>'), 'it', z.object({ rent: z.coerce.number().nullable() }))).toEqual([
      { rent: 19.9 },
      { rent: null },
    ]);
    expect(await scraper.read('{"lets": []}', 'it')).toMatchObject({ data: [], doubts: [] });
    expect((await scraper.read('{"error": "slow down"}', 'it')).doubts).toMatchObject([{ kind: 'left-out' }]);
    await expect(scraper.extract(body('Barn').slice(0, 90), 'it')).rejects.toThrow('The JSON is damaged, cut off');
  });

  test('is read in a browser by the same rule, as a script is', async ({ page, rules }) => {
    await page.route('**/*', (route) => route.fulfill({ body: body('Barn'), contentType: 'application/json' }));
    await page.goto('http://lets.test/api');
    const rule = await rules.learn('api', { kind: 'record', scope: page, examples: [example] });
    expect(rule).toEqual(await openScraper().learn(body('Barn'), 'api', { examples: [example] }));
    expect(await rules.extract(page, 'api')).toEqual(wanted);

    await page.route('**/page', (route) =>
      route.fulfill({ body: pageOf(carriers['a script of JSON'](HERE)), contentType: 'text/html' }),
    );
    await page.goto('http://lets.test/page');
    await rules.learn('lets', { kind: 'record', scope: page, examples: rowsOf(HERE).slice(0, 1) });
    expect(await rules.extract(page, 'lets')).toEqual(rowsOf(HERE));
  });
});

test('two keys with the example’s value are in doubt, until another example', async () => {
  const page = `<script>x = ${json(NAMES.map((name, i) => ({ name, low: 5, high: 5 + i })))}</script>`;
  const { read, learn } = await taught(page, [{ name: NAMES[0], rent: '5' }]);
  expect((await read()).doubts).toMatchObject([{ kind: 'ambiguous', row: 2 }]);
  await learn({ examples: [{ name: NAMES[1], rent: '6' }] });
  expect(await read()).toMatchObject({ data: NAMES.map((name, i) => ({ name, rent: `${5 + i}` })), doubts: [] });
});

test('a field from a list in a script cannot join one from a list in the markup', async () => {
  const page = `<ul>${each((name) => `<li>${name}`)}</ul><script>ids = ${json(NAMES.map((_, i) => ({ id: `k${i}` })))}</script>`;
  await expect(taught(page, [{ name: NAMES[0], id: 'k0' }])).rejects.toThrow('"id" stands only in a list in a script');
});

test('any JSON reads as JSON.parse reads it, with scalars as text', () => {
  const asText = (_, value) => (typeof value === 'number' || typeof value === 'boolean' ? json(value) : value);
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
    const text = json([value], null, 1);
    expect(json(parseJson(text))).toBe(json(JSON.parse(text, asText)));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(dataInScript('a = { b: call(), c: { d: 1 } }')).toEqual({ c: { d: '1' } });
});
