import fc from 'fast-check';
import { expect } from 'vitest';
import { cssToXPath, find, parseHtml, parseXml } from '../../src/entries/dom.js';
import { test } from '../support/shared-page.js';
import { idsOf, nativeIds, randomPage, tag, word } from '../support/trees.js';

const text = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const formula = fc.constantFrom(
  '1',
  '2',
  'odd',
  'EVEN',
  'n',
  '2n+3',
  '3n - 1',
  '-n+2',
  '-2n+5',
  'n+2',
  '0',
  '+3n',
  '-n',
);
const combinator = fc.constantFrom(' ', ' > ', '+', ' ~ ');
const attribute = text(
  '[',
  fc.constantFrom('class', 'TITLE', 'lang'),
  fc.constantFrom('=', '~=', '|=', '^=', '$=', '*='),
  word.map((value) => JSON.stringify(value)),
  fc.constantFrom(']', ']', ' i]'),
);
const ofType = fc.oneof(
  fc.constantFrom(':first-of-type', ':last-of-type', ':only-of-type'),
  text(fc.constantFrom(':nth-of-type(', ':nth-last-of-type('), formula, ')'),
);

function lists(depth, mayHave = true) {
  const nested = depth
    ? [
        text(fc.constantFrom(':not(', ':is(', ':where(', ':nth-child(2 of '), lists(depth - 1, mayHave), ')'),
        ...(mayHave ? [text(':has(', combinator, lists(depth - 1, false), ')')] : []),
      ]
    : [];
  const simple = fc.oneof(
    attribute,
    fc.constantFrom('.x', '.y', '[title]', '#e3', ':root', ':empty', ':first-child', ':last-child', ':only-child'),
    text(fc.constantFrom(':nth-child(', ':nth-last-child('), formula, ')'),
    ...nested,
  );
  const compound = fc.oneof(tag, simple, text(fc.constantFrom('*', 'DIV', 'span'), simple), text(tag, ofType));
  const complex = fc.oneof(compound, text(compound, combinator, compound));
  return fc.array(complex, { minLength: 1, maxLength: 2 }).map((all) => all.join(', '));
}

const selected = (page, selectors) =>
  page.evaluate((all) => all.map((css) => [...document.querySelectorAll(css)].map(({ id }) => id)), selectors);

test('the XPath finds what querySelectorAll finds', async ({ page }) => {
  await page.setContent(randomPage(3));
  const selectors = fc.sample(lists(2), { seed: 4, numRuns: 1500 });
  const wanted = await selected(page, selectors);
  const found = await nativeIds(
    page,
    selectors.map((css) => cssToXPath(css)),
  );
  expect(wanted.filter((ids) => ids.length).length).toBeGreaterThan(700);
  for (const [i, css] of selectors.entries()) expect(found[i], css).toEqual(wanted[i]);
});

test('SVG, escapes and odd names', async ({ page }) => {
  const html = `<!doctype html><p id="a:b" class="w-1/2 😀" @click="go😀"><o:p id=o></o:p><input id=i type=TEXT>
    <svg id=s viewBox="0 0 1 1"><clipPath id=c><path id=p /></clipPath></svg>`;
  await page.setContent(html);
  const selectors = [
    '#a\\:b',
    '.w-1\\/2',
    '.😀',
    '[\\@click$="😀"]',
    'o\\:p',
    '[type=text]',
    'svg[viewBox] clipPath > path',
  ];
  const wanted = await selected(page, selectors);
  expect(wanted.flat()).toHaveLength(selectors.length);
  expect(
    await nativeIds(
      page,
      selectors.map((css) => cssToXPath(css)),
    ),
  ).toEqual(wanted);
  expect(selectors.map((css) => idsOf(find(css, parseHtml(html))))).toEqual(wanted);
});

test('XML names keep their case', () => {
  const feed = parseXml('<Feed xmlns="urn:f"><pubDate id="a" Type="X"/><pubdate id="b"/></Feed>');
  expect(idsOf(find('Feed > pubDate[Type=X]', feed))).toEqual(['a']);
});

test.for([
  ['a:hover', ':hover is not supported'],
  ['p::before', '::before is not an element'],
  ['.x:first-of-type', 'needs a tag name'],
  ['li:nth-child(2x)', 'not of the form An+B'],
  ['a >', 'a selector on each side'],
  ['svg|a', 'Namespaces'],
  ['a[b', 'Cannot translate the CSS selector "a[b"'],
  ['', 'It is empty'],
])('%j is refused', ([css, message]) => {
  expect(() => cssToXPath(css)).toThrow(message);
});
