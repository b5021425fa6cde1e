// A heal, as tests and reports see it.
import { z } from 'zod';
import { quote } from '../../rule/error.js';
import { ruleSchema } from '../../rule/rule.js';
import { publicAddress } from '../../tree/redact.js';
import { append } from '../../tree/collections.js';

/** The name of the annotation, and of the attachment that carries a `HealRecord` to reporters. */
export const HEAL_ANNOTATION = 'healed';
export const HEAL_ATTACHMENT = 'likewise-heal.json';

/** A rule missed, and what it meant was found by similarity. */
export interface Heal {
  /** The rule's name, or the field's caption. */
  name: string;
  /** The target as recorded, in a few words. */
  recorded: string;
  /** What was taken for it. */
  found: string;
  /** The evidence for and against. */
  reasons: string[];
  /** From 0 to 1. */
  confidence: number;
  /** The page, without credentials, query, fragment or tokens. */
  url: string;
}

export const healSchema = z.object({
  name: z.string(),
  recorded: z.string(),
  found: z.string(),
  reasons: z.array(z.string()),
  confidence: z.number(),
  url: z.string().overwrite(publicAddress),
}) satisfies z.ZodType<Heal>;

export const healRecordSchema = healSchema.extend({
  test: z.string(),
  /** The rule as it was, and with the healed element as a further example. `dir` starts from the project's folder. */
  change: z.object({ dir: z.string(), before: ruleSchema, after: ruleSchema }).optional(),
  /** Why there is no `change`. */
  obstacle: z.string().optional(),
});

/** A heal as it is kept after its test. */
export type HealRecord = z.infer<typeof healRecordSchema>;

export function healInBrief({ name, recorded, found, confidence }: Heal): string {
  return `${quote(name)}: recorded ${recorded}, found ${found} (${percent(confidence)} sure)`;
}

export function healInFull({ name, recorded, found, reasons, confidence, url }: Heal): string {
  return [
    `${quote(name)} was healed on ${url}`,
    `  recorded  ${recorded}`,
    `  found     ${found}`,
    `  sure      ${percent(confidence)}`,
    ...reasons.map((reason, i) => `  ${i ? '   ' : 'why'}       ${reason}`),
  ]
    .map(printable)
    .join('\n');
}

/** One group for each rule and what was found for it, in an order that does not depend on which worker was first. */
export function groupHeals<Kept extends HealRecord>(records: Kept[]): Kept[][] {
  const groups = new Map<string, Kept[]>();
  const keyOf = ({ name, found }: Heal): string => `${name}\n${found}`;
  for (const record of records.toSorted((a, b) =>
    `${keyOf(a)}\n${a.test}`.localeCompare(`${keyOf(b)}\n${b.test}`, 'en'),
  ))
    append(groups, keyOf(record), record);
  return [...groups.values()];
}

/** Text from a page must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}
