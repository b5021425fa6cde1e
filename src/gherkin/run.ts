// Runs one step: finds what it names, and makes its failure clear and free of secrets.
import { stripVTControlCharacters } from 'node:util';
import type { Locator } from '@playwright/test';
import { LikewiseError } from '../rule/error.js';
import { refuseMisspeltRule } from './absence.js';
import { isScoped, locates, type ArgumentKind, type StepDefinition } from './definition.js';
import type { Place } from './phrases.js';
import { locatePlace } from './places.js';
import type { Scenario, StepContext } from './scenario.js';

/** `given` is what the runner matched: the pattern's parameters, the scope, then any table or doc string. */
export function runStep(definition: StepDefinition, scenario: Scenario, given: unknown[]): Promise<unknown> {
  const args = [...given];
  const parameters = definition.args.filter((kind) => kind !== 'table' && kind !== 'docString').length;
  const scopes = isScoped(definition) ? (args.splice(parameters, 1)[0] as Place[]) : [];

  return inContext(scenario, async (context, used) => {
    for (const place of scopes) {
      const part = locatePlace(scenario, context.scope, place, 'section');
      used.push(part);
      // Strict, so a scope that is missing or matches twice can neither pass an absence nor pick the first.
      await context.expect(part, `The scope ${part.description()} must be on the page, once`).toBeAttached();
      context.scope = place.type === 'frame' ? part.contentFrame() : part;
    }
    const read = (kind: ArgumentKind, value: unknown): unknown => {
      if (!locates(kind)) return readValue(scenario, kind, value);
      used.push(locatePlace(scenario, context.scope, value as Place, kind));
      return used.at(-1);
    };
    const values = definition.args.map((kind, i) => read(kind, args[i]));
    await definition.run(context, ...(values as never[]));
    for (const [i, kind] of definition.args.entries())
      if (kind === 'element') refuseMisspeltRule(scenario, args[i] as Place, definition.absence?.(values) ?? false);
  });
}

/** Runs a built-in step or a user's own. `used` collects the locators that a failure should explain. */
export async function inContext<Result>(
  scenario: Scenario,
  work: (context: StepContext, used: Locator[]) => Result | Promise<Result>,
): Promise<Result> {
  const used: Locator[] = [];
  const { page, scope, rules, expect } = scenario;
  const field = (caption: string): Locator => {
    used.push(rules.field(context.scope, caption));
    return used.at(-1)!;
  };
  const context: StepContext = { page, scope, rules, expect, scenario, field };
  try {
    return await work(context, used);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const last = error instanceof LikewiseError ? undefined : used.at(-1);
    throw reworded(error, scenario, last && (await explain(scenario, last)));
  }
}

function readValue({ values }: Scenario, kind: ArgumentKind, value: unknown): unknown {
  if (kind === 'number') return value;
  if (kind !== 'table') return values.fill(value as string, kind === 'docString');
  if (typeof value !== 'object') throw new LikewiseError('This step needs a table under it, not a doc string.');
  return (value as { raw(): string[][] }).raw().map((row) => row.map((cell) => values.fill(cell, true)));
}

async function explain({ rules }: Scenario, locator: Locator): Promise<string | undefined> {
  const session = rules.session as { explain?(locator: Locator): Promise<string | undefined> };
  return session.explain?.(locator).catch(() => undefined);
}

function reworded(error: Error, { values }: Scenario, explanation: string | undefined): Error {
  // A diff's colours can split a secret, so they go first.
  const plain = (text: string): string => stripVTControlCharacters(text);
  const secret = values.holdsSecret(plain(error.message));
  if (!secret && !explanation) return error;
  const message = [explanation, secret ? plain(error.message) : error.message].filter(Boolean).join('\n\n');
  // A new error, because Playwright's also holds the compared values in other properties.
  const clean = new Error(values.mask(message));
  const frames = error.stack?.split('\n').filter((line) => /^\s+at /.test(line)) ?? [];
  clean.stack = [`Error: ${clean.message}`, ...frames].join('\n');
  return clean;
}
