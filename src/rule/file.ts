// A rule as the text of its file.
import stringify from 'json-stringify-pretty-compact';
import { z } from 'zod';
import { FORMAT_VERSION } from './common.js';
import { parseJsonFile } from './json.js';
import { ruleSchema, type Rule } from './rule.js';

const LINE_WIDTH = 120;

const fileSchema = z
  .looseObject({
    version: z.number().max(FORMAT_VERSION, 'a newer Likewise wrote this file. Run `npm install likewise@latest`.'),
  })
  .pipe(ruleSchema as z.ZodType<Rule, { version: number }>);

export function parseRule(bytes: Uint8Array, file: string): Rule {
  return parseJsonFile(bytes, file, fileSchema);
}

/** The schema sets the order of the keys, so that the same rule is always the same text. */
export function printRule(rule: Rule): string {
  return `${stringify(ruleSchema.parse(rule), { maxLength: LINE_WIDTH })}\n`;
}
