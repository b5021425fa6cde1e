// Learns element, list and field rules from locators.
import type { ElementHandle, Frame, Locator } from '@playwright/test';
import type { RuleStore } from '../project/store.js';
import type { Learned } from '../rule/common.js';
import type { Costs } from '../rule/costs.js';
import { LikewiseError, quote } from '../rule/error.js';
import { holesOf } from '../rule/names.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import { withElements } from './scripts/page-tools.js';
import { learners } from './scripts/tools.js';

export interface CommonLearnOptions {
  /** Counter-examples: elements that the rule must not take. */
  not?: Locator[];
  /** Further names for the rule. */
  aliases?: string[];
  /** Forget the earlier examples, and do not add to them. */
  replace?: boolean;
}

export type LocatingLearnOptions = CommonLearnOptions &
  (
    | {
        kind: 'element';
        examples: (Locator | { locator: Locator; values: HoleValues })[];
        /** Tests assert its text, so the rule must not find it by that text. */
        isAsserted?: boolean;
      }
    | { kind: 'list'; examples: Locator[] }
    | { kind: 'field'; examples: { caption: string; locator: Locator }[] }
  );

interface Example {
  locator: Locator;
  caption?: string;
  values?: HoleValues;
}

interface FrameLesson {
  examples: (Example & { handle: ElementHandle })[];
  counterExamples: ElementHandle[];
}

export function learnFromLocators(
  store: RuleStore,
  name: string,
  options: LocatingLearnOptions,
  costs?: Partial<Costs>,
): Promise<Rule> {
  const { kind, not = [] } = options;
  const examples = options.examples.map((given): Example =>
    given?.locator && 'click' in given ? { locator: given } : (given as Example),
  );
  if (kind === 'field' && examples.some((example) => typeof example?.caption !== 'string' || !example.caption.trim()))
    throw new LikewiseError(
      `Each example of the field rule ${quote(name)} needs a caption: { caption: 'Email', locator }.`,
    );

  return withElements([...examples.map((example) => example?.locator), ...not], (held) => {
    const lessons = new Map<Frame, FrameLesson>();
    for (const [i, { frame, handle }] of held.entries()) {
      const lesson = lessons.get(frame) ?? { examples: [], counterExamples: [] };
      if (i < examples.length) lesson.examples.push({ ...examples[i]!, handle });
      else lesson.counterExamples.push(handle);
      lessons.set(frame, lesson);
    }
    return store.learn(name, options, async (previous) => {
      if (!previous && !examples.length) throw new LikewiseError(`The new rule ${quote(name)} needs an example.`);
      let rule: Learned<Rule> | undefined = previous;
      try {
        for (const [frame, lesson] of lessons) rule = await teach(frame, options, rule, lesson, name, costs);
      } catch (error) {
        if (error instanceof LikewiseError) error.message = `Cannot learn ${quote(name)}. ${error.message}`;
        throw error;
      }
      return rule as never;
    });
  });
}

function teach(
  frame: Frame,
  options: LocatingLearnOptions,
  previous: Learned<Rule> | undefined,
  { examples, counterExamples }: FrameLesson,
  name: string,
  costs?: Partial<Costs>,
): Promise<Learned<Rule>> {
  const { kind } = options;
  if (kind === 'field') {
    const fields = examples.map(({ caption, handle }) => ({ caption: caption!, control: handle }));
    return learners(frame, 'learnField', previous as never, fields, counterExamples);
  }
  const values = examples.map((example) => example.values);
  const lesson = {
    name,
    examples: examples.map(({ handle }) => handle),
    counterExamples,
    holes: holesOf(name),
    values,
    isAsserted: kind === 'element' && options.isAsserted,
    costs,
  };
  return learners(frame, kind === 'list' ? 'learnList' : 'learnElement', previous as never, lesson);
}
