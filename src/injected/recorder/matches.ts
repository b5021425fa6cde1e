// What a rule finds in this document, as elements to light up and as words for the panel.
import { doubtsAbout, type Sheet } from '../../extract/doubts/index.js';
import { sheetOf } from '../../extract/records.js';
import { listFields, type Field } from '../../resolve/captions/index.js';
import { readValue } from '../../resolve/data/read.js';
import type { Datum, Row } from '../../resolve/data/records.js';
import type { Region } from '../../resolve/data/region.js';
import { recordsOf } from '../../heal/data/index.js';
import { findExact } from '../../heal/index.js';
import { findAll } from '../../resolve/match.js';
import type { Learned } from '../../rule/common.js';
import type { RecordRule } from '../../rule/data.js';
import type { FieldRule } from '../../rule/field.js';
import type { Rule } from '../../rule/rule.js';
import { shorten } from '../../tree/text.js';
import { labelOf } from './choices.js';
import { ruleOf } from './draft.js';
import type { Draft, Findings } from './protocol.js';

const MOST_ROWS = 50;
const LONGEST_CELL = 120;

export interface Matches {
  /** Each lit element, with the words to show on it. */
  lit: Map<Element, string>;
  /** For a record rule: the records that the lit values belong to. */
  table: TableRow[];
  /** The record whose example would settle the first doubt. */
  doubted?: Region;
  findings: Findings;
}

export interface TableRow {
  region: Region;
  data: Row;
  cells: { column: string; element: Element }[];
}

export function matchesOf(draft?: Draft): Matches {
  const rule = draft && document.documentElement ? ruleOf(draft) : undefined;
  const matches = (lit: [Element, string][], rows: string[][], table?: TableRow[]): Matches => ({
    lit: new Map(lit),
    table: table ?? [],
    findings: { count: (table ?? lit).length, rows },
  });
  if (!rule) return matches([], []);
  if (rule.kind === 'field') {
    const fields = fieldsOf(rule);
    return matches(
      fields.map(({ control, caption }) => [control, caption]),
      fields.map(({ caption }) => [caption]),
    );
  }
  if (rule.kind === 'value') {
    const hit = readValue(rule, { root: document, page: true }, { base: document.baseURI });
    return hit ? matches([[hit.element, '']], [[cellText(hit.value)]]) : matches([], []);
  }
  if (rule.kind === 'record') {
    const sheet = readSheet(rule);
    const table = rowsOf(sheet);
    const [doubt] = doubtsAbout(rule, document, sheet);
    const found = matches(
      table.flatMap(({ cells }) => cells.map(({ element }): [Element, string] => [element, ''])),
      table.slice(0, MOST_ROWS).map(({ data }) => Object.values(data).map(cellText)),
      table,
    );
    return { ...found, doubted: doubt?.region, findings: { ...found.findings, doubt: doubt?.fault } };
  }
  // With its holes open, a rule stands for one element in each row.
  const found = draft!.holes.length ? findAll(rule.selectors[0]!, document) : findExact(rule, document);
  return matches(
    found.map((element) => [element, '']),
    found.slice(0, MOST_ROWS).map((element) => [labelOf(element)]),
  );
}

/** Without a rule, the fields that need none. */
export function fieldsOf(rule: Learned<Rule> | undefined): Field[] {
  return listFields(document, rule?.kind === 'field' ? [rule as FieldRule] : []);
}

export function tableOf(rule: Learned<RecordRule>): TableRow[] {
  return rowsOf(readSheet(rule));
}

function readSheet(rule: Learned<RecordRule>): Sheet {
  return sheetOf(rule, recordsOf(rule, document), { base: document.baseURI });
}

function rowsOf({ lines, columns }: Sheet): TableRow[] {
  return lines.flatMap(({ region, values, row }, i) => {
    const cells = columns.flatMap(({ name, hits }) => (hits[i] ? { column: name, element: hits[i].element } : []));
    return row ? { region, data: values, cells } : [];
  });
}

function cellText(datum: Datum): string {
  return shorten(typeof datum === 'string' ? datum : datum ? JSON.stringify(datum) : '', LONGEST_CELL);
}
