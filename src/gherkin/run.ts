// Runs one step: finds what it names, and makes its failure clear and free of secrets.
import type { Locator } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';
import { refuseMisspeltRule } from './absence.js';
import { isScoped, locates, type ArgumentKind, type StepDefinition } from './definition.js';
import { refuseMisreadText } from './files.js';
import type { Place } from './phrases.js';
import { enterScope, locatePlace } from './places.js';
import type { Scenario, StepContext } from './scenario.js';
import { withoutSecrets } from './secrets.js';
import type { Values } from './values.js';

const MAX_NAVIGATIONS = 5;

/** `given` is what the runner matched: the pattern's parameters, the scope, then any table or doc string. */
export function runStep(definition: StepDefinition, scenario: Scenario, given: unknown[]): Promise<void> {
  const args = [...given];
  const parameters = definition.args.filter((kind) => kind !== 'table' && kind !== 'docString').length;
  const scopes = isScoped(definition) ? (args.splice(parameters, 1)[0] as Place[]) : [];

  return inContext(scenario, async (context) => {
    await refuseMisreadText(scenario, given);
    for (const place of scopes) context.scope = await enterScope(scenario, context.scope, place);
    const values = definition.args.map((kind, i) =>
      locates(kind)
        ? locatePlace(scenario, context.scope, args[i] as Place, kind)
        : read(scenario.values, kind, args[i]),
    );
    const run = (): unknown => definition.run(context, ...(values as never[]));
    await (definition.keyword === 'Then' ? acrossNavigations(run) : run());
    for (const [i, kind] of definition.args.entries())
      if (kind === 'element') refuseMisspeltRule(scenario, args[i] as Place, definition.absence?.(values) ?? false);
  });
}

/** What the step names first. */
export async function locateStep(definition: StepDefinition, scenario: Scenario, given: unknown[]): Promise<Locator> {
  const index = definition.args.findIndex(locates);
  if (index < 0) throw new LikewiseError(`This step names no element or field: ${definition.pattern}`);
  let { scope } = scenario;
  for (const place of isScoped(definition) ? (given.at(-1) as Place[]) : [])
    scope = await enterScope(scenario, scope, place);
  return locatePlace(scenario, scope, given[index] as Place, definition.args[index] as 'element');
}

/** Runs a built-in step or a user's own. */
export async function inContext<Result>(
  scenario: Scenario,
  work: (context: StepContext) => Result | Promise<Result>,
): Promise<Result> {
  const { page, scope, rules, expect } = scenario;
  try {
    return await work({ page, scope, rules, expect, scenario });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    await rules.session.registry.reword(error);
    throw await withoutSecrets(error, scenario);
  }
}

/** A poll ends at its first error, and a page that navigates while it is read gives one. Checks are safe to repeat. */
async function acrossNavigations(check: () => unknown, left = MAX_NAVIGATIONS): Promise<void> {
  try {
    await check();
  } catch (error) {
    if (!left || !/context was destroyed|Cannot find context|page navigated/i.test(String(error))) throw error;
    await acrossNavigations(check, left - 1);
  }
}

function read(values: Values, kind: ArgumentKind, value: unknown): unknown {
  if (kind === 'number') return value;
  if ((kind === 'table') !== (typeof value === 'object'))
    throw new LikewiseError(`This step needs a ${kind === 'table' ? 'table' : 'doc string'} under it.`);
  if (kind !== 'table') return values.fill(value as string, kind === 'docString');
  return (value as { raw(): string[][] }).raw().map((row) => row.map((cell) => values.fill(cell, true)));
}
