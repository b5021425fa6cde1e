// What a rule remembers of its targets, to check a hit and to find them after a change.
import { z } from 'zod';

const words = z.string().optional();

const lookSchema = z.strictObject({
  tag: z.string(),
  /** What a person does with it: `button`, `link`, `checkbox`, `email`. Absent for plain content. */
  role: words,
  text: words,
  /** Its label, `aria-label`, tooltip or `alt` text. */
  label: words,
  placeholder: words,
  /** The words of its test id, `id` and `name`, with commas between them. */
  names: words,
  /** The words of attributes such as `data-action`. */
  does: words,
  classes: words,
  icon: words,
  /** Where it leads, without the query. */
  href: words,
  /** For a figure or an unlabelled field: the text beside it that names it. */
  caption: words,
  /** The nearest text on either side. */
  before: words,
  after: words,
  /** The heading that it stands under. */
  section: words,
  /** The words that name the elements around it. */
  within: words,
  /** Its place among elements that read the same: `2/5`. */
  twin: words,
  /** The texts that tell its row or card from those of its twins. */
  row: words,
  /** The last steps of the way to it. */
  path: words,
  /** Left, top, width and height in the page, or `hidden`. */
  box: words,
});

export const fingerprintSchema = lookSchema.extend({
  /** Its twins stand in rows or cards like its own, so only `row` says which one is meant. */
  inRows: z.literal(true).optional(),
  /** It was recorded with unrelated texts, so its place counts and its content does not. */
  anyText: z.literal(true).optional(),
  /** For a list: how many items it had, the texts of a few, and what an item is made of. */
  count: z.int().positive().optional(),
  samples: z.array(z.string()).optional(),
  parts: words,
  /** The name of its page's outline, and its line there. A target between two lines has a half. */
  outline: words,
  line: z.number().optional(),
  /** What could be mistaken for it. Each holds only what differs; an empty string stands for "none". */
  lookAlikes: z.array(lookSchema.partial()).optional(),
});

/** Optional, so that a rule written by hand needs only its selectors. */
export const memoryShape = { fingerprints: z.array(fingerprintSchema).optional() };

/** How an element looks and where it stands. */
export type Look = z.infer<typeof lookSchema>;
/** One sighting of a target. */
export type Fingerprint = z.infer<typeof fingerprintSchema>;
export type Memory = z.infer<z.ZodObject<typeof memoryShape>>;
