import { expect, test } from 'vitest';
import { find, parseXml } from '../../src/entries/dom.js';
import { generalize } from '../../src/learn/generalize.js';
import { learnList } from '../../src/learn/list.js';
import { findAll } from '../../src/resolve/match.js';
import { toXPath } from '../../src/rule/to-xpath.js';

const path = (tags) => tags.split('/').map((tag) => ({ axis: 'child', tag }));
const general = (paths, { not = [], ...options } = {}) =>
  toXPath(generalize(paths.map(path), { ...options, not: not.map(path) }));

test('a step without a counterpart becomes a gap', () => {
  expect(general(['a/b/d', 'a/b/c/d'])).toBe('/a/b//d');
});

test('costs decide between a list of tags and a wildcard', () => {
  expect(general(['a/c', 'a/d'])).toBe('/a/*[self::c or self::d]');
  expect(general(['a/c', 'a/d', 'a/e', 'a/f'])).toBe('/a/*');
  expect(general(['a/c', 'a/d'], { costs: { wildcard: 0.5 } })).toBe('/a/*');
});

test('costs decide between pairing unlike steps and skipping them', () => {
  expect(general(['a/b/z', 'a/c/z'])).toBe('/a/*[self::b or self::c]/z');
  expect(general(['a/b/z', 'a/c/z'], { costs: { gap: 1 } })).toBe('/a//z');
  expect(() => general(['a'], { costs: { gap: -1 } })).toThrow(/cost gap: -1 cannot be used/);
});

test('a counter-example rules out the wildcard', () => {
  expect(general(['a/c', 'a/d', 'a/e', 'a/f'], { not: ['a/g'] })).toBe(
    '/a/*[self::c or self::d or self::e or self::f]',
  );
});

test('a counter-example inside a gap is excluded by what sets it apart', () => {
  expect(general(['a/d', 'a/b/d'], { not: ['a/x/d'] })).toBe('/a//d[not(self::*[ancestor::x])]');
});

test('unlike paths become a union with the common part factored out, and more can join it', () => {
  const union = generalize(['a/b/c', 'a/b/p/q/r/s'].map(path), { costs: { union: 5 } });
  expect(toXPath(union)).toBe('/a/b//*[self::c[parent::b] or self::s[parent::r/parent::q/parent::p/parent::b]]');
  expect(generalize([union, path('a/b/c')], { costs: { union: 5 } })).toEqual(union);
});

test('a path that is both example and counter-example is a contradiction', () => {
  expect(() => general(['a/b', 'a/c'], { not: ['a/c'] })).toThrow(
    'The example /a/c and the counter-example /a/c conflict',
  );
});

test('unlike targets that share no condition keep their own', () => {
  const buys = [[{ tag: 'button', text: 'Buy' }], [{ tag: 'input', attrs: { value: 'Buy' } }]];
  expect(toXPath(generalize(buys))).toBe("//*[self::button[normalize-space()='Buy'] or self::input[@value='Buy']]");
});

test('in a feed, a rule for links does not take the links of another namespace', () => {
  const item = (n) => `<item><atom:link>other</atom:link><link>link ${n}</link></item>`;
  const feed = parseXml(`<rss xmlns:atom="http://www.w3.org/2005/Atom">${[1, 2, 3].map(item).join('')}</rss>`);
  const links = find('//link', feed);
  const [selector] = learnList(undefined, { examples: [links[0], links[2]] }).selectors;
  expect(findAll(selector, feed).map((link) => link.textContent)).toEqual(['link 1', 'link 2', 'link 3']);
});
