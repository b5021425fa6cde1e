// What validating and binding both need of a zod schema: its definition, and a short list of what it refused.
import type { z } from 'zod';

const PROBLEMS_LISTED = 10;

/** The parts of `schema.def` that are read, whatever the type. */
export interface Definition {
  type: string;
  coerce?: boolean;
  innerType?: z.ZodType;
  in?: z.ZodType;
  getter?: () => z.ZodType;
  element?: z.ZodType;
  shape?: Record<string, z.ZodType>;
  options?: z.ZodType[];
  values?: unknown[];
  entries?: Record<string, unknown>;
}

/** An indented line for each of the first few, and one for how many more there are. */
export function problemLines<Problem>(problems: Problem[], describe: (problem: Problem) => string): string[] {
  const more = problems.length > PROBLEMS_LISTED ? [`and ${problems.length - PROBLEMS_LISTED} more`] : [];
  return [...problems.slice(0, PROBLEMS_LISTED).map(describe), ...more].map((line) => `  ${line}`);
}
