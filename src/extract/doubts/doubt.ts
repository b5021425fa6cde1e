// What a doubt is, and the table of values that doubts are looked for in.
import type { Hit, Reading } from '../../resolve/data/read.js';
import type { Row } from '../../resolve/data/records.js';
import type { Region } from '../../resolve/data/region.js';
import type { ValueField } from '../../rule/data.js';
import { quote } from '../../rule/error.js';
import { shorten, squeeze } from '../../tree/text.js';
import { layOut } from '../../view/text.js';

const LONGEST_QUOTE = 80;

/** Something about a result that may be wrong. */
export interface Doubt {
  /** What may be wrong, and which example would settle it. */
  message: string;
  kind: 'ambiguous' | 'left-out' | 'missing' | 'cut' | 'unlike' | 'not-a-record' | 'repeated';
  field?: string;
  /** The place of the row in the result before any schema, from 1. A record that was left out has none. */
  row?: number;
  /** What the rule reads in that record. Corrected, it is the example to give. */
  values?: Row;
}

/** A doubt with the part of the page that it is about. */
export interface PlacedDoubt extends Omit<Doubt, 'message'> {
  /** The two halves of the message. */
  fault: string;
  fix: string;
  region?: Region;
}

export interface Line {
  region: Region;
  values: Row;
  /** Its place in the result. Without one it had no field, and was dropped. */
  row?: number;
}

export interface Column {
  name: string;
  field: ValueField;
  /** One for each line. */
  hits: (Hit | undefined)[];
}

export interface Sheet {
  lines: Line[];
  columns: Column[];
  reading: Reading;
}

export function published({ fault, fix, region: _, ...rest }: PlacedDoubt): Doubt {
  return { message: `${fault} ${fix}`, ...rest };
}

export function quoted(text: string): string {
  return quote(shorten(text, LONGEST_QUOTE));
}

function quoteRegion({ root, run, item }: Region): string {
  if (item !== undefined) return shorten(JSON.stringify(item), LONGEST_QUOTE);
  return quoted(squeeze(layOut(run ?? root, { limit: LONGEST_QUOTE * 2 }).text));
}

/** `fault` is said of the first of the lines, which the others are like. */
export function doubtAbout(
  kind: Doubt['kind'],
  lines: Line[],
  fault: string,
  field?: string,
  fix = 'Give that record as an example.',
): PlacedDoubt {
  const { region, values, row } = lines[0]!;
  const which = `${row ? `Row ${row}` : 'A record that is left out'} (${quoteRegion(region)})`;
  const more = lines.length > 1 ? ` The same goes for ${lines.length - 1} more.` : '';
  return {
    fault: `${which} ${fault}.${more}`,
    fix,
    kind,
    ...(field && { field }),
    ...(row && { row }),
    values,
    region,
  };
}
