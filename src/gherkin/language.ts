// Gherkin's keywords in a spoken language.
import { createRequire } from 'node:module';
import type * as Gherkin from '@cucumber/gherkin';
import { LikewiseError, quote } from '../rule/error.js';

export type Keyword = 'Feature' | 'Scenario' | 'Given' | 'When' | 'Then' | 'And';

const ENGLISH_KEYWORD = /^(Given|When|Then|And|But|\*)\s+/;

/** The language that the `# language: de` line of a feature names. */
export function languageOf(feature: string): string | undefined {
  return /^\s*#\s*language\s*:\s*([a-zA-Z_-]+)\s*$/m.exec(feature)?.[1];
}

/** A line without the step keyword that it starts with, in this language or in English. */
export function withoutKeyword(line: string, language?: string): string {
  const text = line.trimStart();
  const dialect = language === undefined ? undefined : dialectOf(language);
  const keywords = dialect ? [dialect.given, dialect.when, dialect.then, dialect.and, dialect.but].flat() : [];
  const [longest] = keywords.filter((keyword) => text.startsWith(keyword)).sort((a, b) => b.length - a.length);
  return longest ? text.slice(longest.length).trimStart() : text.replace(ENGLISH_KEYWORD, '');
}

/** Whether a line opens a feature or a part of one, in this language or in English. */
export function isHeading(line: string, language = 'en'): boolean {
  return [dialectOf(language), dialectOf('en')]
    .flatMap(({ feature, rule, background, scenario }) => [...feature, ...rule, ...background, ...scenario])
    .some((keyword) => line.startsWith(`${keyword}:`));
}

/** A keyword as it is written in this language. That of a step ends in a space, if the language has spaces. */
export function keywordIn(language: string | undefined, keyword: Keyword): string {
  const words = dialectOf(language ?? 'en')[keyword.toLowerCase() as Lowercase<Keyword>].filter(
    (word) => word !== '* ',
  );
  // A dialect lists its word for "Example" before that for "Scenario".
  return keyword === 'Scenario' ? words.at(-1)! : words[0]!;
}

function dialectOf(language: string): Gherkin.Dialect {
  // It is slow to load, and steps in English run without it.
  const { dialects } = createRequire(import.meta.url)('@cucumber/gherkin') as typeof Gherkin;
  if (Object.hasOwn(dialects, language)) return dialects[language]!;
  const named = Object.entries(dialects).find(([code, { name, native }]) =>
    [code, name, native].some((word) => word.toLowerCase() === language.toLowerCase()),
  );
  throw new LikewiseError(
    `Gherkin has no language ${quote(language)}. Give its code, ${named ? `which is ${quote(named[0])}` : 'such as "de" or "zh-CN"'}.`,
  );
}
