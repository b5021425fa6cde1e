// Turns a document's text into the type that a schema asks for.
import type { Definition } from '../extract/schema.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Text that is not of the type stays text, so that the schema refuses it. */
export function convert(text: string, { type, values, entries }: Definition): unknown {
  const bare = text.trim();
  switch (type) {
    case 'number':
      return NUMBER.test(bare) ? Number(bare) : text;
    case 'bigint':
      return /^[+-]?\d+$/.test(bare) ? BigInt(bare) : text;
    case 'boolean':
      return BOOLEANS.get(bare) ?? text;
    case 'date':
      return dateFrom(bare) ?? text;
    case 'literal':
    case 'enum':
      return (values ?? Object.values(entries!)).find((value) => [text, bare].includes(String(value))) ?? text;
    default:
      return text;
  }
}

/** ISO 8601 or a feed's RFC 822: `Date` alone would guess at 03/04/2025, and take 30 February for 2 March. */
function dateFrom(text: string): Date | undefined {
  const day = /^([+-]\d\d)?\d{4}-\d\d-\d\d(?=T|$)/.exec(text)?.[0];
  if (day ? !new Date(day).toJSON()?.startsWith(day) : !/^(\w{3}, )?\d\d? [A-Za-z]{3} \d{4} \d/.test(text))
    return undefined;
  // A time without a zone must not depend on the machine that reads it.
  const date = new Date(day && /T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
