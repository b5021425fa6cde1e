// A heal, as tests and reports see it.
import { z } from 'zod';
import type { DataHeal } from '../../extract/extract.js';
import { quote } from '../../rule/error.js';
import { thingNameSchema, type ThingName } from '../../rule/remembered.js';
import { ruleSchema, type Rule } from '../../rule/rule.js';
import { append } from '../../tree/collections.js';
import { publicAddress } from '../../tree/redact.js';
import { namePlaceSchema, type NamePlace } from '../feature-text.js';
import { shown } from '../files.js';

/** The name of the annotation, and of the attachment that carries a `HealRecord` to reporters. */
export const HEAL_ANNOTATION = 'healed';
export const HEAL_ATTACHMENT = 'likewise-heal.json';

/** A rule or a remembered name missed, and what it meant was found by similarity. */
export interface Heal {
  /** The rule's name, the field's caption, or the remembered name. */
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

export interface RuleChange {
  before: Rule;
  after: Rule;
}

/** A remembered name, and the words that find its thing now. */
export interface Rewording {
  /** The key of the page. */
  page: string;
  thing: ThingName;
  /** Absent if no words find just that thing. */
  to?: string;
  /** The steps that name it. There are none if it is named in code. */
  places: NamePlace[];
}

/** What came of learning a heal as a further example, or of finding its new words. */
export interface HealLesson {
  change?: RuleChange;
  rewording?: Rewording;
  /** Why there is neither. */
  obstacle?: string;
}

export const NOT_EXACT: HealLesson = {
  obstacle: 'As a further example it does not make the rule exact. Learn the rule again on the new page.',
};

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
  rewording: z
    .object({
      dir: z.string(),
      page: z.string(),
      thing: thingNameSchema,
      to: z.string().optional(),
      places: z.array(namePlaceSchema),
    })
    .optional(),
  /** Why there is neither. */
  obstacle: z.string().optional(),
  /** Set if it was not sure enough to be taken, so that its step failed: its place among the candidates, from 1. */
  proposal: z.int().positive().optional(),
  /** A PNG of the element in its place, in base64. */
  picture: z.base64().optional(),
});

/** A heal as it is kept after its test. */
export type HealRecord = z.infer<typeof healRecordSchema>;

/** `dir` is the folder of the rule, and `root` the project's. */
export function changeRecordOf(
  { change, rewording, obstacle }: HealLesson,
  root: string,
  dir?: string,
): Pick<HealRecord, 'change' | 'rewording' | 'obstacle'> {
  if (rewording && dir) {
    const places = rewording.places.map((place) => ({ ...place, file: shown(place.file, root) }));
    return { rewording: { ...rewording, dir: shown(dir, root), places } };
  }
  return change && dir ? { change: { dir: shown(dir, root), ...change } } : { obstacle };
}

/** The heal of a record's field goes by the rule's name. */
export function healOfData({ field, ...heal }: DataHeal, name: string, url: string): Heal {
  return { ...heal, name, url, recorded: field ? `${field}: ${heal.recorded}` : heal.recorded };
}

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

/** The candidates of one rule, numbered as `--candidate` counts them. */
export function proposalsInFull(candidates: Heal[]): string {
  const { name, recorded, url } = candidates[0]!;
  return [
    `${quote(name)} was not found on ${url}`,
    `  recorded  ${recorded}`,
    ...candidates.flatMap(({ found, confidence, reasons }, i) => [
      `  ${`${i + 1}.`.padEnd(10)}${found} (${sureness(confidence)})`,
      ...reasons.map((reason) => `              ${reason}`),
    ]),
  ]
    .map(printable)
    .join('\n');
}

/** For each rule, its candidates, the likeliest first. Each candidate is a group of `groupHeals`. */
export function groupProposals<Kept extends HealRecord>(records: Kept[]): Kept[][][] {
  const byName = new Map<string, Kept[][]>();
  for (const group of groupHeals(records)) append(byName, group[0]!.name, group);
  return [...byName.values()].map((groups) =>
    groups.sort((a, b) => b[0]!.confidence - a[0]!.confidence || a[0]!.proposal! - b[0]!.proposal!),
  );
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

export function sureness(confidence: number): string {
  return confidence ? `${percent(confidence)} sure` : 'a guess';
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}
