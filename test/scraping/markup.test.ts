import { describe, expect, test } from 'vitest';
import { parseHtml } from '../../src/document/html.js';
import { moneyIn, openScraper } from '../../src/entries/scrape.js';
import { descendantsOf } from '../../src/tree/nodes.js';
import { gridOf } from '../../src/view/table.js';
import { readText } from '../../src/view/text.js';

describe('superscripts', () => {
  test.each([
    ['$12<sup>50</sup>', '$12⁵⁰'],
    ['<b>1,204</b><sup><a href="#n">3</a></sup>', '1,204³'],
    ['101<sub>2</sub>', '101₂'],
    ['<sup>1</sup>200 g', '1 200 g'],
    ['$12<sup>.50</sup>', '$12.50'],
    ['$12.<sup>50</sup>', '$12.50'],
    ['the 3<sup>rd</sup> of 40 m<sup>2</sup>', 'the 3rd of 40 m2'],
  ])('%s reads as %s', (markup, text) => {
    expect(readText(parseHtml(`<p>${markup}</p>`))).toBe(text);
  });

  test('an example may be copied with plain digits, and the result is not taken for money', async () => {
    const page = [12, 7].map((n) => `<p class="fare"><b>Zone ${n}</b> <i>£${n}<sup>50</sup></i></p>`).join('');
    const scraper = openScraper();
    await scraper.learn(page, 'fares', { examples: [{ zone: 'Zone 12', fare: '£1250', pence: '50' }] });
    expect((await scraper.extract(page, 'fares'))![1]).toEqual({ zone: 'Zone 7', fare: '£7⁵⁰', pence: '50' });
    expect(moneyIn('en-GB').safeParse('£7⁵⁰').success).toBe(false);
  });
});

describe('large spans', () => {
  const gridIn = (rows: string) =>
    gridOf(descendantsOf(parseHtml(`<table>${rows}</table>`)).find(({ localName }) => localName === 'table')!);

  test('a cell that spans "to the end" takes few places', () => {
    const { cells } = gridIn('<tr><td>a<td>b<tr><td colspan=999>note'.repeat(500));
    expect(cells.flat().length).toBeLessThan(20_000);
    expect(cells[1]![1]).toBe(cells[1]![0]);
  });

  test('a wide heading still covers all its columns', () => {
    const { headings } = gridIn(`<tr><th rowspan=2>Town<th colspan=52>Week<tr>${'<th>w'.repeat(52)}<tr><td>x`);
    expect(headings.at(-1)!.map((cell) => readText(cell))).toEqual(['Week', 'w']);
  });

  test('spans that grow with the square of the rows are refused', () => {
    expect(() => gridIn('<tr><td rowspan=0>x'.repeat(2000))).toThrow(/Check its colspan and rowspan/);
  });
});
