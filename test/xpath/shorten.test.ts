import fc from 'fast-check';
import { expect } from 'vitest';
import { shortenXPath } from '../../src/entries/dom.js';
import { test } from '../support/shared-page.js';
import { createProject } from '../support/project.js';
import { nativeIds, randomPage, tag } from '../support/trees.js';

const predicate = fc.constantFrom(
  ...['1', '2', 'last()', 'position()>1', 'count(*)', '(1+1)*1', '@title', "@class='x'", '@lang or @class'],
  ...["contains(.,'y') and span", 'not(div | span)', '(@lang or span) and @title'],
);
const step = fc
  .tuple(
    fc.constantFrom('/', '/', '//', '//', '/following-sibling::', '/ancestor::'),
    fc.oneof({ arbitrary: tag, weight: 5 }, fc.constant('*')),
    fc.array(predicate, { maxLength: 2 }),
  )
  .map(([axis, name, predicates]) => axis + name + predicates.map((own) => `[${own}]`).join(''));
const middle = fc.oneof(
  step,
  fc.tuple(step, step).map((two) => two.join('')),
  fc.constantFrom('/..', '//div/span', '//section', '/div[1]', '/div[@title]', '/div[2][@lang]'),
);
const union = fc
  .tuple(
    fc.constantFrom(
      "//div[@id!='a long beginning']",
      "//*[not(@id='a long beginning')]",
      '/html/body',
      '/html/body//span',
    ),
    fc.array(middle, { minLength: 2, maxLength: 4 }),
    fc.oneof(fc.constantFrom('', '', '/@class', '/text()', "//span[not(@id='a long ending')]"), step),
  )
  .map(([start, middles, end]) => middles.map((own) => start + own + end).join(' | '));

test('the result selects the same in Chromium', async ({ page }) => {
  const unions = fc.sample(union, { seed: 5, numRuns: 500 });
  const shortened = unions.map(shortenXPath);
  expect(shortened.filter((xpath, i) => xpath.length < unions[i].length).length).toBeGreaterThan(200);
  for (const seed of [6, 7]) {
    await page.setContent(randomPage(seed));
    const [wanted, found] = [await nativeIds(page, unions), await nativeIds(page, shortened)];
    expect(wanted.filter((ids) => ids.length).length).toBeGreaterThan(250);
    for (const [i, xpath] of unions.entries()) expect(found[i], `${xpath}\n${shortened[i]}`).toEqual(wanted[i]);
  }
});

test.for([
  [
    "//form[@id='profile']//input | //form[@id='profile']//select",
    "//form[@id='profile']//*[self::input or self::select]",
  ],
  [`//a[@id="1"] | //a[@id='2'] | //a[ @id = '1' ]`, "//a[@id='1' or @id='2']"],
  ['//table/tbody/tr[1]/td | //table/tbody/tr[last()]/td', '//table/tbody/tr[position()=1 or position()=last()]/td'],
  ["//nav/a/img[@alt='Home'] | //footer//img[@alt='Home']", "//nav/a/img[@alt='Home'] | //footer//img[@alt='Home']"],
  ["//nav/ul/li/a[@rel='next'] | //footer/li/a[@rel='next']", "(//nav/ul | //footer)/li/a[@rel='next']"],
  [
    "//fieldset[legend='Flubber']//button[.='Buy'] | //fieldset[legend='Flubber']//a/img[@title='Buy']",
    "//fieldset[legend='Flubber']//*[self::button[.='Buy'] or self::img[@title='Buy'][parent::a]]",
  ],
  ['//a[@href] | //a', '//a'],
  ['//p/(a|b)', '//p/*[self::a or self::b]'],
  [
    'main > h1, main > h2, main > h3, main > h4, main > h5',
    '//main/*[self::h1 or self::h2 or self::h3 or self::h4 or self::h5]',
  ],
])('%s', ([given, wanted]) => {
  expect(shortenXPath(given)).toBe(wanted);
});

test('what XPath 1.0 cannot say is refused', () => {
  expect(() => shortenXPath("//a[matches(., 'x')]")).toThrow(/cannot express this part:\n.*\n {6}\^{15}\n/);
  expect(() => shortenXPath('//p/(a|b)[1]')).toThrow('cannot express');
});

test('the command shortens, generalizes and shows what is found', async () => {
  const project = createProject({ 'page.html': '<p class="a"><b>1</b><b data-x="it\'s">2</b>' });
  const run = (...args) => project.run('likewise', ['simplify', ...args]);
  expect((await run("//a[@id='1']", "//a[@id='2']")).stdout).toBe("//a[@id='1' or @id='2']\n");
  expect((await run('--generalize', "//a[@id='1'] | //a[@id='2']")).stdout).toBe('//a[@id]\n');
  expect(JSON.parse((await run('--attribute-value', "it's", '--in', 'page.html', '--json')).stdout)).toEqual({
    xpath: `//*[@*="it's"]`,
    found: [`/html/body/p[@class='a']/b[2][@data-x="it's"]`],
  });
  expect(await run('//a[')).toMatchObject({ code: 1, stderr: expect.stringContaining('never closed') });
  expect((await run()).code).toBe(2);
});
