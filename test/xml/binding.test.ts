import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { bind, streamXml, toXml } from '../../src/entries/xml.js';

const Line = z.object({
  sku: z.string().meta({ xpath: '@sku' }),
  price: z.number(),
  currency: z.enum(['EUR', 'AUD']).meta({ xpath: 'price/@currency' }),
  note: z.string().nullish(),
});
const Order = z
  .object({
    id: z.int().meta({ xpath: '@id' }),
    paid: z.boolean(),
    placed: z.date().meta({ xpath: 'dc:date' }).optional(),
    customer: z
      .object({ name: z.string().meta({ xpath: 'text()' }), code: z.string().meta({ xpath: '@code' }) })
      .nullable(),
    lines: z.array(Line).meta({ xpath: 'lines/line' }),
    tags: z.array(z.string()).meta({ xpath: 'tag' }),
  })
  .meta({ xpath: '/order' });
const namespaces = { '': 'urn:shop', dc: 'urn:dc' };

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:shop" xmlns:dc="urn:dc" id="7">
  <paid>false</paid>
  <dc:date>2025-03-04T00:00:00.000Z</dc:date>
  <lines>
    <line sku="007">
      <price currency="EUR">9.5</price>
    </line>
  </lines>
</order>
`;

test('a document becomes typed, nested objects, and is written back', () => {
  const order = bind(XML, Order);
  expect(order).toStrictEqual({
    id: 7,
    paid: false,
    placed: new Date('2025-03-04'),
    customer: null,
    lines: [{ sku: '007', price: 9.5, currency: 'EUR' }],
    tags: [],
  });
  expect(toXml(order, Order, { indent: 2, namespaces })).toBe(XML);
});

test('objects round-trip, with any text and indentation', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\n\r\té😀\u0085\u2028', ']]>') });
  const line = fc.record(
    {
      sku: text,
      price: fc.double({ noNaN: true, noDefaultInfinity: true }),
      currency: fc.constant('AUD'),
      note: fc.option(text),
    },
    { requiredKeys: ['sku', 'price', 'currency'] },
  );
  const order = fc.record({
    id: fc.integer(),
    paid: fc.boolean(),
    placed: fc.date({ noInvalidDate: true }),
    customer: fc.option(fc.record({ name: text, code: text })),
    lines: fc.array(line, { maxLength: 3 }),
    tags: fc.array(text, { maxLength: 3 }),
  });
  fc.assert(
    fc.property(order, fc.constantFrom(0, 2, '\t'), (value, indent) => {
      expect(bind(toXml(value, Order, { indent, namespaces }), Order)).toEqual(value);
    }),
    { seed: 13 },
  );
}, 60_000);

test('computed paths, unions, defaults and recursion', () => {
  const Part = z.object({
    kind: z.literal('box').meta({ xpath: '@kind' }),
    size: z.union([z.number(), z.literal('any')]).default(1),
    get part() {
      return z.array(Part);
    },
  });
  const Whole = z.object({ part: Part, parts: z.number().meta({ xpath: 'count(//part)' }) });
  expect(bind('<x><part kind="box"><size>any</size><part kind="box"/></part></x>', Whole)).toEqual({
    part: { kind: 'box', size: 'any', part: [{ kind: 'box', size: 1, part: [] }] },
    parts: 2,
  });
});

test('records of a stream are bound one by one', async () => {
  const skus = [];
  for await (const line of streamXml([XML], 'line')) skus.push(bind(line, Line).sku);
  expect(skus).toEqual(['007']);
});

test('a misfit names the field, its path and what was there', () => {
  expect(() => bind(XML.replace('9.5', ''), Order)).toThrow(/lines\[0\].price: .*expected number.* \(price finds ""\)/);
  expect(() => bind(XML.replace(' id="7"', ''), Order)).toThrow('(@id finds nothing)');
  expect(() => bind(XML.replace('03-04', '02-30'), Order)).toThrow('placed:');
  expect(() => bind(XML.replace('<paid>', '<paid/><paid>'), Order)).toThrow('paid holds one value, and paid finds 2');
  expect(() => bind('<invoice/>', Order)).toThrow('(/order finds nothing)');
});

test('what cannot be written is refused', () => {
  const write = (a, field) => () => toXml({ a }, z.object({ a: field }), { root: 'x' });
  expect(write('v', z.string().meta({ xpath: 'b[2]' }))).toThrow('a cannot be written back');
  expect(write('v', z.string().meta({ xpath: 'p:b' }))).toThrow('The prefix "p" has no URI');
  expect(write('\0', z.string())).toThrow('XML cannot hold');
  expect(write(1, z.string())).toThrow('does not fit the schema');
  expect(write(1, z.string().transform(Number))).toThrow('z.codec');
});
