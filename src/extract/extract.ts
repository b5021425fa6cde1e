// Reads a rule's data from a document. The same code runs in a page and in Node.
import { healValue } from '../heal/data/value.js';
import { readValue, type Reading } from '../resolve/data/read.js';
import { isFilled, readRow, type Row } from '../resolve/data/records.js';
import type { Region } from '../resolve/data/region.js';
import { readText } from '../view/text.js';
import { healData, recordsOf } from '../heal/data/index.js';
import { findExact, findHealed, type Healed } from '../heal/index.js';
import type { Learned } from '../rule/common.js';
import type { RecordRule, ValueField } from '../rule/data.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import { documentOf, type Root } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { healBySlot, outlastsTags } from '../heal/data/slots.js';

export type { Row };

/** `string | null` from a value or element rule, `string[]` from a list rule, `Row[]` from a record rule. */
export type Data = string | null | string[] | Row[];

/** What was found by other means than the rule's own. */
export interface DataHeal extends Omit<Healed, 'elements'> {
  /** The field of a record rule, unless the records themselves were lost. */
  field?: string;
}

export interface Extracted {
  data: Data;
  heals: DataHeal[];
}

export interface ExtractSettings {
  heal?: boolean;
  values?: HoleValues;
}

export function extractFrom(rule: Learned<Rule>, root: Root, { heal, values }: ExtractSettings = {}): Extracted {
  const reading = { base: documentOf(root).baseURI };
  const heals: DataHeal[] = [];
  const note: Note = (healed, field) => {
    if (healed) {
      const { confidence, recorded, found, reasons } = healed;
      heals.push({ ...(field && { field }), confidence, recorded, found, reasons });
    }
    return healed;
  };
  if (rule.kind === 'field')
    throw new LikewiseError(
      'A field rule finds controls, and holds no data. Read one with `rules.field(…).inputValue()`.',
    );
  if (rule.kind === 'record') return { data: readRecords(rule, root, reading, heal ? note : undefined), heals };
  if (rule.kind === 'value') {
    const region: Region = { root, page: true };
    const value = readValue(rule, region, reading)?.value;
    return { data: value ?? (heal ? note(healValue(rule, [region], reading))?.values[0] : null) ?? null, heals };
  }
  let found = findExact(rule, root, values);
  if (!found.length && heal) found = note(findHealed(rule, root, values))?.elements ?? [];
  if (rule.kind === 'list') return { data: found.map((element) => readText(element)), heals };
  if (found.length > 1)
    throw new LikewiseError(
      `The rule finds ${found.slice(0, 3).map(previewOf).join(' and ')}. Narrow the scope to one.`,
    );
  return { data: found[0] ? readText(found[0]) : null, heals };
}

type Note = <Found extends Healed | undefined>(healed: Found, field?: string) => Found;

function readRecords(rule: Learned<RecordRule>, root: Root, reading: Reading, note?: Note): Row[] {
  let regions = recordsOf(rule, root);
  const healed = !regions.length && note ? healData(rule, root) : undefined;
  if (healed) regions = recordsOf(rule, root, healed.elements);
  const rows = regions.map((region) => readRow(rule.fields, region, reading));

  if (healed?.hasOtherTags)
    for (const [name, field] of Object.entries(rule.fields)) {
      const values = rows.map((row) => row[name] as string | null);
      if (!outlastsTags(field as ValueField, values)) for (const row of rows) row[name] = null;
    }

  // A field that some records lack is optional. One that all of them lack may have been renamed.
  const filled = rows.flatMap((row, i) => (isFilled(row) ? i : []));
  const tried = filled.length ? filled : [...rows.keys()];
  const lost = (): [string, ValueField][] =>
    Object.entries(rule.fields).flatMap(([name, field]) =>
      'ways' in field && rows.every((row) => row[name] === null) ? [[name, field]] : [],
    );
  for (const [name, field] of note ? lost() : []) {
    const within = tried.map((i) => regions[i]!);
    const rebuilt = healed && {
      regions: within,
      rows: tried.map((i) => rows[i]!),
      fingerprints: rule.container?.fingerprints ?? [],
      rivals: lost().flatMap(([other, own]) => (other === name ? [] : own)),
    };
    const found =
      healValue(healed?.hasOtherTags ? { ...field, spare: [] } : field, within, reading) ??
      (rebuilt && healBySlot(field, rebuilt));
    const isTaken = (value: string | null, at: number): boolean =>
      value !== null && Object.values(rows[tried[at]!]!).includes(value);
    if (!found || found.values.some(isTaken)) continue;
    for (const [at, value] of note!(found, name).values.entries()) rows[tried[at]!]![name] = value;
  }
  const records = rows.filter(isFilled);
  if (!healed || !records.length) return records;
  const missing = lost()
    .map(([name]) => quote(name))
    .join(', ');
  note!({ ...healed, found: `${healed.found}${missing && `, without ${missing}`}` });
  return records;
}
