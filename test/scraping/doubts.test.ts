import { PassThrough, Readable } from 'node:stream';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { askAbout } from '../../src/cli/ask.js';
import { openScraper } from '../../src/entries/scrape.js';
import { test } from '../support/shared-page.js';
import { each, NAMES, pageOf, rent, RENTS, taught } from './cottages.js';

const card = (name: string, inside: string) => `<li class="let"><h3>${name}</h3>${inside}</li>`;
const priced = (name: string, i: number) => card(name, `<p class="rent">${rent(i)}</p>`);
const list = (odd: Record<number, string> = {}) => `<ul id="lets">${each((name, i) => odd[i] ?? priced(name, i))}</ul>`;
const TWO_PRICES = `<ul>${each((name, i) => card(name, `<b class="summer">${rent(i)}</b> <b class="winter">${i ? '£3.00' : rent(0)}</b>`))}</ul>`;

describe('on the page that was learned', () => {
  test('two readings are in doubt until the quoted row is an example', async () => {
    const { read, learn } = await taught(TWO_PRICES, [RENTS[0]]);
    expect((await read()).doubts).toEqual([
      {
        kind: 'ambiguous',
        field: 'rent',
        row: 2,
        values: RENTS[1],
        message:
          'Row 2 ("Mill Pond £47.00 £3.00") gives "£47.00" for "rent", but "£3.00" fits the examples just as well. ' +
          'The same goes for 6 more. Give that record as an example.',
      },
    ]);
    await learn({ examples: [{ name: 'Mill Pond', rent: '£3.00' }] });
    expect(await read()).toMatchObject({
      data: RENTS.map((row, i) => (i ? { ...row, rent: '£3.00' } : row)),
      doubts: [],
    });
  });

  test.for([
    [{ examples: [RENTS[5]] }, 8],
    [{ examples: [], not: ['Beech House'] }, 4],
  ])('a like list that is left out is settled by %j', async ([lesson, count]) => {
    const body = `<ul class="near">${each(priced, 0, 4)}</ul><ul class="far">${each(priced, 4)}</ul>`;
    const { read, learn } = await taught(body, [RENTS[0], RENTS[3]]);
    expect((await read()).doubts).toMatchObject([
      { kind: 'left-out', message: expect.stringContaining('Beech House') },
    ]);
    await learn(lesson as object);
    expect(await read()).toMatchObject({ data: RENTS.slice(0, count as number), doubts: [] });
  });

  test('one record is not passed off for a page of them', async () => {
    const { read } = await taught(`<p>${each((name, i) => `${name} - ${rent(i)}<br>`)}</p>`, [RENTS[0]]);
    expect((await read()).doubts).toMatchObject([{ kind: 'left-out', message: expect.stringContaining('Mill Pond') }]);
  });

  test('a row that has lost a cell', async () => {
    const rows = each((name, i) => `<tr><td>${name}${i === 3 ? '' : '<td>Ely'}<td>${rent(i)}<td>quiet`);
    const { read } = await taught(`<table><tr><th>Name<th>Town<th>Rent<th>Note${rows}</table>`, [RENTS[0]]);
    expect((await read()).doubts).toMatchObject([{ kind: 'unlike', field: 'rent', row: 4 }]);
  });
});

describe('on a later page', () => {
  test.for([
    [
      'a value under another name',
      list({ 2: card('Barn', '<p class="offer">£9.00</p>') }),
      { kind: 'missing', row: 3 },
    ],
    [
      'a value twice',
      list({ 2: card('Barn', '<p class="rent">£9.00</p><p class="rent">£8.00</p>') }),
      { kind: 'missing', row: 3 },
    ],
    [
      'an old and a new price',
      list({ 1: card('Barn', '<p class="rent"><s>£9.00</s> £8.00</p>') }),
      { kind: 'unlike', row: 2 },
    ],
    [
      'a remark after a figure',
      list({ 1: card('Barn', '<p class="rent">£9.00 (until May)</p>') }),
      { kind: 'unlike', row: 2 },
    ],
    ['raised pence', list({ 1: card('Barn', '<p class="rent">£9<sup>50</sup></p>') }), { kind: 'unlike', row: 2 }],
    [
      'a field that has gone',
      `<ul id="lets">${each((name) => card(name, ''))}</ul>`,
      { kind: 'missing', field: 'rent' },
    ],
    ['the list twice', `<ul id="lets">${each(priced).repeat(2)}</ul>`, { kind: 'repeated', row: 9 }],
  ])('%s is in doubt', async ([, body, doubt]) => {
    const { read } = await taught(list(), [RENTS[0]]);
    expect((await read(body as string)).doubts).toMatchObject([doubt]);
  });

  test.for([
    ['an absent value', list({ 2: card('Barn', '') })],
    [
      'words in the place of a price',
      list({ 2: card('Barn', '<p class="gone">Let</p>'), 3: card('Shed', '<p class="rent">Ask us</p>') }),
    ],
    ['an empty list', '<ul id="lets"></ul>'],
  ])('%s is not', async ([, body]) => {
    const { read } = await taught(list(), [RENTS[0]]);
    expect((await read(body)).doubts).toEqual([]);
  });

  test('an example with null settles a missing value', async () => {
    const body = list({ 2: card('Barn', '<p class="deposit">£9.00</p>') });
    const { read, learn } = await taught(list(), [RENTS[0]]);
    expect((await read(body)).doubts).toHaveLength(1);
    await learn({ examples: [{ name: 'Barn', rent: null }] }, body);
    expect((await read(body)).doubts).toEqual([]);
  });

  test('a value that a comma cuts short', async () => {
    const lines = (names: string[]) =>
      `<ul id="lets">${names.map((name, i) => `<li>${name}, ${2001 + i}`).join('')}</ul>`;
    const { read } = await taught(lines(NAMES), [{ name: NAMES[0] }]);
    expect((await read(lines(NAMES.with(2, 'Forge, The')))).doubts).toMatchObject([{ kind: 'cut', row: 3 }]);
  });

  test('a value rule with two candidates', async () => {
    const scraper = openScraper();
    await scraper.learn('<p class="rent">£5</p>', 'rent', { examples: ['£5'] });
    expect(
      await scraper.read('<div><p class="rent">£6</p></div><div><p class="rent">£7</p></div>', 'rent'),
    ).toMatchObject({
      data: null,
      doubts: [{ message: expect.stringContaining('could be "£6" or "£7"') }],
    });
  });
});

test('`extract` warns once, and throws when strict', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { scraper } = await taught(TWO_PRICES, [RENTS[0]]);
  for (const page of [TWO_PRICES, TWO_PRICES]) expect(await scraper.extract(pageOf(page), 'it')).toEqual(RENTS);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"it" may be wrong. Row 2')]]);
  const strict = await taught(TWO_PRICES, [RENTS[0]], { strict: true });
  await expect(strict.scraper.extract(pageOf(TWO_PRICES), 'it')).rejects.toThrow('fits the examples just as well');
});

test('a browser has the same doubts', async ({ page, rules }) => {
  await page.setContent(pageOf(TWO_PRICES));
  await rules.learn('it', { kind: 'record', scope: page, examples: [RENTS[0]!] });
  const { data, doubts } = await (await taught(TWO_PRICES, [RENTS[0]])).read();
  expect(await rules.read(page, 'it')).toMatchObject({ data, doubts });
});

test.for([
  ['e\n£3.00\n', { examples: [{ name: 'Mill Pond', rent: '£3.00' }], not: [] }],
  ['e\n\n', { examples: [RENTS[1]], not: [] }],
  ['E\n-\n', { examples: [{ name: 'Mill Pond', rent: null }], not: [] }],
  ['n\n', { examples: [], not: ['Mill Pond'] }],
  ['\n', undefined],
  ['e\n', undefined],
])('at a terminal, the answer %j', async ([typed, answer]) => {
  const doubt = { kind: 'ambiguous', message: 'Which?', field: 'rent', values: RENTS[1] } as const;
  expect(await askAbout(doubt, Readable.from([typed]), new PassThrough())).toEqual(answer);
});
