// Rules for one thing, and for a list of like things.
import { z } from 'zod';
import { commonShape } from './common.js';
import { memoryShape } from './memory.js';
import { pathSchema, testSchema } from './path.js';

const locatingShape = {
  /** Independent ways to the target, the most stable first. */
  selectors: z.array(pathSchema).min(1),
  /** What tells the counter-examples from the examples. An element that passes one of these is never taken. */
  except: z.array(testSchema).optional(),
};

export const elementRuleSchema = z.strictObject({
  ...commonShape,
  kind: z.literal('element'),
  ...locatingShape,
  ...memoryShape,
});

export const listRuleSchema = z.strictObject({
  ...commonShape,
  kind: z.literal('list'),
  ...locatingShape,
  /** What the examples share, kept so that more can be added when their pages are gone. */
  shapes: z.array(pathSchema).optional(),
  ...memoryShape,
});

export type ElementRule = z.infer<typeof elementRuleSchema>;
export type ListRule = z.infer<typeof listRuleSchema>;
