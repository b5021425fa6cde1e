// The one way for Node to ask the engine something. A request travels as a selector, because only a selector reaches
// Playwright's isolated world, and an element handle would make Playwright start up in the page's own world too.
import type { Locator } from '@playwright/test';
import type { Request, Status, StatusRequest } from '../../injected/protocol.js';
import type { Query } from '../../resolve/query.js';
import { LikewiseError } from '../../rule/error.js';
import { withoutHooks } from '../locator/hooks.js';
import { pageOf, type Scope } from '../scope.js';
import { defaultTimeoutOf, locatesOnlyVisible } from '../settings.js';
import { bodyOf, selectorFor } from './register.js';
import type * as Readers from '../../injected/readers/index.js';

/** For a question that waits for nothing. A busy page takes a while to answer, however short its actions' timeout. */
const ANSWER_TIMEOUT_MS = 10_000;

export type Reader = keyof typeof Readers;
export type Reading<Name extends Reader> = ReturnType<(typeof Readers)[Name]>;

export interface StatusOptions extends Omit<StatusRequest, 'ask' | 'about'> {
  timeout?: number;
}

/** The elements that the engine answers with. `subject` is what reports call the request. */
export function request(scope: Scope, message: Request, subject: string): Locator {
  const found = withoutHooks(scope.locator(selectorFor(message)));
  return (message.ask === 'healed' ? found : asNote(found)).describe(subject);
}

/** An answer comes in an element that is not drawn, which `locateOnlyVisible` would drop. */
function asNote(answer: Locator): Locator {
  return locatesOnlyVisible(answer.page()) ? answer.filter({ visible: false }) : answer;
}

/** Waits for the scope, and with `until` for the query too. */
export async function requestStatus(
  scope: Scope,
  query: Query,
  subject: string,
  { timeout, ...options }: StatusOptions = {},
): Promise<Status> {
  const answer = request(scope, { ask: 'status', about: bodyOf(query), ...options }, subject);
  const patience = timeout ?? (options.until ? undefined : patienceIn(scope));
  const [first, ...others] = linesOf<Status>(await answer.textContent({ timeout: patience }));
  // A scope of several elements answers once for each.
  const found = [first!, ...others].filter(({ count }) => count);
  const best = found.find(({ standing }) => standing === 'usable') ?? found[0] ?? first!;
  return {
    ...best,
    sighting: found.length > 1 ? undefined : best.sighting,
    count: found.reduce((sum, { count }) => sum + count, 0),
    results: found.flatMap(({ results }) => results),
  };
}

/** Absent if the scope is not there. */
export async function requestAnswer<Answer>(
  scope: Scope,
  message: Request,
  subject: string,
  timeout = ANSWER_TIMEOUT_MS,
): Promise<Answer | undefined> {
  const answer = request(scope, message, subject);
  return (await answer.count()) ? linesOf<Answer>(await answer.textContent({ timeout }))[0] : undefined;
}

/** Waits until the locator finds something, and reads its one element. Several are Playwright's own error. */
export async function readOne<Name extends Reader>(
  locator: Locator,
  reader: Name,
  argument?: unknown,
): Promise<Reading<Name>> {
  const reading = asNote(locator.locator(selectorFor({ ask: 'read', reader, argument }))).describe(
    locator.description() ?? 'the page',
  );
  for (;;) {
    const results = linesOf<Reading<Name>>(await reading.textContent());
    if (results.length === 1) return results[0]!;
    await locator.waitFor({ state: 'attached' });
  }
}

/** An answer is lines of JSON: first a refusal or `null`, then one for each element of the scope. */
function linesOf<Line>(text: string | null): Line[] {
  const [refusal, ...lines] = text!.split('\n').map((line) => JSON.parse(line) as unknown);
  if (typeof refusal === 'string') throw new LikewiseError(refusal);
  return lines as Line[];
}

/** A scope that is a locator may never come, so there the page's own timeout holds. */
function patienceIn(scope: Scope): number | undefined {
  const usual = defaultTimeoutOf(pageOf(scope));
  return 'url' in scope && usual ? Math.max(usual, ANSWER_TIMEOUT_MS) : undefined;
}
