// Picks, of a rule's selectors, the few that stand for it where there is only one selector to give.
import { subsumes } from '../../learn/align.js';
import type { ElementRule } from '../../rule/element.js';
import type { Match, Path, Test } from '../../rule/path.js';

/** A price, a share, a time, a date, or a count as in "Cart (3)" and "3 items". "Windows 11" is a name. */
const AMOUNT = /\p{Sc}\s?\d|\d\s?[\p{Sc}%]|\d[.,:/-]\d|\(\d+\)|^\d+\s+\p{L}/u;
const CONTROL = /^(a|button|input|select|textarea|summary|option|label)$/;
const PROSE_ATTRIBUTES = ['aria-label', 'title', 'alt', 'value'];

export type Selecting = Pick<ElementRule, 'selectors' | 'examples' | 'except'>;

/**
 * The most stable selectors that between them take every example, each with the rule's exceptions built in.
 * With `usable`, only such selectors are chosen, and none if they do not suffice.
 */
export function neededPaths(rule: Selecting, usable: (path: Path) => boolean = () => true): Path[] {
  const { selectors, examples = [], except = [] } = rule;
  const whole = (path: Path): Path => {
    const last = path.at(-1)!;
    return except.length ? [...path.slice(0, -1), { ...last, not: [...(last.not ?? []), ...except] }] : path;
  };
  // An export cannot heal, so what a page happens to show today is its last choice.
  const candidates = selectors.filter((path) => usable(whole(path))).sort((a, b) => figuresIn(a) - figuresIn(b));
  const chosen = examples.map((example) => candidates.find((path) => subsumes(path, example)));
  if (chosen.length && chosen.every(Boolean)) return candidates.filter((path) => chosen.includes(path)).map(whole);
  // Without knowing which selector serves which example, none can be left out.
  return candidates.length === selectors.length ? selectors.map(whole) : [];
}

/** How many of a path's conditions hold a figure that will change. On a control, a bare "2" is its name. */
function figuresIn(path: Path): number {
  const { tag = '', attrs, text, ownText } = path.at(-1)!;
  const isControl = attrs?.role || [tag].flat().some((name) => CONTROL.test(name));
  const shown = isControl ? [] : [text, ownText].map(wordsOf).filter((words) => /\d/.test(words));
  return new Set([...shown, ...path.flatMap(textsOf).filter((words) => AMOUNT.test(words))]).size;
}

function textsOf({ text, ownText, heading, caption, attrs, has = [], anyOf = [] }: Test): string[] {
  const own = [text, ownText, heading, caption, ...PROSE_ATTRIBUTES.map((name) => attrs?.[name])];
  return [...own.map(wordsOf), ...[...has.flat(), ...anyOf].flatMap(textsOf)];
}

function wordsOf(match: Match | undefined): string {
  if (typeof match !== 'object') return typeof match === 'string' ? match : '';
  return 'starts' in match ? match.starts : 'contains' in match ? match.contains : '';
}
