import fc from 'fast-check';
import { expect } from 'vitest';
import { parseHtml } from '../../src/document/html.js';
import { findAll } from '../../src/resolve/match.js';
import { toCss } from '../../src/rule/to-css.js';
import { stringLiteral, toLocator } from '../../src/rule/to-locator.js';
import { countsPosition, toWords } from '../../src/rule/to-words.js';
import { test } from '../support/browser.js';

const ODD = `it's "x" >> \\ \${y} 😀`;
const tag = fc.constantFrom('div', 'span', 'b');
const className = fc.constantFrom('a', 'md:w-1/2', '2xl');
const word = fc.constantFrom('one', 'a.b (c)', ODD);

const { node } = fc.letrec((tie) => ({
  node: fc
    .tuple(
      tag,
      className,
      word,
      word,
      fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { minLength: 2, maxLength: 3 })),
    )
    .map(([name, classes, title, text, children]) => {
      const inner = children.join('') || text.replaceAll('>', '&gt;');
      return `<${name} class="z ${classes}" title="${title.replaceAll('"', '&quot;')}">${inner}</${name}>`;
    }),
}));

const rare = (value) => fc.option(value, { nil: undefined, freq: 2 }).chain((made) => fc.constantFrom(undefined, made));
const { path } = fc.letrec((tie) => {
  const nested = (name) =>
    fc.oneof(
      { maxDepth: 1, depthIdentifier: 'test' },
      { weight: 4, arbitrary: fc.constant(undefined) },
      fc.array(tie(name), { minLength: 1, maxLength: 2 }),
    );
  const axis = fc.constantFrom('descendant', 'child', 'parent', 'ancestor', 'next', 'previous', 'after', 'before');
  return {
    test: fc.record({
      tag: rare(fc.oneof(tag, fc.constant(['div', 'b']))),
      classes: rare(className.map((name) => [name])),
      classPrefixes: rare(rare(fc.constant(['md:']))),
      attrs: rare(
        fc.oneof(word, fc.constantFrom(true, { starts: 'it' }, { contains: '>>' })).map((title) => ({ title })),
      ),
      nth: rare(fc.constantFrom(1, 2, -1, -2)),
      has: nested('relative'),
      not: nested('test'),
      anyOf: nested('test'),
    }),
    relative: fc.array(
      fc.tuple(axis, tie('test')).map(([way, rest]) => ({ ...rest, axis: way })),
      { minLength: 1, maxLength: 2 },
    ),
    path: fc
      .tuple(tie('test'), fc.option(tie('relative')), rare(fc.oneof(word, fc.constant(true))))
      .map(([first, rest, text]) => {
        const steps = [first, ...(rest ?? [])];
        return text ? [...steps.slice(0, -1), { ...steps.at(-1), tag: 'b', text }] : steps;
      }),
  };
});

test('printed CSS and locator code find in Chromium what the path finds', async ({ page }) => {
  let count = 0;
  const html = `<!doctype html>${fc.sample(node, { seed: 3, numRuns: 12 }).join('')}`.replace(
    / class=/g,
    () => ` id="e${count++}" class=`,
  );
  await page.setContent(html);
  const document = parseHtml(html);
  const names = (elements) => elements.map((element) => element.getAttribute('id') ?? element.localName);
  let provedInCss = 0;
  for (const sample of fc.sample(path, { seed: 7, numRuns: 300 })) {
    const wanted = names(findAll(sample, document));
    const { css } = toCss(sample);
    if (css)
      expect(
        await page
          .locator(':root')
          .evaluate(
            (_, selector) =>
              [...window.document.querySelectorAll(selector)].map((found) => found.id || found.localName),
            css,
          ),
        css,
      ).toEqual(wanted);
    if (css && wanted.length) provedInCss++;
    const code = toLocator(sample);
    const { default: locate } = await import(
      `data:text/javascript,${encodeURIComponent(`export default (page) => page.${code}`)}`
    );
    expect((await locate(page).evaluateAll(names)).sort(), code).toEqual(wanted.sort());
  }
  expect(provedInCss).toBeGreaterThan(80);
});

test('CSS says why it cannot express a path', () => {
  expect(toCss([{ tag: 'a', text: 'Buy' }])).toEqual({ reason: 'CSS cannot test text' });
  expect(toCss([{ attrs: { title: { hole: 'name' } } }]).reason).toContain('{name}');
  expect(toCss([{ has: [[{ has: [[{ tag: 'a' }]] }]] }]).reason).toContain(':has()');
});

test('locator code is what a person would write, where that is exact', () => {
  expect(toLocator([{ attrs: { 'data-testid': 'buy' } }])).toBe("getByTestId('buy')");
  expect(toLocator([{ attrs: { id: 'cart' } }, { tag: 'button', text: 'Buy now' }])).toBe(
    String.raw`locator('#cart button').filter({ hasText: /^\s*Buy\s+now\s*$/ })`,
  );
});

test('any text stays text in code', async () => {
  const texts = [ODD, '\u2028', "\\'", '\\"', ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 100 })];
  const source = `export default [${texts.map(stringLiteral).join(',')}]`;
  expect((await import(`data:text/javascript,${encodeURIComponent(source)}`)).default).toEqual(texts);
});

test('words go from the target outwards', () => {
  const buy = [
    { tag: 'div', heading: 'Flubber' },
    { axis: 'child', tag: ['a', 'button'], nth: -2, text: { hole: 'verb' } },
  ];
  expect(toWords(buy)).toBe(
    'the second to last <a> or <button> whose text is {verb}, directly inside a <div> whose heading is "Flubber"',
  );
  expect(countsPosition(buy)).toBe(true);
  expect(countsPosition([{ has: [[{ nth: 2 }]] }])).toBe(true);
  expect(countsPosition([{ tag: 'a' }])).toBe(false);
});
