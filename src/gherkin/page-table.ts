// Reads the rows of a table on the page.
import type { TableText } from '../injected/table-text.js';
import { readEach } from '../playwright/engine/client.js';
import type { Scope } from '../playwright/session.js';

const TABLE = ':is(table, [role=table], [role=grid], [role=treegrid])';

/** The rows of the one table in the scope that has these columns, cut down to them; or why there is no such table. */
export async function readTable(scope: Scope, columns: string[]): Promise<string[][] | string> {
  const tables = await tablesIn(scope);
  const fitting = tables.flatMap(({ headings, rows }) => {
    const places = columns.map((column) => headings.flatMap((texts, x) => (heads(texts, column) ? x : [])));
    return places.every((xs) => xs.length === 1) ? [rows.map((row) => places.map(([x]) => row[x!] ?? ''))] : [];
  });
  // A fixed header is often a table of its own, with no rows.
  const filled = fitting.filter((rows) => rows.length);
  if (filled.length > 1) return `${filled.length} tables fit. Name one, or add a scope.`;
  if (fitting.length) return filled[0] ?? [];
  const found = tables.map(({ headings }) => `| ${headings.map((texts) => texts.join(' ')).join(' | ')} |`);
  return found.length ? `No table has each of these columns once. Found: ${found.join(' and ')}` : 'There is no table.';
}

/** Style sheets change the case of headings, and sort marks come and go. */
function heads(texts: string[], column: string): boolean {
  const plain = (text: string): string =>
    text
      .replace(/[\u2190-\u21ff\u25b2-\u25c0]/g, '')
      .trim()
      .toLowerCase();
  return [texts.at(-1) ?? '', texts.join(' ')].map(plain).includes(plain(column));
}

async function tablesIn(scope: Scope): Promise<TableText[]> {
  const tables = scope.locator(`:scope${TABLE}, ${TABLE}`).filter({ visible: true }).describe('the tables');
  return (await tables.count()) ? readEach(tables, 'tableText') : [];
}
