// A rule, or a remembered page, as the text of its file.
import stringify from 'json-stringify-pretty-compact';
import { z } from 'zod';
import { FORMAT_VERSION } from './common.js';
import { parseJsonFile } from './json.js';
import { outlinePlacesIn } from './outline.js';
import { rememberedPageSchema, type RememberedPage } from './remembered.js';
import { ruleSchema, type Rule } from './rule.js';

const LINE_WIDTH = 120;

const fileSchema = withVersionCheck(ruleSchema);
const pageFileSchema = withVersionCheck(rememberedPageSchema);

export function parseRule(bytes: Uint8Array, file: string): Rule {
  return parseJsonFile(bytes, file, fileSchema);
}

/** The schema sets the order of the keys, so that the same rule is always the same text. */
export function printRule(rule: Rule): string {
  return print(ruleSchema.parse(rule));
}

export function parseRememberedPage(bytes: Uint8Array, file: string): RememberedPage {
  return parseJsonFile(bytes, file, pageFileSchema);
}

export function printRememberedPage(page: RememberedPage): string {
  return print(rememberedPageSchema.parse(page));
}

/** A rule from a learner is the same as its stored form, whichever outline of its page that names. */
export function isSameRule(one: Rule | undefined, other: Rule | undefined): boolean {
  return !!one && !!other && printRule(withBlankOutlines(one)) === printRule(withBlankOutlines(other));
}

export function withBlankOutlines<Part>(part: Part): Part {
  const copy = structuredClone(part);
  for (const place of outlinePlacesIn(copy)) Object.assign(place, { outline: '', line: 0 });
  return copy;
}

function print(content: object): string {
  return `${stringify(content, { maxLength: LINE_WIDTH })}\n`;
}

function withVersionCheck<Content>(schema: z.ZodType<Content>): z.ZodType<Content> {
  const version = z
    .number()
    .max(FORMAT_VERSION, 'a newer Likewise wrote this file. Run `npm install likewise@latest`.');
  return z.looseObject({ version }).pipe(schema as z.ZodType<Content, { version: number }>);
}
