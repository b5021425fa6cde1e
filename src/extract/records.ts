// Reads the rows of a record rule, heals what is lost, and says what is in doubt.
import { healData, recordsOf } from '../heal/data/index.js';
import type { HealedRecords } from '../heal/data/redesign.js';
import { healBySlot, outlastsTags } from '../heal/data/slots.js';
import { healValue } from '../heal/data/value.js';
import type { Healed } from '../heal/index.js';
import { readValue, type Reading } from '../resolve/data/read.js';
import { isFilled, readField, type Row } from '../resolve/data/records.js';
import type { Region } from '../resolve/data/region.js';
import type { Learned } from '../rule/common.js';
import type { RecordRule, ValueField } from '../rule/data.js';
import { quote } from '../rule/error.js';
import type { Root } from '../tree/nodes.js';
import { doubtsAbout, type Column, type Line, type PlacedDoubt, type Sheet } from './doubts/index.js';

/** Hears of a heal, and hands it back. */
export type Note = <Found extends Healed | undefined>(healed: Found, field?: string) => Found;

type Rule = Learned<RecordRule>;

/** Without `note`, nothing is healed. */
export function readRecords(
  rule: Rule,
  root: Root,
  reading: Reading,
  note?: Note,
): { data: Row[]; doubts: PlacedDoubt[] } {
  let regions = recordsOf(rule, root);
  const healed = !regions.length && note ? healData(rule, root) : undefined;
  if (healed) regions = recordsOf(rule, root, healed.elements);
  const sheet = sheetOf(rule, regions, reading);
  const rows = sheet.lines.map(({ values }) => values);
  if (note) healFields(rule, { regions, rows, healed }, reading, note);

  const data = rows.filter(isFilled);
  // A heal is reported already, and what the rule remembers of its page no longer holds.
  if (!healed) return { data, doubts: doubtsAbout(rule, root, sheet) };
  const missing = lostFields(rule, rows)
    .map(([name]) => quote(name))
    .join(', ');
  if (data.length) note!({ ...healed, found: `${healed.found}${missing && `, without ${missing}`}` });
  return { data, doubts: [] };
}

/** What the rule reads in each region, and where it reads it. */
export function sheetOf({ fields }: Rule, regions: Region[], reading: Reading): Sheet {
  const lines = regions.map((region): Line => ({ region, values: {}, row: undefined }));
  const columns: Column[] = [];
  for (const [name, field] of Object.entries(fields)) {
    if (!('ways' in field)) for (const { region, values } of lines) values[name] = readField(field, region, reading);
    else {
      const hits = regions.map((region) => readValue(field, region, reading));
      columns.push({ name, field, hits });
      lines.forEach(({ values }, i) => (values[name] = hits[i]?.value ?? null));
    }
  }
  lines.filter(({ values }) => isFilled(values)).forEach((line, i) => (line.row = i + 1));
  return { lines, columns, reading };
}

interface Read {
  regions: Region[];
  rows: Row[];
  healed?: HealedRecords;
}

function healFields(rule: Rule, { regions, rows, healed }: Read, reading: Reading, note: Note): void {
  if (healed?.hasOtherTags)
    for (const [name, field] of Object.entries(rule.fields)) {
      const values = rows.map((row) => row[name] as string | null);
      if (!outlastsTags(field as ValueField, values)) for (const row of rows) row[name] = null;
    }

  // A field that some records lack is optional. One that all of them lack may have been renamed.
  const filled = rows.flatMap((row, i) => (isFilled(row) ? i : []));
  const tried = filled.length ? filled : [...rows.keys()];
  const lost = (): [string, ValueField][] => lostFields(rule, rows);
  for (const [name, field] of lost()) {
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
    for (const [at, value] of note(found, name).values.entries()) rows[tried[at]!]![name] = value;
  }
}

function lostFields({ fields }: Rule, rows: Row[]): [string, ValueField][] {
  return Object.entries(fields).flatMap(([name, field]) =>
    'ways' in field && rows.every((row) => row[name] === null) ? [[name, field]] : [],
  );
}
