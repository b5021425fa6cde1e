// The names of the months, in English and in a page's language.
import { cached } from '../tree/collections.js';

/** The first month that the text names, from 1. */
export function monthIn(text: string, language = ''): number | undefined {
  const numbered = /(\d\d?)\s*[月월]/.exec(text)?.[1];
  if (numbered) return Number(numbered);
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  // A short name may be a weekday's too, as "mar" is in French, so whole names come first.
  for (const names of namesIn(language)) {
    const found = words.map((word) => names.indexOf(word)).find((index) => index >= 0);
    if (found !== undefined) return found + 1;
  }
  return undefined;
}

const namesIn = cached((language): string[][] => {
  const locales = [/^[a-z]{2,3}(-|$)/i.test(language) ? language.split('-')[0]! : 'en', 'en'];
  return (['long', 'short'] as const).flatMap((month) =>
    locales.map((locale) => {
      const format = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, i) =>
        format
          .format(Date.UTC(2001, i, 15))
          .toLowerCase()
          .replace('.', ''),
      );
    }),
  );
});
