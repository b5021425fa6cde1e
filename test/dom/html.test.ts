import fc from 'fast-check';
import { expect } from 'vitest';
import { find, parseDocument, parseHtml } from '../../src/entries/dom.js';
import { test } from '../support/browser.js';

/** Runs in Node and in the page. */
function outline(document) {
  const of = (node) => {
    if (node.nodeType === 3) return node.data;
    const attributes = [...(node.attributes ?? [])].map(({ name, value }) => `${name}=${value}`);
    const children = [...(node.nodeName === 'TEMPLATE' ? node.content : node).childNodes].map(of);
    return `<${node.nodeName} ${attributes.join()}>${node.shadowRoot ? of(node.shadowRoot) : ''}${children.join('|')}</>`;
  };
  return of(document);
}

test("the tree is Chromium's", async ({ page }) => {
  const token = fc.constantFrom(
    ...'<p> </p> <b> </b> <a> </a> <table> </table> <tr> <td> <li> <div> </div> <svg> text <!--c-->'.split(' '),
  );
  const soups = fc.sample(fc.array(token, { minLength: 5, maxLength: 14, size: 'max' }), { seed: 11, numRuns: 25 });
  for (const html of [
    '<!doctype html><title>a &amp; b</title><table>stray<tr><td>1<td>2</table><b>1<p>2</b>3',
    '<p @click="go" :a.b="1" [x]="2" A=1 a=2><o:p>word</o:p><svg viewbox="0"><a xlink:href="#"/><foreignObject><p>in',
    '<template><tr><td>cell</template><body a=1><noscript><img src="x"></noscript><body b=2>',
    '<div><template shadowrootmode="open"><b>inside</b></template>light</div>',
    `${'<div>a'.repeat(520)}<br>end`,
    ...soups.map((tokens) => tokens.join('')),
  ]) {
    await page.goto(`data:text/html;charset=utf-8,${encodeURIComponent(html)}`);
    expect(outline(parseHtml(html)), html.slice(0, 200)).toBe(await page.evaluate(`(${String(outline)})(document)`));
  }
});

const bytes = (text) => Buffer.from(text, 'latin1');

test.for([
  ['undeclared UTF-8', Buffer.from('<p>é€'), undefined, 'é€'],
  ['undeclared legacy bytes', bytes('<p>\xE9\x80'), undefined, 'é€'],
  ['meta charset', bytes('<meta charset=shift_jis><p>\x93\xFA'), undefined, '日'],
  ['a late meta', bytes(`<style>${' '.repeat(2000)}</style><meta charset=koi8-r><p>\xD1`), undefined, 'я'],
  ['the header over meta', bytes('<meta charset=utf-8><p>\xFF'), 'text/html; charset="windows-1251"', 'я'],
  ['the mark over the header', Buffer.from('\uFEFF<p>é', 'utf16le'), 'text/html; charset=latin1', 'é'],
  ['a plain Uint8Array', new TextEncoder().encode('\uFEFF<p>é'), undefined, 'é'],
])('decodes %s', ([, source, contentType, text]) => {
  expect(parseHtml(source, { contentType }).body.textContent).toBe(text);
});

test('a document knows its address, and prints its elements', () => {
  const document = parseHtml('<base href="/b/"><p title="&quot;">1 &lt; 2<br><script>1 < 2</script>', {
    url: 'https://shop.example/a',
  });
  expect([document.URL, document.baseURI]).toEqual(['https://shop.example/a', 'https://shop.example/b/']);
  expect(find('p', document)[0].outerHTML).toBe('<p title="&quot;">1 &lt; 2<br><script>1 < 2</script></p>');
});

test('HTML is told from XML', () => {
  const isHtml = (...args) => parseDocument(...args).contentType === 'text/html';
  expect(
    ['<!-- a --><!DOCTYPE html>', '<li>a<li>b', 'text', '<?xml version="1.0"?><html><br>'].map((text) => isHtml(text)),
  ).not.toContain(false);
  expect(
    ['<order/>', '<?xml version="1.0"?><p/>', '<data><![CDATA[<html>]]></data>'].map((text) => isHtml(text)),
  ).not.toContain(true);
  expect(isHtml('<p/>', { contentType: 'application/atom+xml; charset=utf-8' })).toBe(false);
});

test('past the limits a document is refused', () => {
  expect(() => parseHtml('<div>'.repeat(100_000))).toThrow('nests more than 5000 elements deep');
  expect(() => parseHtml(new Uint8Array(100_000_001))).toThrow('the limit is 100 MB');
  expect(() => parseHtml(undefined)).toThrow('a string or bytes');
});
