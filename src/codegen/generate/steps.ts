// Writes what was done as the lines of a scenario, in the project's own wording of the built-in steps.
import { isDeepStrictEqual } from 'node:util';
import { keywordIn, type Keyword } from '../../gherkin/language.js';
import { stepLibrary, type Step } from '../../gherkin/library.js';
import type { Place } from '../../gherkin/phrases.js';
import { captionPlace } from '../../gherkin/places.js';
import { printStep } from '../../gherkin/print.js';
import type { Config } from '../../project/config.js';
import { shown } from '../../project/files.js';
import type { Secrets } from '../recording/secrets.js';
import { keywordAfter, oneLine } from './code.js';
import { phraseOf, preparationsFor, rowOf, type Deed, type Phrase } from './phrases.js';
import { Windows } from './windows.js';

const FORM = 'I fill in the form:';
/** Fewer fields read better as steps. */
const SHORTEST_TABLE = 3;

export interface Line<Source extends Deed = Deed> {
  /** A `block` is a line of a table or doc string. A `gap` says what has no step. */
  kind: 'step' | 'block' | 'gap';
  /** With its space, in a language that has spaces. */
  keyword?: string;
  text: string;
  deed: Source;
  /** It is the deed itself, and does not only prepare for it or hold its value. */
  isMain?: boolean;
}

export function linesOf<Source extends Deed>(deeds: Source[], secrets: Secrets, config: Config): Line<Source>[] {
  const library = new Map(stepLibrary(config).map((step) => [step.original, step]));
  const windows = new Windows();
  const lines: Line<Source>[] = [];
  let previous: Keyword | undefined;

  /** `rows` are the deeds that the lines of its table stand for. */
  const add = (phrase: Phrase, deed: Source, isMain: boolean, rows: Source[] = []): void => {
    const step = library.get(phrase.pattern ?? '');
    const gap = phrase.gap ?? (step ? undefined : `The config leaves out the step \`${phrase.pattern}\`.`);
    if (gap) lines.push({ kind: 'gap', text: oneLine(secrets.mask(gap)), deed, isMain: isMain && !step });
    if (!step) return;
    const [counted, keyword] = keywordAfter(previous, step.keyword);
    previous = counted;
    lines.push({
      kind: 'step',
      keyword: keywordIn(config.language, keyword),
      text: stepText(step, phrase, secrets),
      deed,
      isMain,
    });
    for (const [i, text] of blockOf(phrase, secrets).entries())
      lines.push({ kind: 'block', text, deed: rows[i] ?? deed, isMain: i < rows.length });
  };

  for (let at = 0; at < deeds.length;) {
    const deed = deeds[at]!;
    const rows = library.has(FORM) ? formAt(deeds.slice(at)) : [];
    const phrase = phraseOf(withProjectPaths(deed, config));
    for (const before of [...windows.moveTo(deed), ...preparationsFor(deed)]) add(before, deed, false);
    for (const row of rows.slice(1)) windows.moveTo(row);
    if (!rows.length) add(phrase, deed, true);
    else add({ pattern: FORM, scopes: phrase.scopes, table: rows.map((row) => rowOf(row)!) }, deed, false, rows);
    at += rows.length || 1;
  }
  return lines;
}

export function printLine({ kind, keyword, text }: Line): string {
  return kind === 'block' ? `      ${text}` : `    ${keyword ?? '# '}${text}`;
}

/** The first deeds, if enough of them set different fields in one place. */
function formAt<Source extends Deed>(deeds: Source[]): Source[] {
  const placeOf = (deed: Deed): unknown => [deed.page, phraseOf(deed).scopes];
  const captions = new Set<string>();
  for (const deed of deeds) {
    const [caption] = rowOf(deed) ?? [];
    if (caption === undefined || captions.has(caption) || !isDeepStrictEqual(placeOf(deed), placeOf(deeds[0]!))) break;
    captions.add(caption);
  }
  return captions.size < SHORTEST_TABLE ? [] : deeds.slice(0, captions.size);
}

/** Steps take addresses from `baseURL`, and files from the project's folder. */
function withProjectPaths(deed: Deed, { baseURL, root }: Config): Deed {
  const [first] = deed.args;
  const origin = baseURL && new URL(baseURL).origin;
  if (deed.method === 'goto' && origin && (first as string).startsWith(`${origin}/`))
    return { ...deed, args: [(first as string).slice(origin.length).replace(/^\/\//, `${origin}//`)] };
  if (deed.method !== 'setInputFiles' && deed.method !== 'gotoFile') return deed;
  return { ...deed, args: [[first].flat().map((file) => shown(file as string, root))] };
}

function stepText(step: Step, { args = [], scopes = [] }: Phrase, secrets: Secrets): string {
  const inQuotes = (plain: string): string => captionPlace(oneLine(plain)).name!;
  const name = (text?: string): string | undefined => text && nameWithPlaceholders(text, inQuotes, secrets);
  const escaped = (place: Place): Place => ({ ...place, name: name(place.name), column: name(place.column) });
  return printStep({
    step,
    args: args.map((value) =>
      typeof value === 'string' ? withPlaceholders(value, inQuotes, secrets) : escaped(value),
    ),
    scopes: scopes.map(escaped),
  });
}

function blockOf({ pattern, docString, table = [] }: Phrase, secrets: Secrets): string[] {
  const inBlock = (plain: string): string => plain.replace(/\{(?=\{)/g, '\\{');
  if (docString !== undefined) {
    // Only at the start of a line does a fence end the text.
    const text = withPlaceholders(docString, inBlock, secrets);
    const fence = /^\s*"{3}|(\\"){3}/m.test(text) ? '```' : '"'.repeat(3);
    return [fence, ...text.replace(/^(\s*)`{3}/gm, fence === '```' ? '$1\\`\\`\\`' : '$&').split('\n'), fence];
  }
  const inCell = (plain: string): string => inBlock(oneLine(plain)).replace(/[\\|]/g, '\\$&');
  const cells = table.map((row) =>
    row.map((text, i) => (pattern === FORM && !i ? nameWithPlaceholders : withPlaceholders)(text, inCell, secrets)),
  );
  const widthOf = (column: number): number => Math.max(...cells.map((row) => row[column]!.length));
  return cells.map((row) => `| ${row.map((cell, i) => cell.padEnd(widthOf(i))).join(' | ')} |`);
}

function withPlaceholders(text: string, escape: (plain: string) => string, secrets: Secrets): string {
  return secrets
    .split(text)
    .map((part) => (typeof part === 'string' ? escape(part) : `{{env.${part.variable}}}`))
    .join('');
}

/** A name that only happens to equal a short password, as "admin" does, is the page's own word. */
function nameWithPlaceholders(text: string, escape: (plain: string) => string, secrets: Secrets): string {
  return secrets.mask(text) === text ? escape(text) : withPlaceholders(text, escape, secrets);
}
