import { expect } from 'vitest';
import { test } from '../support/shared-page.js';

async function learnList(page, rules, examples, not = []) {
  const at = (text) => page.getByText(text, { exact: true });
  return rules.learn('items', { kind: 'list', examples: examples.map(at), not: not.map(at) });
}
const found = async (page, rules) =>
  (await rules.locator(page, 'items').allTextContents()).map((text) => text.trim()).join(' ');
const each = (texts, html) => texts.split(' ').map(html).join('');
const items = (texts) => each(texts, (text) => `<li>${text}</li>`);

test("an article's paragraphs, without the author's bio", async ({ page, rules }) => {
  const load = (texts) =>
    page.setContent(
      `<p>menu</p><article><h1>T</h1>${each(texts, (text) => `<p>${text}</p>`)}<div class=bio><p>bio</p></div></article>`,
    );
  await load('a b c');
  await learnList(page, rules, ['a', 'c']);
  await load('d e f g');
  expect(await found(page, rules)).toBe('d e f g');
});

test('a counter-example excludes its whole kind, also on other pages', async ({ page, rules }) => {
  const load = (texts) =>
    page.setContent(
      `<ul class=feed>${each(texts, (text) => `<li class="item ${text.startsWith('ad') ? 'sponsored' : ''}">${text}</li>`)}</ul>`,
    );
  await load('a ad1 b c');
  await learnList(page, rules, ['a', 'c'], ['ad1']);
  await load('ad2 d e ad3 f');
  expect(await found(page, rules)).toBe('d e f');
});

test('a counter-example can come later, and one that only its text sets apart excludes only itself', async ({
  page,
  rules,
}) => {
  await page.setContent(`<ul class=feed>${items('a b c d')}</ul>`);
  await learnList(page, rules, ['a', 'd']);
  await learnList(page, rules, [], ['b']);
  expect(await found(page, rules)).toBe('a c d');
  await expect(learnList(page, rules, ['b'])).rejects.toThrow(/"b" at .* conflict/);
});

test('examples one at a time give the rule that they give together', async ({ page, rules }) => {
  await page.setContent(
    `<main><ul>${items('a b')}</ul><h2>More</h2><ul>${items('c d')}</ul></main><footer><ul>${items('x y')}</ul></footer>`,
  );
  await learnList(page, rules, ['a']);
  expect(await found(page, rules)).toBe('a b');
  await learnList(page, rules, ['d']);
  expect(await found(page, rules)).toBe('a b c d');
});

test('examples from another layout are added when the first page is gone', async ({ page, rules }) => {
  const pages = [
    `<ul class=books>${items('a b c')}</ul>`,
    `<div id=shelf>${each('d e f', (text) => `<h3>${text}</h3>`)}</div><h3>x</h3>`,
  ];
  await page.setContent(pages[0]);
  await learnList(page, rules, ['a', 'c']);
  await page.setContent(pages[1]);
  await learnList(page, rules, ['d', 'f']);
  expect(await found(page, rules)).toBe('d e f');
  await page.setContent(pages[0]);
  expect(await found(page, rules)).toBe('a b c');
  expect(rules.heals).toEqual([]);
});

test('paths of different lengths are aligned', async ({ page, rules }) => {
  await page.setContent(`<div id=posts><div><a class=title>a</a></div><div><b><a class=title>b</a></b></div>
    <div><div><i><a class=title>c</a></i></div></div></div><a class=title>x</a>`);
  await learnList(page, rules, ['a', 'c']);
  expect(await found(page, rules)).toBe('a b c');
});

test('a column keeps its place, and stripes do not matter', async ({ page, rules }) => {
  const load = (texts) =>
    page.setContent(
      `<table id=cases>${each(texts, (text, i) => `<tr class=${i % 2 ? 'even' : 'odd'}><td>x<td>${text}<td>y`)}</table>`,
    );
  await load('a b c');
  await learnList(page, rules, ['a', 'c']);
  await load('d e');
  expect(await found(page, rules)).toBe('d e');
});

test('two examples from the middle stand for the items of twin containers too', async ({ page, rules }) => {
  await page.setContent(
    each(
      'abc def',
      (texts) => `<div class=shelf>${[...texts].map((text) => `<p class=book>${text}</p>`).join('')}</div>`,
    ),
  );
  await learnList(page, rules, ['a', 'b']);
  expect(await found(page, rules)).toBe('a b c d e f');
});

test.for([
  ['a class that says heading', '<li class="line sub-heading">x</li>'],
  ['a heading element', '<li class=line><h4>x</h4></li>'],
  ['a line all in bold', '<li class=line><strong>x</strong></li>'],
  ['an empty item', '<li class=line> </li>'],
])('%s among the items is not one of them', async ([, odd], { page, rules }) => {
  const lines = (texts) => each(texts, (text) => `<li class=line>${text}</li>`);
  await page.setContent(
    `<ul>${lines('a')}${odd}<li class=line><b>b</b>b</li><li class=line><a>c</a></li>${lines('d')}</ul>`,
  );
  await learnList(page, rules, ['a', 'd']);
  expect(await found(page, rules)).toBe('a bb c d');
});

test('header rows and empty paragraphs that first appear on another page stay out', async ({ page, rules }) => {
  await page.setContent('<table id=t><tr><td>a<tr><td>b</table><div id=d><p>c<p>d</div>');
  await rules.learn('rows', { kind: 'list', examples: await page.locator('tr').all() });
  await learnList(page, rules, ['c', 'd']);
  await page.setContent('<table id=t><tr><th>x<tr><td>e</table><div id=d><p>f<p>&nbsp;<p><img><p>g</div>');
  expect(await rules.extract(page, 'rows')).toEqual(['e']);
  expect(await found(page, rules)).toBe('f g');
});

test('a stripe or flag that the first and last item share by chance is dropped', async ({ page, rules }) => {
  const post = (text, i) =>
    `<div class="post bg${(i % 2) + 1}"><p class="body ${i % 2 ? '' : 'withAds'}">${text}</p></div>`;
  await page.setContent(`<main>${each('a b c d e', post)}</main>`);
  await learnList(page, rules, ['a', 'e']);
  expect(await found(page, rules)).toBe('a b c d e');
});

test("neither the members' words nor the page's title become part of the rule", async ({ page, rules }) => {
  const load = (title, texts) =>
    page.setContent(`<h1>${title}</h1><div><ol>${items(texts)}</ol></div><section><ol>${items('x y')}</ol></section>`);
  await load('Soup', 'a b');
  await learnList(page, rules, ['a', 'b']);
  await load('Cake', 'c d e');
  expect(await found(page, rules)).toBe('c d e');
  expect(rules.heals).toEqual([]);
});

test("the first record's other words are no anchor", async ({ page, rules }) => {
  const load = (texts) =>
    page.setContent(`<dl>${each(texts, (text) => `<dt>${text.toUpperCase()}${text}<dd>${text}`)}</dl>`);
  await load('a b');
  await learnList(page, rules, ['a', 'b']);
  await load('c d');
  expect(await found(page, rules)).toBe('c d');
  expect(rules.heals).toEqual([]);
});

test.for(['element', 'list'])('teaching a %s rule the same again changes nothing', async (kind, { page, rules }) => {
  await page.setContent('<ul class=feed><li><a class=go href=/a>a</a><li><a class=go href=/b>b</a></ul>');
  const teach = () => rules.learn('items', { kind, examples: [page.getByText('a')] });
  expect(await teach()).toEqual(await teach());
});

test("the words of a list's first item do not anchor it, though the examples come later", async ({ page, rules }) => {
  const load = (texts) => page.setContent(`<div>${each(texts, (text) => `<h3>${text}</h3><p>In season</p>`)}</div>`);
  await load('apple pear plum');
  await learnList(page, rules, ['pear', 'plum']);
  await load('leek kale bean');
  expect(await found(page, rules)).toBe('leek kale bean');
});
