// A schema for dates as a locale writes them.
import { LikewiseError } from '../rule/error.js';
import { checkLocale, plain, textSchema, type TextSchema } from './locale.js';

const MONTHS = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 15));
const WEEK = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1));
const ORDINAL = /(?<=\d)(st|nd|rd|th|er|º|°)(?!\p{L})/gu;

/**
 * `dateIn('en-GB')` reads "03/04/2024" and "3 April 2024" as `2024-04-03`. The result is text, since a day has no time
 * zone. A two-digit year is an error, as is an order of day and month that the locale does not settle.
 */
export function dateIn(locale: string): TextSchema<string> {
  const { language, region } = checkLocale(locale);
  const formatOf = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options });
  if (formatOf({}).resolvedOptions().calendar !== 'gregory')
    throw new LikewiseError(
      `${locale} counts years by another calendar. If the page does not, use "${locale}-u-ca-gregory".`,
    );
  const order = formatOf({})
    .formatToParts(0)
    .flatMap(({ type }) => (type === 'literal' ? [] : type));
  const isSettled = order[0] !== 'year' && (language !== 'en' || !!region);

  const months = new Map<string, number>();
  const fillers = new Set(language === 'en' ? ['of', 'the'] : []);
  for (const width of ['long', 'short'] as const) {
    const formats = [
      formatOf({ month: width }),
      formatOf({ weekday: width, day: 'numeric', month: width, year: 'numeric' }),
    ];
    for (const time of [...MONTHS, ...WEEK])
      for (const { type, value } of formats.flatMap((format) => format.formatToParts(time)))
        for (const word of wordsIn(value))
          if (type === 'month' && !/\d/.test(value)) months.set(word, new Date(time).getUTCMonth() + 1);
          else fillers.add(word);
  }
  const monthOf = (word: string): number[] => {
    if (months.has(word)) return [months.get(word)!];
    const begun = word.length < 3 ? [] : [...months].filter(([name]) => name.startsWith(word));
    return [...new Set(begun.map(([, month]) => month))];
  };

  return textSchema(locale, (text, refuse) => {
    const notADate = (): never =>
      refuse(`not a date as ${locale} writes it, such as ${plain(formatOf({ dateStyle: 'long' }).format(MONTHS[0]))}`);
    const numbers = text.match(/\d+/g) ?? [];
    const words = wordsIn(
      text
        .toLowerCase()
        .replace(ORDINAL, '')
        .replace(/\d+[年月日]/g, ' '),
    );
    // In Spanish "mar" is both a Tuesday and March.
    const telling = words.filter(
      (word, i) => !fillers.has(word) || (months.has(word) && words.slice(i + 1).every((later) => !months.has(later))),
    );
    const named = telling.map(monthOf).filter((_, i) => numbers.length < 3 || !fillers.has(telling[i]!));
    if (named.length + numbers.length !== 3 || named.length > 1 || named.some(({ length }) => length !== 1)) notADate();
    const at = numbers.findIndex(({ length }) => length === 4);
    if (at < 0) refuse('the year needs four digits to be unambiguous');
    const [first, second] = numbers.filter((_, i) => i !== at).map(Number) as [number, number];
    let [month, day] = named[0] ? [named[0][0]!, first] : [first, second];
    if (!named[0] && at > 0) {
      if (!isSettled && first !== second && first <= 12 && second <= 12)
        refuse(
          `ambiguous: ${locale} does not say whether the day or the month comes first. State a locale such as "en-US" or "en-GB"`,
        );
      if (isSettled ? order[0] === 'day' : first > 12) [month, day] = [second, first];
    }
    const date = new Date(Date.UTC(Number(numbers[at]), month - 1, day));
    const iso = Number.isNaN(date.getTime()) ? '' : date.toISOString().slice(0, 10);
    return iso.startsWith(numbers[at]!) && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
      ? iso
      : notADate();
  });
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
}
