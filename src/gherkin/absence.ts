// Keeps an assertion of absence from passing only because a rule's name is misspelt.
import { distance } from 'fastest-levenshtein';
import { LikewiseError, quote } from '../rule/error.js';
import { holesOf } from '../rule/names.js';
import type { Place } from './phrases.js';
import type { Scenario } from './scenario.js';

/** From this length on, a name may hold two slips and still be meant as the rule's. */
const LONG_NAME = 9;

/** Names that an earlier step of the scenario found on the page, and that are therefore no slips. */
const found = new WeakMap<Scenario, Set<string>>();

/** Call after a step has passed. `absent` says that it passed by finding nothing. */
export function refuseMisspeltRule(scenario: Scenario, place: Place, absent: boolean): void {
  if (place.type !== 'named') return;
  const name = scenario.values.fill(place.name!);
  const seen = found.get(scenario) ?? new Set();
  if (!absent) found.set(scenario, seen.add(name));
  const { store } = scenario.rules.session;
  if (seen.has(name) || store.find(name)) return;
  const meant = store
    .all()
    .filter((rule) => rule.kind !== 'field')
    .flatMap((rule) => [rule.name, ...(rule.aliases ?? [])])
    .find((known) => isSlipOf(name.toLowerCase(), known.toLowerCase()));
  if (meant)
    throw new LikewiseError(
      `There is no rule named ${quote(name)}, so finding nothing proves nothing. Did you mean ${quote(meant)}? ` +
        `If you mean that text, write: I should not see ${quote(name)}`,
    );
}

function isSlipOf(name: string, known: string): boolean {
  const [before, after] = [known.split('{')[0]!, known.split('}').at(-1)!];
  const [written, right] = holesOf(known).length
    ? [name.slice(0, before.length) + name.slice(name.length - after.length), before + after]
    : [name, known];
  // "Step 2" is no slip of "Step 1".
  if (written.replace(/\d/g, '') === right.replace(/\d/g, '')) return false;
  const swapped = [...written].sort().join('') === [...right].sort().join('');
  return distance(written, right) <= (swapped || right.length >= LONG_NAME ? 2 : 1);
}
