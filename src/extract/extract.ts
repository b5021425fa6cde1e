// Reads a rule's data from a document. The same code runs in a page and in Node.
import { healValue } from '../heal/data/value.js';
import { readValue } from '../resolve/data/read.js';
import type { Row } from '../resolve/data/records.js';
import type { Region } from '../resolve/data/region.js';
import { readText } from '../view/text.js';
import { findExact, findHealed, type Healed } from '../heal/index.js';
import type { Learned } from '../rule/common.js';
import { LikewiseError } from '../rule/error.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import { documentOf, type Root } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { disagreementIn, published, type Doubt } from './doubts/index.js';
import { readRecords, type Note } from './records.js';

export type { Doubt, Row };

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
  doubts: Doubt[];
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
  if (rule.kind === 'record') {
    const { data, doubts } = readRecords(rule, root, reading, heal ? note : undefined);
    return { data, heals, doubts: doubts.map(published) };
  }
  if (rule.kind === 'value') {
    const region: Region = { root, page: true };
    const value = readValue(rule, region, reading)?.value;
    const data = value ?? (heal ? note(healValue(rule, [region], reading))?.values[0] : null) ?? null;
    const doubt = data === null && disagreementIn(rule, region, reading);
    return { data, heals, doubts: doubt ? [published(doubt)] : [] };
  }
  let found = findExact(rule, root, values);
  if (!found.length && heal) found = note(findHealed(rule, root, values))?.elements ?? [];
  if (rule.kind === 'list') return { data: found.map((element) => readText(element)), heals, doubts: [] };
  if (found.length > 1)
    throw new LikewiseError(
      `The rule finds ${found.slice(0, 3).map(previewOf).join(' and ')}. Narrow the scope to one.`,
    );
  return { data: found[0] ? readText(found[0]) : null, heals, doubts: [] };
}
