// A step with its arguments and scopes, and the locators for them.
import type { Locator } from '@playwright/test';
import { isScoped } from './definition.js';
import type { Step } from './expression.js';
import { isDirection, type Place } from './phrases.js';
import { locatePlace, type Intent, type Where } from './places.js';

/** A step with what a runner matched. */
export interface StepCall {
  step: Step;
  /** The parameters of the built-in pattern, then any table or doc string. */
  args: unknown[];
  /** The outermost first. */
  scopes: Place[];
}

/** `given` is what a runner matched, in the order of the step's wording, then any table or doc string. */
export function callOf(step: Step, given: unknown[]): StepCall {
  const args = [...given];
  for (const [i, { position }] of step.parameters.entries()) args[position] = given[i];
  return { step, args, scopes: isScoped(step) ? (args.splice(step.parameters.length - 1, 1)[0] as Place[]) : [] };
}

export function locateArgument({ step, args }: StepCall, index: number, where: Where): Locator {
  const { keyword, use, purpose = keyword === 'When' ? 'act' : 'read' } = step;
  return locatePlace(where, args[index] as Place, { kind: step.args[index] as Intent['kind'], purpose, use });
}

export async function enterScopes(
  outer: Where,
  places: Place[],
  enter: (part: Locator) => Promise<Locator>,
): Promise<Where> {
  const where = { scenario: outer.scenario, scope: outer.scope, relations: [...outer.relations] };
  for (const place of places)
    if (isDirection(place.type))
      where.relations.push({ direction: place.type, anchor: where.scenario.values.fill(place.name!) });
    else {
      const part = await enter(locatePlace(where, place, { kind: 'section' }));
      where.scope = place.type === 'frame' ? part.contentFrame() : part;
    }
  return where;
}
