// Tells a misspelt rule name from a name that means something else.
import { distance } from 'fastest-levenshtein';
import { holesOf } from '../rule/names.js';
import type { Rule } from '../rule/rule.js';

/** In a shorter name, one letter makes another word: "Pin" and "Bin". */
const SHORTEST_NAME = 4;
/** From this length on, a name may hold two typos. */
const LONG_NAME = 9;

/** The name or alias that was probably meant by a name that no rule has. */
export function nameMeantBy(name: string, rules: Rule[]): string | undefined {
  return rules
    .filter((rule) => rule.kind !== 'field')
    .flatMap((rule) => [rule.name, ...(rule.aliases ?? [])])
    .find((known) => isTypoOf(...withoutHoles(name.toLowerCase(), known.toLowerCase())));
}

function withoutHoles(name: string, known: string): [written: string, right: string] {
  if (!holesOf(known).length) return [name, known];
  const [before, after] = [known.split('{')[0]!, known.split('}').at(-1)!];
  return [name.slice(0, before.length) + name.slice(name.length - after.length), before + after];
}

function isTypoOf(written: string, right: string): boolean {
  // "Step 2" is no typo of "Step 1".
  if (written.replace(/\d/g, '') === right.replace(/\d/g, '')) return false;
  if (isSwap(written, right)) return right.length > 2;
  if (distance(written, right) === 1) return right.length >= SHORTEST_NAME;
  // Two changes in one word make another word: "Import" and "Export".
  const [words, known] = [written.split(' '), right.split(' ')];
  if (right.length < LONG_NAME || words.length !== known.length) return false;
  const typos = words.map((word, i) => (isSwap(word, known[i]!) ? 1 : distance(word, known[i]!)));
  return typos.filter(Boolean).join() === '1,1';
}

function isSwap(a: string, b: string): boolean {
  return distance(a, b) === 2 && [...a].sort().join('') === [...b].sort().join('');
}
