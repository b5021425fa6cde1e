// Rules that read values and records.
import { z } from 'zod';
import { commonShape } from './common.js';
import { listRuleSchema } from './element.js';
import { pathSchema, type Path } from './path.js';

const words = z.string().min(1);
const place = z.int().refine((nth) => nth !== 0, 'counts from 1, or from -1 for the last');

/** A name, an index from 0, `*` for every item, or what an object must have: `{ "@type": "Product" }`. */
const keysSchema = z.array(z.union([z.string(), z.int().min(0), z.record(z.string(), z.string())]));

const cutShape = {
  /** Read this attribute, and not the text. */
  attribute: words.optional(),
  /** For `src`: read the address that a script would load later, where the element has one. */
  lazy: z.literal(true).optional(),
  /** The text or attribute is JSON. Read what these keys lead to. */
  json: keysSchema.optional(),
  /** Read one of the element's own text nodes, or one of its lines, and not all its text. */
  unit: z.enum(['text', 'line']).optional(),
  /** Which text node or line. */
  nth: place.optional(),
  /** A caption inside the element that the value follows. It ends in a newline if the value is on the next line. */
  caption: words.optional(),
  /** Split at this separator, and take that `part`. A list takes all the parts. */
  split: words.optional(),
  part: place.optional(),
  /** What all the example's parts looked like. A text with more or fewer is lined up with these. */
  among: z.array(z.string()).optional(),
  /** The value starts after, and ends before, the first occurrence of these. */
  after: words.optional(),
  before: words.optional(),
  /** As `before`, but where none of these occurs the value goes on to the end. */
  until: z.array(words).optional(),
  /** End before the last occurrence of `before`, and not the first. */
  last: z.literal(true).optional(),
  /** A `9` in `after`, `before` or `until` stands for any digits. */
  figures: z.literal(true).optional(),
  /** Drop commas, dashes and other separators from both ends. */
  strip: z.literal(true).optional(),
  /** Take the number in what is left. */
  number: z.literal(true).optional(),
  /** There is no value where the mark fits a second number too, or the number is one end of a range. */
  single: z.literal(true).optional(),
};

const waySchema = z.strictObject({
  /** What the way stands on. `neighbour` is nearby text that is not marked up as a caption. */
  by: z.enum(['caption', 'name', 'neighbour', 'place']).optional(),
  /** The table row of `column`. Default: the record's own. */
  row: pathSchema.optional(),
  /** Start from the cell under this heading, or for `#2` in the second column. */
  column: words.optional(),
  /** From the page, the record or the cell to the element. Default: the record or the cell itself. */
  path: pathSchema.optional(),
  ...cutShape,
  /** Of several elements, read the first that has a value. */
  first: z.literal(true).optional(),
  /** Tried only when no other way finds anything. */
  fallback: z.literal(true).optional(),
  /** The examples that it reads rightly, unless it reads all. */
  fits: z.array(z.int()).optional(),
});

const valueShape = {
  /** Independent ways to the value. Where they disagree, there is no value. */
  ways: z.array(waySchema).min(1),
  /** Weaker ways, which a further example may call on. Alone they only ever give a reported heal. */
  spare: z.array(waySchema).optional(),
  /** Ways that read the examples just as well, and other records differently. They only ever raise a doubt. */
  rivals: z.array(waySchema).optional(),
  /** Every record had it where it was learned. */
  always: z.literal(true).optional(),
  /** An example lacked it, so a record without it raises no doubt. */
  optional: z.literal(true).optional(),
  /** What the examples looked like, with `9` for a number and `a` for words. */
  shapes: z.array(z.string()).optional(),
  /** Classes seen beside the value, which a heal must not take for it. */
  neighbours: z.array(z.string()).optional(),
  /** How many examples it has had. */
  examples: z.int().min(1).optional(),
};
const valueSchema = z.strictObject(valueShape);

export type Key = z.infer<typeof keysSchema>[number];
export type Cut = z.infer<z.ZodObject<typeof cutShape>>;
export type Way = z.infer<typeof waySchema>;
export type ValueField = z.infer<typeof valueSchema>;

/** A list inside a record: all that the way finds. */
interface ListField {
  each: Way;
}

/** Records inside a record, or with neither `items` nor `json` one group of fields. */
export interface NestedField {
  items?: Path;
  span?: Span;
  /** In a record of JSON: the keys to the items. */
  json?: Key[];
  fields: Fields;
}

/**
 * A record with no wrapper takes its element's later siblings too: up to the next record, or this many in all.
 * With `column`, it is a cell and takes the other cells of its column.
 */
export type Span = true | number | 'column';
export type Field = ValueField | ListField | NestedField;
export type Fields = Record<string, Field>;

const spanSchema = z.union([z.literal(true), z.int().min(2), z.literal('column')]);
const fieldsSchema: z.ZodType<Fields> = z.lazy(() =>
  z.record(
    words,
    z.union([
      valueSchema,
      z.strictObject({ each: waySchema }),
      z.strictObject({
        items: pathSchema.optional(),
        span: spanSchema.optional(),
        json: keysSchema.optional(),
        fields: fieldsSchema,
      }),
    ]),
  ),
);

export const valueRuleSchema = z.strictObject({ ...commonShape, kind: z.literal('value'), ...valueShape });
export const recordRuleSchema = z.strictObject({
  ...commonShape,
  kind: z.literal('record'),
  /** The list of the records' outer elements. Without it or `data`, the whole page is one record. */
  container: listRuleSchema.omit({ version: true, name: true, aliases: true }).optional(),
  span: spanSchema.optional(),
  /** For records in JSON: the way to the script or attribute, and the keys to the items. */
  data: waySchema.optional(),
  fields: fieldsSchema,
});

export type ValueRule = z.infer<typeof valueRuleSchema>;
export type RecordRule = z.infer<typeof recordRuleSchema>;
