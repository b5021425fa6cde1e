// Turns the places that a step names into locators.
import type { Locator } from '@playwright/test';
import type { Scope } from '../playwright/session.js';
import type { Place } from './phrases.js';
import type { Scenario } from './scenario.js';

/** `kind` says what a plain name stands for. */
export function locatePlace(
  scenario: Scenario,
  scope: Scope,
  place: Place,
  kind: 'element' | 'section' | 'field',
): Locator {
  const { rules, values } = scenario;
  const name = place.name === undefined ? undefined : values.fill(place.name);
  let all: Locator;
  if (name === undefined) all = scope.getByRole('row').filter({ hasNot: scenario.page.getByRole('columnheader') });
  else if (place.type === 'row') all = rules.row(scope, name);
  else if (place.type === 'cell') all = rules.cell(scope, name, values.fill(place.column!));
  else if (place.type === 'frame') all = frameNamed(scenario, scope, name);
  else if (kind === 'field') all = fieldNamed(scenario, scope, name);
  else all = kind === 'section' ? rules.within(scope, name) : rules.element(scope, name);

  const description = values.mask(all.description() ?? 'row');
  if (place.index === undefined) return description === all.description() ? all : all.describe(description);
  return all.nth(place.index).describe(`${description} (${place.index < 0 ? 'last' : `number ${place.index + 1}`})`);
}

/** Waits for a scope. One that is missing or there twice is an error, so it can neither pass an absence nor be guessed. */
export async function enterScope(scenario: Scenario, outer: Scope, place: Place): Promise<Scope> {
  const part = locatePlace(scenario, outer, place, 'section');
  try {
    await part.waitFor({ state: 'attached' });
  } catch (error) {
    const name = place.type === 'named' && String(error).includes('strict mode') && scenario.values.fill(place.name!);
    if (!name || !(await part.evaluateAll(followOneHeading, name))) throw error;
  }
  return place.type === 'frame' ? part.contentFrame() : part;
}

/** The control with this caption, unless an element rule such as "Search field" stands for one that has none. */
export function fieldNamed({ rules }: Scenario, scope: Scope, caption: string): Locator {
  const ruleName = `${caption} field`;
  const hasRule = rules.session.store.get(ruleName)?.kind === 'element';
  return hasRule ? rules.locator(scope, ruleName) : rules.field(scope, caption);
}

/** The `iframe` that a rule finds, or else the one with this title, label, name or id. */
export function frameNamed({ rules }: Scenario, scope: Scope, name: string): Locator {
  if (rules.session.store.find(name)) return rules.locator(scope, name);
  const escaped = name.replace(/[^\p{L}\p{N}]/gu, (character) => `\\${character.codePointAt(0)!.toString(16)} `);
  const named = ['title', 'aria-label', 'name', 'id'].map((attribute) => `[${attribute}="${escaped}" i]`);
  return scope.locator(`:is(iframe, frame):is(${named.join(', ')})`).describe(`${JSON.stringify(name)} frame`);
}

/** Runs in the page. A section with no element around it is the run of siblings after its heading. */
function followOneHeading(parts: Element[], name: string): boolean {
  const heading = parts[0]?.previousElementSibling;
  const words = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  if (!heading || !words(heading.textContent).includes(words(name))) return false;
  const siblings = [...heading.parentNode!.children];
  const between = siblings.slice(siblings.indexOf(parts[0]!), siblings.indexOf(parts.at(-1)!) + 1);
  const isTitle = (element: Element): boolean => words(element.textContent) === words(name);
  return (
    parts.every((part) => between.includes(part)) &&
    !between.some((element) => isTitle(element) || [...element.children].some(isTitle))
  );
}
