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
import { phraseOf, preparationsFor, rowOf, type UserAction, type Phrase } from './phrases.js';
import { Windows } from './windows.js';

const FORM = 'I fill in the form:';
/** Fewer fields read better as steps. */
const SHORTEST_TABLE = 3;

export interface Line<Source extends UserAction = UserAction> {
  /** A `block` is a line of a table or doc string. A `gap` says what has no step. */
  kind: 'step' | 'block' | 'gap';
  /** With its space, in a language that has spaces. */
  keyword?: string;
  text: string;
  action: Source;
  /** It is the action itself, and does not only prepare for it or hold its value. */
  isMain?: boolean;
}

export function linesOf<Source extends UserAction>(
  actions: Source[],
  secrets: Secrets,
  config: Config,
): Line<Source>[] {
  const library = new Map(stepLibrary(config).map((step) => [step.original, step]));
  const windows = new Windows();
  const lines: Line<Source>[] = [];
  let previous: Keyword | undefined;

  /** `rows` are the actions that the lines of its table stand for. */
  const add = (phrase: Phrase, action: Source, isMain: boolean, rows: Source[] = []): void => {
    const step = library.get(phrase.pattern ?? '');
    const gap = phrase.gap ?? (step ? undefined : `The config leaves out the step \`${phrase.pattern}\`.`);
    if (gap) lines.push({ kind: 'gap', text: oneLine(secrets.mask(gap)), action, isMain: isMain && !step });
    if (!step) return;
    const [counted, keyword] = keywordAfter(previous, step.keyword);
    previous = counted;
    lines.push({
      kind: 'step',
      keyword: keywordIn(config.language, keyword),
      text: stepText(step, phrase, secrets),
      action,
      isMain,
    });
    for (const [i, text] of blockOf(phrase, secrets).entries())
      lines.push({ kind: 'block', text, action: rows[i] ?? action, isMain: i < rows.length });
  };

  for (let at = 0; at < actions.length;) {
    const action = actions[at]!;
    const rows = library.has(FORM) ? formAt(actions.slice(at)) : [];
    const phrase = phraseOf(withProjectPaths(action, config));
    for (const before of [...windows.moveTo(action), ...preparationsFor(action)]) add(before, action, false);
    for (const row of rows.slice(1)) windows.moveTo(row);
    if (!rows.length) add(phrase, action, true);
    else add({ pattern: FORM, scopes: phrase.scopes, table: rows.map((row) => rowOf(row)!) }, action, false, rows);
    at += rows.length || 1;
  }
  return lines;
}

export function printLine({ kind, keyword, text }: Line): string {
  return kind === 'block' ? `      ${text}` : `    ${keyword ?? '# '}${text}`;
}

/** The first actions, if enough of them set different fields in one place. */
function formAt<Source extends UserAction>(actions: Source[]): Source[] {
  const placeOf = (action: UserAction): unknown => [action.page, phraseOf(action).scopes];
  const captions = new Set<string>();
  for (const action of actions) {
    const [caption] = rowOf(action) ?? [];
    if (caption === undefined || captions.has(caption) || !isDeepStrictEqual(placeOf(action), placeOf(actions[0]!)))
      break;
    captions.add(caption);
  }
  return captions.size < SHORTEST_TABLE ? [] : actions.slice(0, captions.size);
}

/** Steps take addresses from `baseURL`, and files from the project's folder. */
function withProjectPaths(action: UserAction, { baseURL, root }: Config): UserAction {
  const [first] = action.args;
  const origin = baseURL && new URL(baseURL).origin;
  if (action.method === 'goto' && origin && (first as string).startsWith(`${origin}/`))
    return { ...action, args: [(first as string).slice(origin.length).replace(/^\/\//, `${origin}//`)] };
  if (action.method !== 'setInputFiles' && action.method !== 'gotoFile') return action;
  return { ...action, args: [[first].flat().map((file) => shown(file as string, root))] };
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
