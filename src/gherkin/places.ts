// Turns the places that a step names into locators.
import type { Locator } from '@playwright/test';
import { queryHooksOf } from '../playwright/locator/query.js';
import { placed } from '../playwright/locators.js';
import type { Scope } from '../playwright/scope.js';
import { escapeArgument } from '../project/feature-text.js';
import type { FieldUse, Narrowing, Query } from '../resolve/query.js';
import { quote } from '../rule/error.js';
import type { Place } from './phrases.js';
import type { Scenario, StepContext } from './scenario.js';

/** Where a step looks. */
export type Where = Pick<StepContext, 'scenario' | 'scope' | 'relations'>;

export interface Intent extends Pick<Narrowing, 'purpose'> {
  /** What a plain name stands for. */
  kind: 'element' | 'section' | 'field';
  use?: FieldUse;
}

/** Each locator of a step, with the words that it came from. */
const places = new WeakMap<Locator, Place>();

export function locatePlace(
  { scenario, scope, relations }: Where,
  place: Place,
  { kind, purpose, use }: Intent,
): Locator {
  const found = placed(locateAll(scenario, scope, place, kind), kind === 'section' ? [] : relations);
  const hooks = queryHooksOf(found);
  // The place of a row is the row's, and not that of the checkbox in it.
  const index = isInTable(place, kind) ? undefined : place.index;
  const own = hooks.target.query;
  // A rule may stand for a field, and then it alone says which.
  const query: Query = { ...own, purpose: purpose ?? 'read', index, ...(own.type === 'field' && { use }) };
  const ordinal = index === undefined ? '' : ` (${index < 0 ? 'last' : `number ${index + 1}`})`;
  const locator = hooks.variant({ query, description: scenario.values.mask(hooks.description) + ordinal });
  places.set(locator, place);
  return locator;
}

export function placeOf(locator: Locator): Place | undefined {
  return places.get(locator);
}

/** A caption from a step's table, whose placeholders are filled in already. */
export function captionPlace(caption: string): Place {
  return { type: 'named', name: escapeArgument(caption) };
}

function locateAll(scenario: Scenario, scope: Scope, place: Place, kind: Intent['kind']): Locator {
  const { rules, values } = scenario;
  const { session } = rules;
  if (place.type === 'editor') return rules.editor(scope);
  if (place.type === 'search box') return rules.searchBox(scope);
  if (isInTable(place, kind)) {
    const part = locatePlace({ scenario, scope, relations: [] }, place, { kind: 'section' });
    return session.locate(
      part,
      { type: 'only', kind: place.type === 'row' ? 'checkbox' : 'field' },
      `the control of ${part.description()}`,
    );
  }
  if (place.name === undefined) return session.locate(scope, { type: 'rows' }, 'row');
  const name = values.fill(place.name);
  if (place.type === 'row') return rules.row(scope, name);
  if (place.type === 'cell') return rules.cell(scope, name, values.fill(place.column!));
  if (place.type === 'frame')
    return session.store.find(name)
      ? rules.locator(scope, name)
      : session.locate(scope, { type: 'frames', name }, `${quote(name)} frame`);
  if (place.kind === 'value') return rules.value(scope, name);
  if (kind === 'element' || place.kind) return rules.element(scope, name, { kind: place.kind });
  if (kind === 'section') return rules.within(scope, name);
  // An element rule such as "Search field" stands for a control that has no caption.
  return session.store.get(`${name} field`)?.kind === 'element'
    ? rules.locator(scope, `${name} field`)
    : rules.field(scope, name);
}

function isInTable({ type }: Place, kind: Intent['kind']): boolean {
  return kind === 'field' && (type === 'row' || type === 'cell');
}
