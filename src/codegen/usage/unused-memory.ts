// Finds the remembered things that no step or code names any more, and forgets them.
import { argumentsIn } from '../../project/feature-text.js';
import type { RememberedStore, ThingOnPage } from '../../project/remembered.js';
import { ANY, keyOfThing } from '../../rule/remembered-keys.js';
import { UNKNOWN_PART, type Use } from './uses.js';

/** A scope that was given as a Playwright locator is kept as its code. */
const LOCATOR_CODE = /^\w+\(/;

export function unusedThings(store: RememberedStore, uses: Use[]): ThingOnPage[] {
  // A string in code may be a whole step.
  const names = new Set(uses.flatMap(({ name }) => [name, ...argumentsIn(name)]));
  const templates = [...names].filter((name) => name.includes(UNKNOWN_PART) && /\p{L}/u.test(name)).map(patternFor);
  const isUsed = (name: string): boolean => names.has(name) || templates.some((template) => template.test(name));
  const isScopeUsed = (name: string): boolean =>
    name === ANY || LOCATOR_CODE.test(name) || isUsed(name) || !!store.rules.get(name);
  return store
    .pages()
    .flatMap((page) => page.things.map((thing) => ({ page, thing })))
    .filter(({ thing }) => !isUsed(thing.name) || !(thing.scope ?? []).every(isScopeUsed));
}

export async function forget(store: RememberedStore, unused: ThingOnPage[]): Promise<void> {
  for (const key of new Set(unused.map(({ page }) => page.page))) {
    const gone = new Set(unused.flatMap(({ page, thing }) => (page.page === key ? keyOfThing(thing) : [])));
    await store.update(key, (things) => things.filter((thing) => !gone.has(keyOfThing(thing))));
  }
}

function patternFor(template: string): RegExp {
  const parts = template.split(UNKNOWN_PART).map((part) => part.replace(/[^\p{L}\p{N}]/gu, '.'));
  return new RegExp(`^${parts.join('.*')}$`, 'su');
}
