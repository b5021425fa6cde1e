import { expect, test } from 'vitest';
import { fillTemplate } from '../../src/entries/xml.js';

const books = [
  { title: 'A <b> & c', price: 5 },
  { title: 'D', price: null },
];

test('the element around the fields repeats, text is escaped, and a missing value drops its element', () => {
  const template = '<ul id="books">\n  <li><b id="title">Sample</b><i id="price">0</i></li>\n</ul>';
  expect(fillTemplate(template, books)).toBe(
    '<ul id="books">\n  <li><b>A &lt;b&gt; &amp; c</b><i>5</i></li>\n  <li><b>D</b></li>\n</ul>',
  );
  expect(fillTemplate(template, [], { fields: ['title', 'price'] })).toBe('<ul id="books">\n  \n</ul>');
});

test('a table keeps its columns, and a whole page its doctype', () => {
  expect(fillTemplate('<!doctype html><table><tr><td id="price"><td id="title"></table>', books.slice(1))).toBe(
    '<!DOCTYPE html>\n<html><head></head><body><table><tbody><tr><td></td><td>D</td></tr></tbody></table></body></html>\n',
  );
});

test('XML, with lists and records inside a record', () => {
  const template =
    '<?xml version="1.0"?><shop><book id="books"><tag id="tags"/><offer id="offers"><at id="price"/></offer></book></shop>';
  const records = [{ tags: ['a', 'b\0'], offers: [{ price: 1 }, { price: 2 }] }, { tags: [] }];
  expect(fillTemplate(template, records, { name: 'books' })).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
      '<shop><book><tag>a</tag><tag>b\uFFFD</tag><offer><at>1</at></offer><offer><at>2</at></offer></book><book/></shop>\n',
  );
});

test("the root element is never repeated, and a list's strings and a single record fill it too", () => {
  expect(fillTemplate('<names><name id="titles"/></names>', ['a', 'b'], { name: 'titles' })).toBe(
    '<names><name>a</name><name>b</name></names>\n',
  );
  expect(fillTemplate('<r><t id="title"/><p id="price"/></r>', [books[1], books[1]])).toBe('<r><t>D</t><t>D</t></r>\n');
  expect(fillTemplate('<h1 id="title"></h1><p id="own">kept</p>', books[1])).toBe(
    '<h1 id="title">D</h1><p id="own">kept</p>',
  );
});

test('a value never becomes code', () => {
  const link = (url) => fillTemplate('<a id="url" href=""><b id="title"></b></a>', [{ url, title: 'T' }]);
  expect(link('/a?b="c"')).toBe('<a href="/a?b=&quot;c&quot;"><b>T</b></a>');
  expect(link(' Java\nScript:alert(1)')).toBe('<a><b>T</b></a>');
  expect(() => fillTemplate('<script id="title"></script>', books)).toThrow('could run as code');
});

test('a template that names no field is refused', () => {
  expect(() => fillTemplate('<p id="titel"></p>', books)).toThrow('the ids "title", "price"');
  expect(() => fillTemplate('<p id="title"></p><p id="record"></p>', books)).toThrow('must be inside');
});

test('a whole page that was saved as UTF-16 stays a whole page', () => {
  const page = '<!doctype html><html lang="en"><title>Books</title><p id="title">x</p>';
  const records = [{ title: 'Émile' }];
  expect(fillTemplate(Buffer.from(`\ufeff${page}`, 'utf16le'), records)).toBe(fillTemplate(page, records));
});
