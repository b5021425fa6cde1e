import fc from 'fast-check';
import { expect } from 'vitest';
import { find, parseHtml } from '../../src/entries/dom.js';
import { findAll } from '../../src/resolve/match.js';
import { toXPath } from '../../src/rule/to-xpath.js';
import { readXPath } from '../../src/xpath/read.js';
import { test } from '../support/shared-page.js';
import { idsOf, nativeIds, randomPage, tag, word } from '../support/trees.js';

const part = word.filter(Boolean);
const match = fc.oneof(part, fc.constant(true), fc.record({ starts: part }), fc.record({ contains: part }));
const joined = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength }).map((parts) => Object.assign({}, ...parts));
const some = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 2 });
const axis = fc.constantFrom('descendant', 'child', 'parent', 'ancestor', 'next', 'previous', 'after', 'before');

function tests(depth) {
  const nested = depth
    ? { has: some(paths(depth - 1, axis)), not: some(tests(depth - 1)), anyOf: some(tests(depth - 1)) }
    : {};
  const fields = {
    nth: fc.constantFrom(1, 2, -1, -2),
    attrs: fc.dictionary(fc.constantFrom('title', 'class', '@click'), match, { maxKeys: 2 }),
    classes: some(fc.constantFrom('x', 'y')),
    classPrefixes: some(fc.constant('x-')),
    ...{ text: match, ownText: match, heading: match, caption: match },
    ...nested,
  };
  const name = fc.oneof(
    fc.constant({}),
    fc.record({ tag: fc.oneof(tag, some(tag)), anyNamespace: fc.constant(true) }, { requiredKeys: ['tag'] }),
  );
  const conditions = joined(fc.oneof(...Object.entries(fields).map(([key, value]) => fc.record({ [key]: value }))), 2);
  return fc.tuple(name, conditions).map(([a, b]) => ({ ...a, ...b }));
}

function paths(depth, first) {
  const step = (axes) => fc.tuple(axes, tests(depth)).map(([own, rest]) => ({ axis: own, ...rest }));
  return fc.tuple(step(first), fc.array(step(axis), { maxLength: 1 })).map(([head, rest]) => [head, ...rest]);
}

test('whatever is printed reads back as a path that finds the same, as do Chromium and our own evaluation', async ({
  page,
}) => {
  const html = randomPage(1);
  const document = parseHtml(html);
  await page.setContent(html);
  const samples = fc.sample(paths(2, fc.constant('descendant')), { seed: 2, numRuns: 400 });
  const printed = samples.map((path) => toXPath(path));
  const native = await nativeIds(page, printed);
  expect(native.filter((found) => found.length).length).toBeGreaterThan(100);
  for (const [i, xpath] of printed.entries()) {
    const [read, ...others] = readXPath(xpath);
    expect(others).toEqual([]);
    expect(idsOf(findAll(samples[i], document)), xpath).toEqual(native[i]);
    expect(idsOf(findAll(read, document)), xpath).toEqual(native[i]);
    expect(idsOf(findAll(readXPath(toXPath(read))[0], document)), xpath).toEqual(native[i]);
    if (i % 4 === 0) expect(idsOf(find(xpath, document)), xpath).toEqual(native[i]);
  }
});

test('hand-written forms keep their meaning', () => {
  const document = parseHtml(randomPage(1));
  for (const xpath of [
    "//div[@class='x' or @title]/span",
    "//*['x'=@class and not(@lang)]",
    "//span[contains(@title,'y')]/..",
    "//div[starts-with(normalize-space(.),'x')]",
    "//div[@title!='x']",
    '//div/(span|section)[@class]',
    '(//div | //span)/section[last()]',
    '//div[position()=2]/following-sibling::span',
    '//div/preceding-sibling::*[1]',
    '//span[.//@lang]',
    "//div[span/@class='x']",
    '//div[span | section][count(div)=0]',
    '//span[@title]/ancestor-or-self::div',
    '//*[2][self::div]',
    '//*[self::div][2]',
    "//*[name()='span'][@title][contains(@title,'x')][@title='x y' or @lang or @class]",
    '/html/body/./div',
  ]) {
    const found = idsOf(find(xpath, document));
    expect(found, xpath).not.toEqual([]);
    expect(new Set(readXPath(xpath).flatMap((path) => idsOf(findAll(path, document)))), xpath).toEqual(new Set(found));
  }
});

test('a part that a rule cannot hold is underlined', () => {
  const underlined = (xpath) => {
    try {
      return readXPath(xpath);
    } catch ({ message }) {
      const [, line, marks] = message.split('\n');
      return line.slice(marks.indexOf('^'), marks.length);
    }
  };
  expect(underlined('//a[@id][2]')).toBe('2');
  expect(underlined('//ul/li[position() > 1]/a')).toBe('position() > 1');
  expect(underlined("//a[@id='a' and string-length(@href) = 3]")).toBe('string-length(@href) = 3');
  expect(underlined('//b/following::b')).toBe('following::b');
  expect(underlined('//a[@href]/@href')).toBe('@href');
  expect(underlined('//a/text()')).toBe('text()');
  expect(underlined('//a[//b]')).toBe('//b');
  expect(underlined('(//a)[1]')).toBe('1');
  expect(underlined('count(//a)')).toBe('count(//a)');
});
