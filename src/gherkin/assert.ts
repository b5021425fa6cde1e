// Assertions that retry, and that fail in the words of their step.
import type { Locator } from '@playwright/test';
import type { Reader, Reading } from '../playwright/engine/client.js';
import { bestFindings } from '../playwright/locator/frames.js';
import { queryHooksOf } from '../playwright/locator/query.js';
import { search } from '../playwright/locator/virtual.js';
import { LikewiseError } from '../rule/error.js';
import { isNavigation, Tie, whyMissed } from './reach.js';
import type { StepContext } from './scenario.js';

const INTERVALS_MS = [50, 100, 200];

/** What is wrong. Where finding that out takes time, it is a function, which is called only when the step fails. */
export type Complaint = string | Error | (() => Promise<string>);

/** Retries until `check` has no complaint, for as long as the runner's `expect` does. */
export async function expectThat(
  { expect }: StepContext,
  subject: string,
  check: () => Promise<Complaint | undefined>,
): Promise<void> {
  let complaint: Complaint | undefined;
  let failure: unknown;
  const holds = async (): Promise<boolean> => {
    try {
      complaint = await check();
    } catch (error) {
      if (!isNavigation(error)) throw (failure = error);
      complaint = `The page kept navigating while ${subject} was read.`;
    }
    return complaint === undefined;
  };
  // The first look is outside the time limit, so that a long table is read to its end.
  if (await holds()) return;
  try {
    await expect.poll(holds, { message: subject, intervals: INTERVALS_MS }).toBe(true);
  } catch {
    if (failure) throw failure;
    if (complaint instanceof Error) throw complaint;
    if (complaint) throw new LikewiseError(typeof complaint === 'string' ? complaint : await complaint());
  }
}

/** What the locator finds now, in the document where it stands best. */
export async function readBest<Name extends Reader>(
  locator: Locator,
  reader: Name,
  argument?: unknown,
): Promise<Reading<Name>[]> {
  return bestFindings(await search(locator, { reader, argument })).flatMap(({ results }) => results as Reading<Name>[]);
}

/** How many things that the locator finds are seen, in all frames. */
export async function countShown(locator: Locator): Promise<number> {
  const findings = await search(locator, { reader: 'isShown', explore: 'always' });
  return findings.flatMap(({ results }) => results).filter(Boolean).length;
}

/**
 * The thing must be there. Where several could be meant, the assertion must hold for each.
 * `faultOf` goes on from the name: "should be enabled, but is disabled."
 */
export function expectEach<Result>(
  context: StepContext,
  locator: Locator,
  read: () => Promise<Result[]>,
  faultOf: (result: Result) => string | undefined,
): Promise<void> {
  const subject = locator.description()!;
  return expectThat(context, subject, async () => {
    const faults = (await read()).map(faultOf);
    const fault = faults.find(Boolean);
    if (!faults.length) return () => whyMissed(locator);
    if (!fault) return undefined;
    if (faults.every(Boolean))
      return async () =>
        `${subject} ${fault}\n${await context.rules.session.explain(locator).then(obstacleOnly)}`.trim();
    return new Tie(locator, `${subject} is ambiguous. It could mean ${faults.length} things, and one of them ${fault}`);
  });
}

function obstacleOnly(explanation: string): string {
  return /It is there, but hidden.*/.exec(explanation)?.[0] ?? '';
}

export function expectShown(context: StepContext, locator: Locator, shown: boolean): Promise<void> {
  const subject = locator.description()!;
  if (!shown)
    return expectAbsent(context, locator, async (absent) =>
      (await readBest(absent, 'isShown')).includes(true) ? `${subject} should not be visible, but it is.` : undefined,
    );
  return expectThat(context, subject, async () =>
    (await readBest(locator, 'isShown')).includes(true)
      ? undefined
      : async () => (await whyMissed(locator)).replace('cannot be used', 'should be visible'),
  );
}

/** `check` looks by the name alone. A control that an action has used must also not be there under new words. */
export function expectAbsent(
  context: StepContext,
  locator: Locator,
  check: (absent: Locator) => Promise<Complaint | undefined>,
): Promise<void> {
  const absent = queryHooksOf(locator).variant({ need: 'absence' });
  return expectThat(
    context,
    locator.description()!,
    async () => (await check(absent)) ?? ((await queryHooksOf(absent).exchange?.doubtOfAbsence()) || undefined),
  );
}

export function expectEnabled(context: StepContext, locator: Locator, enabled: boolean): Promise<void> {
  return expectEach(
    context,
    locator,
    () => readBest(locator, 'isDisabled'),
    (isDisabled) =>
      isDisabled !== enabled
        ? undefined
        : enabled
          ? 'should be enabled, but is disabled.'
          : 'should be disabled, but is enabled.',
  );
}
