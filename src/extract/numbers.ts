// Schemas for numbers and money as a locale writes them.
import { LikewiseError, quote } from '../rule/error.js';
import { checkLocale, plain, textSchema, type Refuse, type TextSchema } from './locale.js';

export interface Money {
  amount: number;
  /** The ISO 4217 code, such as `EUR`. */
  currency: string;
}

/** Signs that several currencies go by. Only a locale with a region says which is meant. */
const SHARED_SIGN = /^(\$|¥|kr\.?)$/;

/** `numberIn('de-DE')` reads "1.234,5". Nothing may stand beside the number but `unit`, so "1.2k" is an error. */
export function numberIn(locale: string, { unit }: { unit?: string } = {}): TextSchema<number> {
  const read = numberReader(locale);
  return textSchema(locale, (text, refuse) =>
    read(unit && text.endsWith(plain(unit)) ? text.slice(0, -plain(unit).length).trim() : text, refuse),
  );
}

/** `moneyIn('en-GB')` reads "£1,299.00". `currency` is the one expected, and says what a bare "$" or no sign means. */
export function moneyIn(locale: string, { currency }: { currency?: string } = {}): TextSchema<Money> {
  const read = numberReader(locale);
  const codes = Intl.supportedValuesOf('currency');
  if (currency !== undefined && !codes.includes(currency))
    throw new LikewiseError(`${quote(currency)} is not a currency code. Use one such as "USD" or "EUR".`);
  const signOf = (code: string, inLocale: string, currencyDisplay: 'symbol' | 'narrowSymbol' = 'symbol'): string => {
    const parts = new Intl.NumberFormat(inLocale, { style: 'currency', currency: code, currencyDisplay }).formatToParts(
      1,
    );
    return plain(parts.find(({ type }) => type === 'currency')!.value);
  };
  const meanings = new Map<string, string[]>();
  const meaningsOf = (sign: string): string[] => {
    if (codes.includes(sign)) return [sign];
    const isShared = SHARED_SIGN.test(sign);
    if (currency && (!sign || signOf(currency, locale, 'narrowSymbol') === sign)) return [currency];
    const local = isShared && !checkLocale(locale).region ? [] : codes.filter((code) => signOf(code, locale) === sign);
    return local.length || isShared ? local : codes.filter((code) => signOf(code, 'en-001') === sign);
  };
  return textSchema(locale, (text, refuse) => {
    const owed = /^\((.*)\)$/.exec(text)?.[1];
    const parts = /^([-+]?)([^\d-]*?) ?(-?[.,]?\d(?:.*\d)?)(?:[.,][-–])? ?(\D*)$/.exec(owed ?? text);
    const [, minus = '', before = '', digits = '', after = ''] = parts ?? refuse('not an amount of money');
    const amount = read(`${owed ? '-' : ''}${minus}${digits}`, refuse);
    // "$5 CAD": the code says which dollar.
    const sign = codes.includes(after) && /^\p{Sc}$/u.test(before) ? after : before + after;
    if (!meanings.has(sign)) meanings.set(sign, meaningsOf(sign));
    const [code, other] = meanings.get(sign)!;
    if (!code || other)
      refuse(
        `${sign ? `${quote(sign)} does not name one currency in ${locale}` : 'no currency is shown'}. State it: moneyIn('${locale}', { currency })`,
      );
    return currency && code !== currency ? refuse(`in ${code}, not ${currency}`) : { amount, currency: code! };
  });
}

function numberReader(locale: string): (text: string, refuse: Refuse) => number {
  checkLocale(locale);
  const format = new Intl.NumberFormat(locale);
  const parts = format.formatToParts(1234567.5);
  const markOf = (type: string): string => parts.find((part) => part.type === type)!.value;
  const [group, decimal] = [plain(markOf('group')) || ' ', markOf('decimal')];
  // India groups by two above the thousands.
  const size = parts.filter(({ type }) => type === 'integer').at(-2)!.value.length;
  const grouped = (mark: string, by: number): string => `[1-9]\\d{0,${by - 1}}(?:[${mark}]\\d{${by}})*[${mark}]\\d{3}`;
  const whole = [grouped(group, size), grouped(group, 3), grouped(' ', 3), '\\d*'].join('|');
  const pattern = new RegExp(`^([-+]?)(?=.*\\d)(${whole})(?:[${decimal}](\\d+))?$`);
  return (text, refuse) => {
    const [, sign, integer, fraction = '0'] =
      pattern.exec(text) ?? refuse(`not a number as ${locale} writes it, such as ${plain(format.format(12345.6))}`);
    const number = Number(`${sign}${integer!.replace(/\D/g, '')}.${fraction}`);
    return Math.abs(number) > Number.MAX_SAFE_INTEGER ? refuse('too long to be a number. Keep it as text') : number;
  };
}
