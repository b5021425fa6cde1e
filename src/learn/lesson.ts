// What a learner is shown on one page.
import type { Costs } from '../rule/costs.js';
import { LikewiseError } from '../rule/error.js';
import type { HoleValues } from '../rule/path.js';

const MOST_EXAMPLES = 200;

export interface Lesson {
  /** The rule's name, which may say which row is meant. */
  name?: string;
  examples: Element[];
  counterExamples?: Element[];
  /** The holes in the rule's name. */
  holes?: string[];
  /** For each example, what stands in the holes. Where it is absent, the learner works it out. */
  values?: (HoleValues | undefined)[];
  /** A test asserts the examples' text, so the rule must not go by it. */
  isAsserted?: boolean;
  costs?: Partial<Costs>;
}

export function limitExamples(count: number): void {
  if (count > MOST_EXAMPLES)
    throw new LikewiseError(
      `A rule takes at most ${MOST_EXAMPLES} examples and counter-examples. A few unlike ones are enough.`,
    );
}
