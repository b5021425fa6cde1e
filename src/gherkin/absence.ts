// Keeps an assertion of absence from passing only because a rule's name is misspelt.
import { LikewiseError, quote } from '../rule/error.js';
import type { Place } from './phrases.js';
import type { Scenario } from './scenario.js';
import { nameMeantBy } from './typos.js';

/** Names that an earlier step of the scenario found on the page, and that are therefore no typos. */
const found = new WeakMap<Scenario, Set<string>>();

/** Call after a step has passed. `absent` says that it passed by finding nothing. */
export function refuseMisspeltRule(scenario: Scenario, place: Place, absent: boolean): void {
  if (place.type !== 'named' || place.kind) return;
  const name = scenario.values.fill(place.name!);
  const seen = found.get(scenario) ?? new Set();
  if (!absent) found.set(scenario, seen.add(name));
  const { store } = scenario.rules.session;
  if (seen.has(name) || store.find(name)) return;
  const meant = nameMeantBy(name, store.all());
  if (meant)
    throw new LikewiseError(
      `There is no rule named ${quote(name)}, so finding nothing proves nothing. Did you mean ${quote(meant)}? ` +
        `If you mean that text, write: I should not see ${quote(name)}`,
    );
}
