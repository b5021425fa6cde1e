// Joins regular expressions into one, and says once what they share. Runners compile it again for every step.
import { append } from '../tree/collections.js';

/** Each sequence is the parts of one regular expression. The result has no capture group of its own. */
export function anyOf(sequences: string[][]): string {
  const byStart = new Map<string, string[][]>();
  for (const [start, ...rest] of sequences) if (start !== undefined) append(byStart, start, rest);
  const byEnd = new Map<string, string[]>();
  for (const [start, rests] of byStart) append(byEnd, anyOf(rests), start);
  const choices = [...byEnd].map(([end, starts]) => oneOf(starts) + end);
  if (!choices.length) return sequences.length ? '' : '(?!)';
  return sequences.some(({ length }) => !length) ? `(?:${choices.join('|')})?` : oneOf(choices);
}

function oneOf(choices: string[]): string {
  return choices.length === 1 ? choices[0]! : `(?:${choices.join('|')})`;
}
