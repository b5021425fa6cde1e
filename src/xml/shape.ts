// What a zod schema says about a value's place in a document, under any wrappers.
import type { z } from 'zod';
import type { Definition } from '../extract/schema.js';

export interface Shape {
  /** The schema inside `.optional()`, `.transform()` and the like. */
  def: Definition;
  xpath?: string;
  rule?: string;
  optional?: boolean;
  nullable?: boolean;
  defaulted?: boolean;
}

export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

const shapes = new WeakMap<z.ZodType, Shape>();

export function shapeOf(schema: z.ZodType): Shape {
  if (!shapes.has(schema)) {
    const def = schema.def as Definition;
    const { xpath, rule } = (schema.meta() ?? {}) as Pick<Shape, 'xpath' | 'rule'>;
    // `z.preprocess` has its function first, and takes the text as it is.
    const inner = def.innerType ?? def.in ?? def.getter?.();
    shapes.set(schema, {
      ...(inner ? shapeOf(inner) : { def }),
      ...((xpath ?? rule) !== undefined && { xpath, rule }),
      ...(def.type === 'optional' && { optional: true }),
      ...(def.type === 'nullable' && { nullable: true }),
      ...(/^(default|prefault)$/.test(def.type) && { optional: true, defaulted: true }),
    });
  }
  return shapes.get(schema)!;
}

/** `lines[2].price`, or `the document`. */
export function fieldName(path: PropertyKey[]): string {
  const name = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return name.replace(/^\./, '') || 'the document';
}
