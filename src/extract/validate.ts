// Checks extracted data against a zod schema, row by row.
import type { z } from 'zod';
import { LikewiseError, quote } from '../rule/error.js';
import { shorten } from '../tree/text.js';
import type { Data } from './extract.js';
import { problemLines, type Definition } from './schema.js';

/** A schema of one record stands for a list of them. Any other describes the whole result. */
export type Validated<Schema extends z.ZodType> =
  z.input<Schema> extends Record<string, unknown> ? z.output<Schema>[] : z.output<Schema>;

/** One thing that the schema refused. */
export interface Invalid {
  rule: string;
  /** The page's address, if it has one. */
  page?: string;
  /** From 1. Absent for a single value, and for a fault of the list as a whole. */
  row?: number;
  /** Such as `price`, or `offers.0.price`. */
  field?: string;
  /** What the page had there. */
  value: unknown;
  message: string;
  /** The whole row, as it was read. */
  record?: unknown;
}

export interface ValidateOptions {
  /** Hears of each fault. With it, `extract` returns the valid rows and does not throw. */
  onInvalid?: (invalid: Invalid) => void;
}

export interface Checked<Valid> {
  /** The valid rows, or `null` for a single value that is invalid. */
  data: Valid;
  invalid: Invalid[];
}

/** Some rows did not fit the schema. The others are in `rows`. */
export class InvalidDataError<Row = unknown> extends LikewiseError {
  constructor(
    readonly invalid: Invalid[],
    readonly rows: Row[],
  ) {
    const heading = `${quote(invalid[0]!.rule)} does not fit its schema:`;
    const advice = `The valid rows (${rows.length}) are in this error's \`rows\`. Pass { onInvalid } to get them without an error.`;
    super([heading, ...problemLines(invalid, describeInvalid), ...(rows.length ? [advice] : [])].join('\n'));
  }
}

export async function validate(
  data: Data,
  schema: z.ZodType,
  where: Pick<Invalid, 'rule' | 'page'>,
): Promise<Checked<unknown>> {
  if (typeof schema?.safeParseAsync !== 'function')
    throw new LikewiseError(
      `The schema for ${quote(where.rule)} must be a zod schema, such as z.object({ title: z.string() }).`,
    );
  const invalid: Invalid[] = [];
  const check = async (own: z.ZodType, given: unknown, row?: number): Promise<unknown[]> => {
    const result = await own.safeParseAsync(withAbsences(given, own));
    for (const { path, message } of result.error?.issues ?? []) {
      const value = path.reduce<unknown>((outer, key) => (outer as Record<PropertyKey, unknown> | null)?.[key], given);
      const why =
        value === null ? 'the page does not have it. If it may be absent, add .nullable() to its schema' : message;
      invalid.push({
        ...where,
        ...(row && { row, record: given }),
        ...(path.length && { field: path.join('.') }),
        value,
        message: why,
      });
    }
    return result.success ? [result.data] : [];
  };
  if (!Array.isArray(data)) return { data: [...(await check(schema, data)), null][0], invalid };

  const { element } = schema as Partial<z.ZodArray<z.ZodType>>;
  const rows: unknown[] = [];
  for (const [i, row] of data.entries()) rows.push(...(await check(element ?? schema, row, i + 1)));
  // What the schema asks of the list itself, such as its length.
  if (element && !invalid.length && schema.def.checks?.length) await check(schema, data);
  return { data: rows, invalid };
}

/** The valid data, once every fault has been heard of. */
export function accept({ data, invalid }: Checked<unknown>, { onInvalid }: ValidateOptions = {}): unknown {
  if (invalid.length && !onInvalid) throw new InvalidDataError(invalid, Array.isArray(data) ? data : []);
  for (const fault of invalid) onInvalid!(fault);
  return data;
}

/** `https://shop.example/, row 2, field "price": …` */
export function describeInvalid({ page, row, field, value, message }: Invalid): string {
  const place = [page, row && `row ${row}`, field && `field ${quote(field)}`].filter(Boolean).join(', ');
  return `${place && `${place}: `}${message}${typeof value === 'string' ? ` (found ${quote(shorten(value, 60))})` : ''}`;
}

/** An absent value suits `.optional()` and `.default()` too, and `z.coerce` must not turn it into 0. */
function withAbsences(given: unknown, schema: z.ZodType | undefined): unknown {
  if (!schema || typeof given === 'string') return given;
  const { type, coerce, innerType, shape, element, in: first } = schema.def as Definition;
  if (given === null)
    return coerce || (/^(optional|default)$/.test(type) && !acceptsNull(innerType!)) ? undefined : null;
  if (innerType ?? first) return withAbsences(given, innerType ?? first);
  if (Array.isArray(given)) return given.map((item) => withAbsences(item, element));
  if (!shape) return given;
  return Object.fromEntries(
    Object.entries(given as object).map(([name, value]) => [name, withAbsences(value, shape[name])]),
  );
}

function acceptsNull(schema: z.ZodType): boolean {
  const { type, innerType } = schema.def as Definition;
  return type === 'nullable' || (!!innerType && acceptsNull(innerType));
}
