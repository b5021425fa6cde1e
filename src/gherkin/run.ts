// Runs one step: finds what it names, and makes its failure clear and free of secrets.
import type { Locator } from '@playwright/test';
import type { Standing } from '../injected/protocol.js';
import { queryHooksOf } from '../playwright/locator/query.js';
import { unreported } from '../playwright/settings.js';
import { LikewiseError } from '../rule/error.js';
import { refuseMisspeltRule } from './absence.js';
import { callOf, enterScopes, locateArgument, type StepCall } from './call.js';
import { locates, type ArgumentKind } from './definition.js';
import { refuseMisreadText } from './files.js';
import type { Step } from './library.js';
import { isDirection, type Place } from './phrases.js';
import { isNavigation, reach, READY, Tie } from './reach.js';
import type { Scenario, StepContext } from './scenario.js';
import { unlessSecret, withoutSecrets } from './secrets.js';
import type { Values } from './values.js';
import { noteExampleValues, placeIn } from './written.js';

const MAX_NAVIGATIONS = 5;

/** `given` is what the runner matched: the parameters and scopes, then any table or doc string. */
export function runStep(step: Step, scenario: Scenario, given: unknown[]): Promise<void> {
  return inContext(scenario, async (context) => {
    await refuseMisreadText(scenario, given);
    const call = callOf(step, given);
    const { memory } = scenario.rules.session;
    const written = scenario.options.currentStep?.();
    const table = step.forOneField ? (call.args[0] as { raw(): string[][] } | undefined)?.raw() : undefined;
    if (table)
      noteExampleValues(
        scenario,
        table.map(([caption = '']) => caption),
      );
    memory.placeOf = written && ((thing) => placeIn(written, call, thing));
    await runCall(call, context).finally(() => (memory.placeOf = undefined));
  });
}

/** What the step names first, as a lazy locator. */
export function locateStep(step: Step, scenario: Scenario, given: unknown[]): Promise<Locator> {
  const call = callOf(step, given);
  const index = step.args.findIndex(locates);
  if (index < 0) throw new LikewiseError(`This step names no element or field: ${step.pattern}`);
  return inContext(scenario, async (context) =>
    locateArgument(call, index, await enterScopes(context, call.scopes, reachScope)),
  );
}

/** Runs a built-in step or a user's own. */
export async function inContext<Result>(
  scenario: Scenario,
  work: (context: StepContext) => Result | Promise<Result>,
): Promise<Result> {
  const { page, scope, rules, expect } = scenario;
  try {
    noteExampleValues(scenario);
    return await work({ page, scope, rules, expect, scenario, relations: [] });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    await rules.session.registry.reword(error);
    throw await withoutSecrets(error, scenario);
  }
}

async function runCall(call: StepCall, outer: StepContext): Promise<void> {
  const { step, args, scopes } = call;
  const { scenario } = outer;
  const relation = scopes.find(({ type }) => isDirection(type));
  if (relation && !step.takesDirections && !step.args.some((kind) => kind === 'element' || kind === 'field'))
    throw new LikewiseError(
      `This step cannot look ${step.phrases.printScope(relation)}. Name a section, a row or a frame.`,
    );
  try {
    const reachAsWritten = async (
      named: Locator,
      ready: Standing[] = READY.present,
      typed?: string,
    ): Promise<Locator> => {
      const found = await reach(named, ready, typed);
      await narrowIfSettled(named, call, outer);
      return found;
    };
    const context = { ...outer, ...(await enterScopes(outer, scopes, (part) => reachAsWritten(part))) };
    const values = step.args.map((kind, i) =>
      locates(kind) ? locateArgument(call, i, context) : read(scenario.values, kind, args[i]),
    );
    const first = step.args.findIndex(locates);
    const typed = step.types === undefined ? undefined : unlessSecret(scenario, values[step.types] as string);
    if (step.ready) values[first] = await reachAsWritten(values[first] as Locator, step.ready, typed);
    const run = (): unknown => step.run({ ...context, phrases: step.phrases }, ...(values as never[]));
    await (step.keyword === 'Then' ? acrossNavigations(run) : run());
    for (const [i, kind] of step.args.entries())
      if (kind === 'element') refuseMisspeltRule(scenario, args[i] as Place, step.absence?.(values) ?? false);
  } catch (error) {
    if (!(error instanceof Tie)) throw error;
    // Most runs never need this, and it is slow to load.
    throw await (await import('./ties.js')).withFixes(error, call, outer);
  }
}

/** Where memory has chosen among several, `likewise heal` offers the step that says which. The action may remove them. */
async function narrowIfSettled(named: Locator, call: StepCall, context: StepContext): Promise<void> {
  const place = queryHooksOf(named).exchange?.healedAt;
  const from = context.scenario.options.currentStep?.()?.text;
  if (!place || !from || place.narrowed) return;
  const { stepForSettled } = await import('./ties.js');
  // Without it the heal is still reported, as one that cannot be written.
  const to = await unreported(context.page, () => stepForSettled(named, call, context)).catch(() => undefined);
  if (to) place.narrowed = { from, to };
}

/** A scope that is missing or there twice is an error, so it can neither pass an absence nor be guessed. */
function reachScope(part: Locator): Promise<Locator> {
  return reach(part, READY.present);
}

/** A poll ends at its first error, and a page that navigates while it is read gives one. Checks are safe to repeat. */
async function acrossNavigations(check: () => unknown, left = MAX_NAVIGATIONS): Promise<void> {
  try {
    await check();
  } catch (error) {
    if (!left || !isNavigation(error)) throw error;
    await acrossNavigations(check, left - 1);
  }
}

function read(values: Values, kind: ArgumentKind, value: unknown): unknown {
  if (kind === 'number') return value;
  if (value === undefined || (kind === 'table') !== (typeof value === 'object'))
    throw new LikewiseError(`This step needs a ${kind === 'table' ? 'table' : 'doc string'} under it.`);
  if (kind !== 'table') return values.fill(value as string, kind === 'docString');
  return (value as { raw(): string[][] }).raw().map((row) => row.map((cell) => values.fill(cell, true)));
}
