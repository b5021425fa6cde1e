// What the schemas for numbers, money and dates share.
import { z } from 'zod';
import { LikewiseError, quote } from '../rule/error.js';

/** A schema from text to `Value`. */
export type TextSchema<Value> = z.ZodType<Value, string>;

/** `read` gets the text with plain spaces and digits, and calls `refuse` with the reason if it cannot be sure. */
export function textSchema<Value>(locale: string, read: (text: string, refuse: Refuse) => Value): TextSchema<Value> {
  const format = new Intl.NumberFormat(locale);
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return z.string().transform((given, context) => {
    const text = plain(given).replace(/\p{Nd}/gu, (digit) =>
      digits.includes(digit) ? `${digits.indexOf(digit)}` : digit,
    );
    try {
      return read(text, (why) => {
        throw new LikewiseError(why);
      });
    } catch (error) {
      if (!(error instanceof LikewiseError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
      return z.NEVER;
    }
  });
}

export type Refuse = (why: string) => never;

/** Without direction marks, and with one form of each space, minus and apostrophe. */
export function plain(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\uffe5]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/−|^–(?=\d)/g, '-')
    .replaceAll('’', "'")
    .trim();
}

/** Intl falls back on the machine's locale for one that it does not know, which would be a guess. */
export function checkLocale(locale: string): Intl.Locale {
  try {
    if (Intl.NumberFormat.supportedLocalesOf(locale).length) return new Intl.Locale(locale);
  } catch {
    // Reported below, like an unknown one.
  }
  throw new LikewiseError(`${quote(locale)} is not a known locale. State the page's, such as "en-US" or "de-DE".`);
}
