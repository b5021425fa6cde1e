// Reads JSON that people edit, and says where it is wrong.
import { distance } from 'fastest-levenshtein';
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { z } from 'zod';
import { LikewiseError, nearest, quote, withoutStack } from './error.js';

const DEEPEST = 100;

export function parseJsonFile<T>(bytes: Uint8Array, file: string, schema: z.ZodType<T>): T {
  const text = decodeUnicode(bytes);
  const fail = (offset: number, problem: string): never => {
    const lines = text.slice(0, offset).split('\n');
    throw withoutStack(new LikewiseError(`${file}:${lines.length}:${lines.at(-1)!.length + 1}: ${problem}`));
  };
  const conflict = /^<{7}( |$)/m.exec(text);
  if (conflict) fail(conflict.index, 'this is an unresolved merge conflict. Keep one side and delete the markers.');
  if (!isValid(bytes)) fail(text.indexOf('\ufffd'), 'this is not UTF-8 or UTF-16. Save the file as UTF-8.');
  const tooDeep = offsetPastDepth(text);
  if (tooDeep !== undefined) fail(tooDeep, `nested more than ${DEEPEST} deep, which no file of Likewise is.`);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree) {
    const problem = error ? printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&') : 'empty';
    return fail(error?.offset ?? 0, `not valid JSON (${problem.toLowerCase()}). Mend the file at this place.`);
  }
  const result = schema.safeParse(getNodeValue(tree), { error: unknownKey });
  if (result.success) return result.data;
  const issue = causeOf(result.error.issues);
  const path = issue.path as (string | number)[];
  const place = issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]!] : [...path];
  while (place.length && !findNodeAtLocation(tree, place)) place.pop();
  return fail(findNodeAtLocation(tree, place)!.offset, `${path.length ? `${path.join('.')}: ` : ''}${issue.message}`);
}

/** Names the key that was probably meant, or else all that there are. */
function unknownKey(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined;
  const { shape, keyType } = issue.inst as { shape?: object; keyType?: { options: string[] } };
  const keys = keyType?.options ?? Object.keys(shape!);
  const key = issue.keys[0]!;
  const [meant = ''] = nearest(key, keys);
  const isNear = distance(key.toLowerCase(), meant.toLowerCase()) <= Math.max(key.length, meant.length) / 2;
  const help = isNear ? `Did you mean ${quote(meant)}?` : `The keys here are ${keys.join(', ')}.`;
  return `Unrecognized key: ${quote(key)}. ${help}`;
}

/** A misspelt key explains a missing one. Of a union's forms, the one that fitted furthest was meant. */
function causeOf(issues: z.core.$ZodIssue[]): z.core.$ZodIssue {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  if (issue.code !== 'invalid_union') return issue;
  const [deepest] = issue.errors.map(causeOf).sort((a, b) => b.path.length - a.path.length);
  return deepest?.path.length ? { ...deepest, path: [...issue.path, ...deepest.path] } : issue;
}

/** UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeUnicode(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  return first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

function isValid(bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The parser and the schema both recurse, so depth is checked before either runs. */
function offsetPastDepth(text: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token.length === 1) depth--;
    if (depth > DEEPEST) return index;
  }
  return undefined;
}
