// Rules for one thing, and for a list of like things.
import { z } from 'zod';
import { commonShape } from './common.js';
import { memoryShape } from './memory.js';
import { pathSchema, testSchema } from './path.js';

const ignoredSchema = z.record(z.string(), z.enum(['generated', 'state', 'style', 'varies']));

const locatingShape = {
  /** Independent ways to the target, the most stable first. */
  selectors: z.array(pathSchema).min(1),
  /** What tells the counter-examples from the examples. An element that passes one of these is never taken. */
  except: z.array(testSchema).optional(),
  /** What the learner saw on the target and left out, and why. Only `explain` reads it. */
  ignored: ignoredSchema.optional(),
  ...memoryShape,
  /** Where the examples stood, kept so that more can be added when their pages are gone. Resolving never reads them. */
  examples: z.array(pathSchema).optional(),
  counterExamples: z.array(pathSchema).optional(),
};

export const elementRuleSchema = z.strictObject({
  ...commonShape,
  kind: z.literal('element'),
  ...locatingShape,
  /** Boxes that held something else with the target's name or words. A heal never goes into one. */
  namesakesIn: z.array(testSchema).optional(),
});
export const listRuleSchema = z.strictObject({ ...commonShape, kind: z.literal('list'), ...locatingShape });

export type Ignored = z.infer<typeof ignoredSchema>;
export type ElementRule = z.infer<typeof elementRuleSchema>;
export type ListRule = z.infer<typeof listRuleSchema>;
