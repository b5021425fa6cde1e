import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cssToXPath, evaluate, find, findByAttributeValue, fullPath, LikewiseError } from '../../src/entries/dom.js';
import { parseHtml, parseXml, shortenXPath, simplify } from '../../src/entries/dom.js';
import { idsOf } from '../support/trees.js';

const shop = parseHtml(`<title id=t>Shop</title><fieldset><legend>Flubber</legend><button id=b>Buy</button>
  <a href=/a.pdf id=a><img id=i title=Buy></a><svg id=s><title>Icon</title></svg></fieldset>
  <p id=p>one<br>two&nbsp;<table><tr><td id=n>n/a<td id=c>120</table>`);
const feed = parseXml(`<rss xmlns:atom="urn:atom"><link id="plain"/><atom:link id="atom"/>
  <Body xmlns="urn:own" xmlns:p="urn:p"><link id="own"/><p:price id="price">3</p:price></Body></rss>`);

test('X3: a name without a prefix finds elements in HTML and in XHTML', () => {
  const xhtml = '<html xmlns="http://www.w3.org/1999/xhtml"><body><div id="d"/></body></html>';
  for (const document of [parseHtml(xhtml), parseXml(xhtml)]) expect(idsOf(find('//div', document))).toEqual(['d']);
});

test.for([
  ["//legend[.='Flubber']/..//(button[.='Buy'] | a/img[@title='Buy'])", ['b', 'i']],
  ["//a[ends-with(@href, '.pdf')]", ['a']],
  ["//button[matches(., '^b.y$', 'i')]", ['b']],
  ['//svg | //TITLE', ['t', 's']],
  ["//p[contains(text(), 'one')]", ['p']],
  ["//p[normalize-space()='onetwo']", []],
  ['//td[. > 100]', ['c']],
  ['(//@title | //@href)/..', ['a', 'i']],
  ['//img/ancestor::*[1]', ['a']],
  ['xpath=html/body/p', ['p']],
])('%s', ([xpath, ids]) => {
  expect(idsOf(find(xpath, shop))).toEqual(ids);
});

test("prefixes are the document's own, or the caller's", () => {
  expect(idsOf(find('//link', feed))).toEqual(['plain', 'own']);
  expect(idsOf(find('//atom:link | //p:price', feed))).toEqual(['atom', 'price']);
  expect(idsOf(find('//a:link', feed, { namespaces: { a: 'urn:atom' } }))).toEqual(['atom']);
  expect(idsOf(find('//link', feed, { namespaces: { '': 'urn:own' } }))).toEqual(['own']);
});

test('variables stay data', () => {
  const by = (name) => idsOf(find('//button[. = $name]', shop, { variables: { name } }));
  expect([by('Buy'), by("' or '1'='1"), by(['Sell', 'Buy'])]).toEqual([['b'], [], ['b']]);
  expect(evaluate('$node/@id/string()', shop, { variables: { node: find('td', shop)[1] } })).toBe('c');
});

test('a path gives an array, and anything else its value', () => {
  expect(idsOf(evaluate('//button', shop))).toEqual(['b']);
  expect(evaluate('count(//td)', shop)).toBe(2);
  expect(evaluate('//td/string()', shop)).toEqual(['n/a', '120']);
  expect(evaluate('map { "n": sum(//p:price) }', feed)).toEqual({ n: 3 });
});

test('find searches inside an element', () => {
  expect(idsOf(find('//*[@id] | //td', find('a', shop)[0]))).toEqual(['i']);
});

test('errors point at the place', () => {
  expect(() => find('//a[@b=]', shop)).toThrow('character 8:\n  //a[@b=]\n         ^');
  expect(() => find("//a[@b='c]/d", shop)).toThrow("         ^\nThis ' is never closed.");
  expect(() => find('//a[end-with(., "x")]', shop)).toThrow(/no function end-with\(\).*\^{8}\n.*ends-with/s);
  expect(() => find('//a[. = $b]', shop)).toThrow('Pass { variables: { b: VALUE } }');
  expect(() => find('//dc:title', feed)).toThrow('declares no prefix "dc"');
  expect(() => find('//a/@href', shop)).toThrow('gives an attribute, not elements');
});

test("an attribute's value finds its element, and each node's full path finds that node", () => {
  expect(idsOf(findByAttributeValue('Buy', shop))).toEqual(['i']);
  expect(idsOf(findByAttributeValue(/pdf$/g, shop))).toEqual(['a']);
  expect(fullPath(find('#i', shop)[0])).toBe(
    "/html/body/fieldset/a[@href='/a.pdf'][@id='a']/img[@id='i'][@title='Buy']",
  );
  for (const document of [shop, feed])
    for (const node of evaluate('//node() | //@id', document))
      expect(
        evaluate(fullPath(node), document).map((found) => found === node),
        fullPath(node),
      ).toEqual([true]);
});

test('any text gives a result or an error of ours', () => {
  const token = fc.constantFrom(
    ...`/ // a * @ b [ ] ( ) | . .. = 1 'x' $v , : :: not text() self > + # :is( ! { } ?`.split(' '),
    ' ',
  );
  for (const tokens of fc.sample(fc.array(token, { maxLength: 7 }), { seed: 8, numRuns: 1500 }))
    for (const read of [(text) => find(text, shop), (text) => simplify([text]), shortenXPath, cssToXPath])
      try {
        read(tokens.join(''));
      } catch (error) {
        expect(error, tokens.join('')).toBeInstanceOf(LikewiseError);
      }
  expect(() => find(`${'('.repeat(5000)}/a${')'.repeat(5000)}`, shop)).toThrow('nests too deeply');
});
