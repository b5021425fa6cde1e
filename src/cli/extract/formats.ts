// Writes records as text, one at a time.
import { stringify } from 'csv-stringify/sync';
import { escapeAttribute, escapeText, legalText, valueText } from '../../document/serialize.js';
import { fillTemplate, type TemplateOptions } from '../../xml/template.js';

/** What a spreadsheet would run as a formula, also in full-width signs. A plain signed number it would not. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^[+-]?\d[\d,.]*$/;
const XML_NAME = /^(?!xml)[A-Za-z_][\w.-]*$/i;

export interface Format {
  record(record: unknown): string;
  end(): string;
}

/** `fields` names the columns when there is no record to go by. A record that is a bare value goes under the first. */
export const FORMATS = { json, jsonl, csv, xml } satisfies Record<string, (fields: string[]) => Format>;

function json(): Format {
  let count = 0;
  return {
    record: (record) => `${count++ ? ',' : '['}\n  ${JSON.stringify(record)}`,
    end: () => (count ? '\n]\n' : '[]\n'),
  };
}

function jsonl(): Format {
  return { record: (record) => `${JSON.stringify(record)}\n`, end: () => '' };
}

function csv(fields: string[]): Format {
  let columns: string[] | undefined;
  const line = (cells: unknown[]): string =>
    stringify([cells.map(cellOf)], {
      record_delimiter: 'windows',
      quoted_match: /[\r\n;\t]|^$/,
      quoted_empty: cells.length === 1,
    });
  return {
    record(record) {
      const row = asRow(record, fields);
      const head = columns ? '' : line((columns = Object.keys(row)));
      return head + line(columns.map((column) => row[column]));
    },
    end: () => (columns ? '' : line(fields)),
  };
}

function cellOf(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  const text = isScalar(value) ? valueText(value) : JSON.stringify(value);
  return FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function xml(fields: string[]): Format {
  let head = '<?xml version="1.0" encoding="UTF-8"?>\n<records>\n';
  const begun = (text: string): string => {
    const whole = head + text;
    head = '';
    return whole;
  };
  return {
    record: (record) => begun(`  ${element('record', asRow(record, fields))}\n`),
    end: () => begun('</records>\n'),
  };
}

/** A list repeats its element, and a missing value has none. */
function element(name: string, value: unknown): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map((item) => element(name, item)).join('');
  const content = isScalar(value)
    ? escapeText(legalText(value))
    : Object.entries(value)
        .map(([key, inner]) => element(key, inner))
        .join('');
  return XML_NAME.test(name)
    ? `<${name}>${content}</${name}>`
    : `<field name="${escapeAttribute(legalText(name))}">${content}</field>`;
}

/** A template is filled at the end, so it holds all the records in memory. */
export function template(source: Uint8Array, options: TemplateOptions & { fields: string[] }): Format {
  // A faulty template is better known before the pages are fetched.
  fillTemplate(source, [], options);
  const rows: Record<string, unknown>[] = [];
  return {
    record(record) {
      rows.push(asRow(record, options.fields));
      return '';
    },
    end: () =>
      fillTemplate(source, rows, {
        ...options,
        fields: [...new Set([...options.fields, ...Object.keys(rows[0] ?? {})])],
      }),
  };
}

export function asRow(record: unknown, fields: string[]): Record<string, unknown> {
  return record === null || isScalar(record) ? { [fields[0]!]: record } : (record as Record<string, unknown>);
}

function isScalar(value: unknown): value is string | number | boolean | Date {
  return typeof value !== 'object' || value instanceof Date;
}
