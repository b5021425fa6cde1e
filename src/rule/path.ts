// Paths: the selectors that rules are made of. Everything here can be written in XPath 1.0.
import { z } from 'zod';

/** Equal to a string, present and (for text) not blank, a part of it, or a value that the caller fills in. */
export type Match = string | true | { starts: string } | { contains: string } | { hole: string };

/** What must hold for one element. An empty test takes every element. */
export interface Test {
  /** The local name, or one of several. */
  tag?: string | string[];
  /** The element is neither HTML nor namespace-free (SVG, say), so XPath must name it by `local-name()`. */
  anyNamespace?: true;
  attrs?: Record<string, Match>;
  classes?: string[];
  /** Beginnings of classes whose ends are generated, as in `Card_title__a8Xk2`. */
  classPrefixes?: string[];
  /** All the text inside. */
  text?: Match;
  /** One of the text nodes directly inside. */
  ownText?: Match;
  /** The text of the first child node that has any. */
  heading?: Match;
  /** The text of the nearest earlier sibling node that has any. */
  caption?: Match;
  /** Place among the siblings (of the same tag, if the test names one), from 1; -1 is the last. */
  nth?: number;
  /** Each of these paths, followed from the element, finds something. */
  has?: Path[];
  not?: Test[];
  anyOf?: Test[];
}

/** `next` and `previous` are the adjacent siblings; `after` and `before` are all siblings on that side. */
export type Axis = 'descendant' | 'child' | 'parent' | 'ancestor' | 'next' | 'previous' | 'after' | 'before';

export interface Step extends Test {
  /** How this step is reached from the one before. Default: `descendant`. */
  axis?: Axis;
}

export type Path = Step[];

/** What the caller puts into a rule's holes. */
export type HoleValues = Record<string, string>;

const matchSchema = z.union([
  z.string(),
  z.literal(true),
  z.strictObject({ starts: z.string().min(1) }),
  z.strictObject({ contains: z.string().min(1) }),
  z.strictObject({ hole: z.string().min(1) }),
]);
const token = z.string().regex(/^[^ \t\r\n]+$/, 'must be one word, without spaces');

const testShape = {
  tag: z.union([token, z.array(token).min(1)]).optional(),
  anyNamespace: z.literal(true).optional(),
  attrs: z.record(token, matchSchema).optional(),
  classes: z.array(token).optional(),
  classPrefixes: z.array(token).optional(),
  text: matchSchema.optional(),
  ownText: matchSchema.optional(),
  heading: matchSchema.optional(),
  caption: matchSchema.optional(),
  nth: z
    .int()
    .refine((nth) => nth !== 0, 'counts from 1, or from -1 for the last')
    .optional(),
  has: z.array(z.lazy(() => pathSchema)).optional(),
  not: z.array(z.lazy(() => testSchema)).optional(),
  anyOf: z
    .array(z.lazy(() => testSchema))
    .min(1)
    .optional(),
};
const axisSchema = z.enum(['descendant', 'child', 'parent', 'ancestor', 'next', 'previous', 'after', 'before']);

export const testSchema: z.ZodType<Test> = z.strictObject(testShape);
export const pathSchema: z.ZodType<Path> = z
  .array(z.strictObject({ axis: axisSchema.optional(), ...testShape }))
  .min(1);
