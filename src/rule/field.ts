// Rules for the control of any caption.
import { z } from 'zod';
import { commonShape } from './common.js';
import { memoryShape } from './memory.js';
import { testSchema } from './path.js';

const steps = z.string().regex(/^[^\s>]+( > [^\s>]+)*$/, 'must be tags and classes, such as "td.label > b"');

/** How a caption stands to its control. Both are reached from the smallest element that holds the two. */
const layoutSchema = z.strictObject({
  /** The elements down to the caption's text: `td.label > b`. Absent for bare text. */
  caption: steps.optional(),
  /** The elements down to the control, which is `*` unless it is a widget that only its looks give away. */
  control: steps,
  /** How many siblings on from the caption the control is; below zero if it comes first. Empty ones do not count. */
  offset: z.int(),
  /** It is for checkboxes, radio buttons and switches, and for nothing else. */
  toggle: z.literal(true).optional(),
  /** Which of several captions goes with which of several controls, from 1. Without it they pair off in order. */
  nth: z.tuple([z.int().positive(), z.int().positive()]).optional(),
});

const exampleSchema = z.strictObject({
  caption: z.string().min(1),
  /** What the page calls the control, where that is something else. Empty if the page gives it no caption. */
  shown: z.string().optional(),
  /** The control's `name` or `id`, or else its place in its form: `2 of 5`. */
  control: z.string().optional(),
  /** The captions of the nearest other fields, by which its form is known again. */
  beside: z.array(z.string()).optional(),
  ...memoryShape,
});

export const fieldRuleSchema = z.strictObject({
  ...commonShape,
  kind: z.literal('field'),
  layouts: z.array(layoutSchema).optional(),
  /** The counter-examples: controls that are never taken on a page that shows one of the examples. */
  except: z.array(testSchema).optional(),
  examples: z.array(exampleSchema).optional(),
});

export type FieldLayout = z.infer<typeof layoutSchema>;
export type FieldExample = z.infer<typeof exampleSchema>;
export type FieldRule = z.infer<typeof fieldRuleSchema>;
