// Learns value and record rules in a page.
import type { ElementHandle, Frame, Locator } from '@playwright/test';
import type { RecordExample, ValueExample } from '../learn/data/index.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import type { CommonLearnOptions } from './learning.js';
import { withElements } from './scripts/page-tools.js';
import type { Scope, Session } from './session.js';
import { dataLearner } from './scripts/tools.js';

const DEEPEST = 20;

export type DataLearnOptions = CommonLearnOptions & {
  /** Where to look for values that are given without a locator. */
  scope?: Scope;
  /** @internal Texts that stand in records to leave out. */
  notTexts?: string[];
} & (
    | { kind: 'value'; examples: (ValueExample<Locator> | null)[] }
    | { kind: 'record'; examples: RecordExample<Locator>[] }
  );

export async function learnData(session: Session, name: string, options: DataLearnOptions): Promise<Rule> {
  const { kind, scope, not = [] } = options;
  const locators: Locator[] = [];
  const perExample = options.examples.map((example) => {
    const from = locators.length;
    mapLocators(example, (locator) => locators.push(locator));
    return from < locators.length ? from : undefined;
  });
  if (!scope && !locators.length && !not.length)
    throw new LikewiseError(
      options.examples.length
        ? `To learn ${quote(name)} from values alone, say where they stand: { kind: '${kind}', scope: page, examples }.`
        : `To learn ${quote(name)}, give at least one example.`,
    );

  return withElements([...locators, ...not], async (held) => {
    const teach = (home: Frame, root?: ElementHandle): Promise<Rule> =>
      session.store.learn(name, options, async (previous) => {
        let rule: unknown = previous;
        const frames = perExample.map((first) => (first === undefined ? home : held[first]!.frame));
        const refused = held.slice(locators.length);
        for (const frame of new Set([...frames, ...refused.map((own) => own.frame)])) {
          const handleOf = (locator: Locator): ElementHandle => {
            const own = held[locators.indexOf(locator)]!;
            if (own.frame === frame) return own.handle;
            throw new LikewiseError(`Cannot learn ${quote(name)}. The fields of one example lie in different frames.`);
          };
          const examples = options.examples
            .filter((_, i) => frames[i] === frame)
            .map((own) => mapLocators(own, handleOf));
          const counterExamples = [
            ...refused.filter((own) => own.frame === frame).map(({ handle }) => handle),
            ...(options.notTexts ?? []),
          ];
          const lesson = { name, examples, counterExamples, costs: session.options.costs };
          rule = await dataLearner(frame, 'learn', kind, rule as never, frame === home ? root : undefined, lesson);
        }
        return rule as never;
      });
    return scope ? withScope(scope, teach) : teach(held[0]!.frame);
  });
}

/** Learns from values as the page shows them: text gives a value rule, and `{ field: text }` a record rule. */
export function learnFromValues(
  session: Session,
  scope: Scope,
  name: string,
  examples: string[] | RecordExample<never>[],
  options?: CommonLearnOptions & Pick<DataLearnOptions, 'notTexts'>,
): Promise<Rule> {
  const kind = typeof examples[0] === 'string' ? 'value' : 'record';
  return learnData(session, name, { ...options, kind, scope, examples } as DataLearnOptions);
}

/** Runs `work` with the scope's frame, and with its element if it is a locator. */
export function withScope<T>(scope: Scope, work: (frame: Frame, root?: ElementHandle) => Promise<T>): Promise<T> {
  if ('mainFrame' in scope) return work(scope.mainFrame());
  if ('childFrames' in scope) return work(scope);
  if (isLocator(scope)) return withElements([scope], ([held]) => work(held!.frame, held!.handle));
  return withElements([scope.locator(':root')], ([held]) => work(held!.frame));
}

function isLocator(given: object): given is Locator {
  return typeof (given as Locator).elementHandle === 'function';
}

function mapLocators(given: unknown, change: (locator: Locator) => unknown, depth = 0): unknown {
  if (!given || typeof given !== 'object') return given;
  if (isLocator(given)) return change(given);
  if (depth > DEEPEST || typeof (given as Promise<unknown>).then === 'function')
    throw new LikewiseError('An example holds only text, locators, lists and records. Is an `await` missing?');
  const inner = (own: unknown): unknown => mapLocators(own, change, depth + 1);
  if (Array.isArray(given)) return given.map(inner);
  return Object.fromEntries(Object.entries(given).map(([field, own]) => [field, inner(own)]));
}
