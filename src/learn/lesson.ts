// What a learner is shown on one page.
import type { Costs } from '../rule/costs.js';
import type { HoleValues } from '../rule/path.js';

export interface Lesson {
  examples: Element[];
  counterExamples?: Element[];
  /** The holes in the rule's name. */
  holes?: string[];
  /** For each example, what stands in the holes. Where it is absent, the learner works it out. */
  values?: (HoleValues | undefined)[];
  costs?: Partial<Costs>;
}
