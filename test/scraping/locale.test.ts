import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateIn, moneyIn, numberIn } from '../../src/entries/scrape.js';

const LOCALES = [
  'en-US',
  'en-GB',
  'en-IN',
  'de-DE',
  'de-CH',
  'fr-FR',
  'es-ES',
  'pt-BR',
  'sv-SE',
  'ru-RU',
  'pl-PL',
  'ja-JP',
  'ko-KR',
  'ar-EG',
];
const faultOf = (schema, text) => schema.safeParse(text).error?.issues[0].message;

test.for(LOCALES)('reads back what %s writes', (locale) => {
  const [number, money, date] = [numberIn(locale), moneyIn(locale), dateIn(locale)];
  const days = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  const property = fc.property(fc.integer(), days, (cents, day) => {
    const amount = cents / 100;
    expect(number.parse(amount.toLocaleString(locale))).toBe(amount);
    expect(money.parse(amount.toLocaleString(locale, { style: 'currency', currency: 'EUR' }))).toEqual({
      amount,
      currency: 'EUR',
    });
    for (const style of [{}, { dateStyle: 'medium' }, { dateStyle: 'full' }] as const)
      expect(date.parse(day.toLocaleDateString(locale, { timeZone: 'UTC', ...style }))).toBe(
        day.toISOString().slice(0, 10),
      );
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the locale decides', () => {
  expect([numberIn('en-US').parse('1,234'), numberIn('de-DE').parse('1,234')]).toEqual([1234, 1.234]);
  expect([dateIn('en-US').parse('03/04/2024'), dateIn('en-GB').parse('03/04/2024')]).toEqual([
    '2024-03-04',
    '2024-04-03',
  ]);
  expect(['en-US', 'en-AU'].map((locale) => moneyIn(locale).parse('$5').currency)).toEqual(['USD', 'AUD']);
  expect(moneyIn('en-GB', { currency: 'CAD' }).parse('($1,000.50)')).toEqual({ amount: -1000.5, currency: 'CAD' });
  expect(moneyIn('en-US').parse('$5 CAD')).toEqual({ amount: 5, currency: 'CAD' });
  expect(moneyIn('de-DE').parse('12,- €')).toEqual({ amount: 12, currency: 'EUR' });
  expect(numberIn('en-GB', { unit: 'kg' }).parse('2.5 kg')).toBe(2.5);
  expect(dateIn('en').parse('Tue, 3rd of Sept 2024')).toBe('2024-09-03');
});

test.for([
  [numberIn('en-US'), '1,23', 'not a number'],
  [numberIn('en-US'), '1.234,50', 'not a number'],
  [numberIn('de-DE'), '1.5', 'not a number'],
  [numberIn('en-US'), '1.2k', 'not a number'],
  [numberIn('en-US'), '', 'not a number'],
  [numberIn('en-US'), '12345678901234567890', 'too long'],
  [moneyIn('en'), '$5', 'does not name one currency'],
  [moneyIn('en-GB'), '$5', 'does not name one currency'],
  [moneyIn('en-GB'), '5', 'no currency'],
  [moneyIn('en-GB'), '£5 - £9', 'not a number'],
  [moneyIn('en-GB'), '£5m', 'does not name'],
  [moneyIn('en-GB', { currency: 'GBP' }), '€5', 'in EUR, not GBP'],
  [dateIn('en'), '03/04/2024', 'ambiguous'],
  [dateIn('en-US'), '03/04/24', 'four digits'],
  [dateIn('en-US'), '13/04/2024', 'not a date'],
  [dateIn('en-GB'), '30 February 2024', 'not a date'],
  [dateIn('en-GB'), 'March 2024', 'not a date'],
  [dateIn('en-GB'), '3 days ago', 'not a date'],
])('does not guess, case %#', ([schema, text, fault]) => expect(faultOf(schema, text)).toContain(fault));

test('an unknown locale or currency is refused', () => {
  expect(() => numberIn('xx')).toThrow('"xx" is not a known locale');
  expect(() => dateIn('en_US')).toThrow('not a known locale');
  expect(() => moneyIn('en-US', { currency: 'dollars' })).toThrow('not a currency code');
});
