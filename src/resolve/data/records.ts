// Reads the fields of records.
import type { Field, Fields } from '../../rule/data.js';
import { followKeys } from './json.js';
import { hitsOf, readValue, type Reading } from './read.js';
import { locate, regionsOf, type Region } from './region.js';

export type Datum = string | null | string[] | Row | Row[];

/** One record. A field that it lacks is `null`, or an empty list. */
export interface Row {
  [field: string]: Datum;
}

export function readRow(fields: Fields, region: Region, reading: Reading): Row {
  const row: Row = {};
  for (const name of Object.keys(fields)) row[name] = readField(fields[name]!, region, reading);
  return row;
}

export function readField(field: Field, region: Region, reading: Reading): Datum {
  if ('ways' in field) return readValue(field, region, reading)?.value ?? null;
  if ('each' in field) return hitsOf(field.each, region, reading).map(({ value }) => value);
  const { items, span, json, fields } = field;
  if (!items && !json) return readRow(fields, region, reading);
  const inner = json
    ? followKeys(region.item, json).map((item) => ({ root: region.root, item }))
    : regionsOf(locate(items!, region), span, region);
  return inner.map((item) => readRow(fields, item, reading)).filter(isFilled);
}

/** What has none of the fields, such as a heading row or a spacer, is not a record. */
export function isFilled(datum: Datum): boolean {
  return typeof datum === 'string' || (datum !== null && Object.values(datum).some(isFilled));
}
