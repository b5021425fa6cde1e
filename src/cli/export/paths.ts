// Picks, of a rule's selectors, the few that stand for it where there is only one selector to give.
import { subsumes } from '../../learn/align.js';
import type { ElementRule } from '../../rule/element.js';
import type { Path } from '../../rule/path.js';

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
  const candidates = selectors.filter((path) => usable(whole(path)));
  const chosen = examples.map((example) => candidates.find((path) => subsumes(path, example)));
  if (chosen.length && chosen.every(Boolean)) return candidates.filter((path) => chosen.includes(path)).map(whole);
  // Without knowing which selector serves which example, none can be left out.
  return candidates.length === selectors.length ? selectors.map(whole) : [];
}
