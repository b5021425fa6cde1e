import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, find, LikewiseError, parseXml } from '../../src/entries/dom.js';
import { streamXml } from '../../src/entries/xml.js';

const textOf = (source, options?) => parseXml(source, options).documentElement.textContent;
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;
const bytes = (text) => Buffer.from(text, 'latin1');

test('namespaces, CDATA and entities', () => {
  const document = parseXml(`
    <?xml version="1.0"?><!DOCTYPE a [<!-- <!ENTITY co "wrong"> -->
    <!ENTITY co "Smith &amp; &son;"><!ENTITY son 'S&#246;hne'><!ENTITY sign "<p:by>&co;</p:by>">]>
    <a xmlns="urn:a" xmlns:p="urn:p" p:of="&co;"><b>1 <![CDATA[<&>]]> &#x1F600;</b>&sign;</a>`);
  expect(evaluate('//b/text()/string()', document)).toBe('1 <&> 😀');
  expect(evaluate('string(/a/@p:of)', document)).toBe('Smith & Söhne');
  expect(find('//p:by', document)).toMatchObject([{ namespaceURI: 'urn:p', textContent: 'Smith & Söhne' }]);
  expect(textOf('<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><html>&eacute;</html>')).toBe('é');
});

test.for([
  ['windows-1252', bytes(declared('windows-1252', '\xE9\x80')), 'é€'],
  ['Shift_JIS', bytes(declared('Shift_JIS', '\x93\xFA')), '日'],
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${declared('UTF-16', 'é')}`, 'utf16le'), 'é'],
  ['UTF-16BE without one', Buffer.from(declared('UTF-16', 'é'), 'utf16le').swap16(), 'é'],
  ['UTF-8 that claims to be UTF-16', Buffer.from(declared('utf-16', 'é')), 'é'],
  ['a string with a mark', `\uFEFF${declared('ISO-8859-1', 'é')}`, 'é'],
])('reads %s', ([, source, text]) => {
  expect(textOf(source)).toBe(text);
});

const laughs = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');

test.for([
  ['an external entity', '<!DOCTYPE a [<!ENTITY x SYSTEM "package.json">]><a>&x;</a>', 'never loaded'],
  ['runaway expansion', `<!DOCTYPE a [<!ENTITY e0 "">${laughs}]><a>&e12;</a>`, 'entities expand to more than'],
  [
    'a large entity used often',
    `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(5e4)}">]><a>${'&e;'.repeat(1e4)}</a>`,
    'expand to more',
  ],
  ['a circle', '<!DOCTYPE a [<!ENTITY x "&y;"><!ENTITY y "<b>&x;</b>">]><a>&x;</a>', 'contains itself'],
  ['an undeclared entity', '<a>&nbsp;</a>', '&nbsp; is not declared'],
  ['a bare &', '<a>this & that</a>', 'the & in "& that</a>" begins no entity'],
  ['a wrong closing tag', '<a>\n<b></a>', 'line 2, column 7: this closing tag does not match <b>'],
  ['a cut-off file', '<a><b>', 'unclosed tag: b'],
  ['an empty file', '', 'root element'],
  ['deep nesting', '<a>'.repeat(2000), 'more than 1000 elements deep'],
  ['bytes of another encoding', bytes('<a>\xE9</a>'), 'not valid UTF-8'],
  ['an unknown encoding', bytes(declared('klingon', '')), 'unknown encoding "klingon"'],
])('refuses %s', ([, source, message]) => {
  expect(() => parseXml(source)).toThrow(message);
});

test('any text gives a document or an error of ours', () => {
  const token = fc.constantFrom(
    ...'<b> </b> <b/> & &x; &y; &#0; &#38; &#60; ; < > <![CDATA[ ]]> <!-- --> <p:q/> a'.split(' '),
  );
  const soup = fc.array(token, { maxLength: 4 }).map((tokens) => tokens.join(''));
  for (const [x, y, body] of fc.sample(fc.tuple(soup, soup, soup), { seed: 12, numRuns: 5000 })) {
    const source = `<!DOCTYPE a [<!ENTITY x "${x}"><!ENTITY y "${y}">]><a>&x;${body}</a>`;
    try {
      parseXml(source);
    } catch (error) {
      expect(error, source).toBeInstanceOf(LikewiseError);
    }
  }
});

async function collect(chunks, isRecord, read = (record) => record.textContent) {
  const found = [];
  for await (const record of streamXml(chunks, isRecord)) found.push(read(record));
  return found;
}

const shelves = `<shop xmlns:p="urn:p"><!-- ${'c'.repeat(200)} --><shelf n="1"><note>x</note><item>é<item>😀</item></item><item>b</item></shelf>
  <shelf n="2"><item><p:c>c</p:c></item></shelf></shop>`;

test('a stream gives each record whole and alone under its ancestors, however the bytes are cut', async () => {
  const read = (record) => [
    record.textContent,
    evaluate('string(../@n)', record),
    find('/shop/shelf/*', record.ownerDocument).length,
  ];
  for (const all of [Buffer.from(shelves), Buffer.from(`\uFEFF${shelves}`, 'utf16le')])
    for (const size of [1, 7, 10_000]) {
      const chunks = Array.from({ length: Math.ceil(all.length / size) }, (_, i) =>
        all.subarray(i * size, (i + 1) * size),
      );
      expect(await collect(chunks, 'item', read)).toEqual([
        ['é😀', '1', 1],
        ['b', '1', 1],
        ['c', '2', 1],
      ]);
    }
  expect(await collect([shelves], (element) => element.parentElement?.getAttribute('n') === '2')).toEqual(['c']);
});

test('a stream is read only as far as it is asked for, and keeps no earlier element', async () => {
  let sent = 0;
  function* endless() {
    yield '<a>';
    for (;;) yield `<skipped/> <b>${sent++}</b>`;
  }
  const isRecord = (element) => {
    expect(element.previousSibling).toBeNull();
    return element.localName === 'b';
  };
  for await (const record of streamXml(endless(), isRecord)) if (record.textContent === '99') break;
  expect(sent).toBe(100);
});

test('the records before a fault are given, and the broken one is not', async () => {
  const seen = [];
  await expect(collect(['<a><b>1</b><b>2</a>'], 'b', (record) => seen.push(record.textContent))).rejects.toThrow(
    'line 1',
  );
  expect(seen).toEqual(['1']);
});
