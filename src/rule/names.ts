// Finds the rule that a name means: its own name, an alias, or a name with its holes filled in.
import { literally } from '../tree/text.js';
import { LikewiseError, nearest, quote } from './error.js';
import type { HoleValues } from './path.js';
import type { Rule } from './rule.js';

export interface NamedRule {
  rule: Rule;
  /** For "Delete button of Ada" and the rule "Delete button of {name}": `{ name: 'Ada' }`. */
  values?: HoleValues;
}

const HOLE = /(?<!\$)\{([A-Za-z_]\w*)\}/;

export function holesOf(name: string): string[] {
  return name.split(HOLE).filter((_, i) => i % 2);
}

export function lookUp(rules: Rule[], name: string): NamedRule | undefined {
  const named = (rule: Rule): string[] => [rule.name, ...(rule.aliases ?? [])];
  const folded = fold(name);
  const ways: ((rule: Rule) => NamedRule | false | undefined)[] = [
    (rule) => rule.name === name && { rule },
    (rule) => rule.aliases?.includes(name) && { rule },
    (rule) => named(rule).some((own) => fold(own) === folded) && { rule },
    (rule) => {
      const values = named(rule)
        .map((pattern) => fillHoles(pattern, name))
        .find(Boolean);
      return values && { rule, values };
    },
  ];
  for (const way of ways) {
    const found = rules.map(way).filter((hit) => !!hit);
    if (found.length < 2) {
      if (found[0]) return found[0];
      continue;
    }
    const names = found.map(({ rule }) => quote(rule.name)).join(' and ');
    throw new LikewiseError(`${quote(name)} could mean the rules ${names}. Use the exact name of one, or rename one.`);
  }
  return undefined;
}

export function unknownRule(rules: Rule[], name: string, dir?: string): LikewiseError {
  const near = nearest(
    name,
    rules.map((rule) => rule.name),
  );
  return new LikewiseError(
    `There is no rule named ${quote(name)}${dir ? ` in ${dir}` : ''}. ` +
      (near.length ? `The nearest names: ${near.map(quote).join(', ')}. ` : '') +
      'Learn it with `likewise record`, `likewise learn` or `rules.learn`.',
  );
}

/** Names that a reader cannot tell apart but by case: pasted text brings no-break spaces and decomposed accents. */
function fold(name: string): string {
  return name.normalize().replace(/\s/g, ' ').toLowerCase();
}

function fillHoles(pattern: string, name: string): HoleValues | undefined {
  if (!pattern.includes('{')) return undefined;
  const holes = holesOf(pattern);
  const [start, ...after] = pattern.split(HOLE).flatMap((part, i) => (i % 2 ? [] : literally(part)));
  // A lookahead settles each hole but the last for good. Trying every split would take years on a long name.
  const source = after.map((text, i) => (i < after.length - 1 ? `(?=(.+?)${text})(?:\\${i + 1})` : '(.+)') + text);
  const match = holes.length ? new RegExp(`^${start}${source.join('')}$`, 'is').exec(name) : null;
  return match ? Object.fromEntries(holes.map((hole, i) => [hole, match[i + 1]!])) : undefined;
}
