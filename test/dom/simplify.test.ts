import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect } from 'vitest';
import { find, fullPath, get, parseHtml, parseXml, simplify } from '../../src/entries/dom.js';
import { test } from '../support/shared-page.js';
import { repository } from '../support/project.js';
import { idsOf, nativeIds, randomPage } from '../support/trees.js';

const results = (...titles) =>
  parseHtml(`<nav><a href="/">Home</a></nav><ul class="results">
    ${titles.map((title) => `<li class="${title === 'Advert' ? 'hit paid' : 'hit'}"><a href="/${title}">${title}</a>`).join('')}</ul>`);
const texts = (elements) => elements.map((element) => element.textContent);

test('written paths keep what they share', () => {
  const members = ['123', '456', '999'].map((id) => `//div[@class='title']/a[@id='${id}']`);
  expect(String(simplify(members))).toBe("//div[@class='title']/a[@id]");
  expect(String(simplify([simplify(members.slice(0, 2)), members[2]]))).toBe("//div[@class='title']/a[@id]");
  expect(String(simplify([String(simplify(members))]))).toBe("//div[@class='title']/a[@id]");
});

test('costs choose between naming the tags and *', () => {
  expect(String(simplify(['//a/c', '//a/d']))).toBe('//a/*[self::c or self::d]');
  expect(String(simplify(['//a/c', '//a/d'], { costs: { wildcard: 0 } }))).toBe('//a/*');
});

test('two elements find the rest, also on another page, and a counter-example stays out', () => {
  const [, first, advert, second] = find('a', results('Ant', 'Advert', 'Bee'));
  const other = results('Cat', 'Dog', 'Advert', 'Eel');
  expect(texts(find(simplify([get(first), get(second)]), other))).toEqual(['Cat', 'Dog', 'Advert', 'Eel']);
  expect(texts(find(simplify([first, second], { not: [advert] }), other))).toEqual(['Cat', 'Dog', 'Eel']);
  expect(texts(find(simplify([first, 'ul.results > li.hit > a']), other))).toHaveLength(4);
});

test('printed rules find the same in Chromium, and after being read back', async ({ page }) => {
  const html = randomPage(9);
  const document = parseHtml(html);
  await page.setContent(html);
  const examples = fc.sample(fc.subarray(find('body *', document), { minLength: 1, maxLength: 3 }), {
    seed: 10,
    numRuns: 80,
  });
  const rules = examples.map((members) => simplify(members.map(get)));
  const native = await nativeIds(page, rules.map(String));
  for (const [i, rule] of rules.entries()) {
    expect(native[i], String(rule)).toEqual(expect.arrayContaining(idsOf(examples[i])));
    expect(idsOf(find(rule, document)), String(rule)).toEqual(native[i]);
    expect(idsOf(find(simplify([String(rule)]), document)), String(rule)).toEqual(native[i]);
  }
});

test('a rule from namespaced XML is XPath 1.0 that needs no prefixes', () => {
  const feed = parseXml(
    '<f:feed xmlns:f="urn:f"><f:entry>1</f:entry><f:entry>2</f:entry><f:entry>3</f:entry></f:feed>',
  );
  const rule = simplify(find('//f:entry', feed).slice(0, 2));
  expect(String(rule)).toBe("/*[local-name()='feed']/*[local-name()='entry']");
  expect(texts(find(String(rule), feed))).toEqual(['1', '2', '3']);
});

test('a rule and its XPath count places alike where two namespaces share a name', () => {
  const feed = parseXml('<channel xmlns:atom="urn:a"><atom:link/><link>1</link><link>2</link></channel>');
  const [link] = find('//link', feed);
  for (const rule of [get(link), String(get(link)), fullPath(link)]) expect(texts(find(rule, feed))).toEqual(['1']);
});

test('wrong members are named', () => {
  expect(() => simplify([])).toThrow('at least one example');
  expect(() => simplify('//a')).toThrow('takes a list');
  expect(() => simplify([undefined])).toThrow('not undefined');
  expect(() => get(null)).toThrow('get takes an element');
  expect(() => simplify(['a[href$=".pdf"]'])).toThrow(/In the XPath for .*Cannot generalize substring/);
});

test('each entry point loads only what it needs', () => {
  const loadedBy = (entry) =>
    execFileSync(
      process.execPath,
      ['-p', `require('./dist/cjs/entries/${entry}.js'); Object.keys(require.cache).join()`],
      {
        cwd: repository,
        encoding: 'utf8',
      },
    );
  expect(loadedBy('dom')).toMatch(/fontoxpath/);
  expect(loadedBy('dom')).not.toMatch(/playwright/);
  expect(loadedBy('matchers')).not.toMatch(/playwright-core/);
  expect(loadedBy('index')).not.toMatch(/node_modules.(fontoxpath|slimdom|saxes|css-what)/);
});
