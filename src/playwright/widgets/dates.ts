// Reads the date that a step gives.
import { monthIn } from '../../view/months.js';

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const DATE_PATTERN = /^(?=.*d)(?=.*m)(?=.*y)(dd|mm|yyyy)([-/. ]+(dd|mm|yyyy)){2}$/i;

export interface Day {
  year: number;
  /** From 1. */
  month: number;
  day: number;
}

export function looksLikeDate(text: string): boolean {
  return /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b/.test(text) || (text.length < 30 && !!parseDay(text));
}

/** Takes ISO text, a month in words, or numbers in an order that the placeholder or the numbers themselves settle. */
export function parseDay(text: string, placeholder = ''): Day | undefined {
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const year = numbers.find((number) => number > 999);
  const [first, second, extra] = numbers.filter((number) => number !== year);
  const named = monthIn(text);
  if (!year || !first || extra !== undefined) return undefined;
  if (named) return second ? undefined : { year, month: named, day: first };
  if (!second) return undefined;
  const stated = DATE_PATTERN.test(placeholder) ? /m.*d/i.test(placeholder) : undefined;
  const isMonthFirst =
    numbers[0] === year || (stated ?? (second > 12 || first === second ? true : first > 12 ? false : undefined));
  return isMonthFirst === undefined
    ? undefined
    : { year, month: isMonthFirst ? first : second, day: isMonthFirst ? second : first };
}

/** Rewrites an ISO date for a field whose placeholder gives its format, such as "DD/MM/YYYY". */
export function inDatePattern(text: string, placeholder: string): string {
  const [, year, month, day] = ISO_DATE.exec(text) ?? [];
  if (!year || !DATE_PATTERN.test(placeholder)) return text;
  return placeholder.replace(/yyyy/i, year).replace(/mm/i, month!).replace(/dd/i, day!);
}
