// Reads the rows of a table on the page.
import type { TableText } from '../injected/readers/tables.js';
import { lookAround } from '../playwright/locator/frames.js';
import { allRows, countRows, type TableAt } from '../playwright/locator/virtual.js';
import type { Scope } from '../playwright/scope.js';

type Found = TableAt & { text: TableText };

/** The rows of the one table in the scope that has these columns, cut down to them; or why there is no such table. */
export async function readTable(scope: Scope, columns: string[]): Promise<string[][] | string> {
  const table = await findTable(scope, columns);
  if (typeof table === 'string') return table;
  return (table.text.scroll ? await allRows(table, columns) : table.text.rows).map(({ cells }) => cells);
}

/** The number of rows of the one table in the scope, or why there is no such table. */
export async function countTable(scope: Scope): Promise<number | string> {
  const table = await findTable(scope, []);
  if (typeof table === 'string') return table;
  return table.text.scroll ? countRows(table, table.text) : table.text.rows.length;
}

async function findTable(outer: Scope, columns: string[]): Promise<Found | string> {
  const findings = await lookAround(outer, { type: 'tables' }, 'the tables', {
    reader: 'tableText',
    argument: columns,
    explore: 'always',
  });
  const tables = findings.flatMap(({ scope, results }) =>
    (results as TableText[]).map((text, index): Found => ({ scope, index, text })),
  );
  // The page's own tables come before those of its frames, and tables of data before those that only lay out.
  const fitting = [({ scope }: Found) => scope === outer, ({ text }: Found) => text.headings.some(Boolean)].reduce(
    (left, isBetter) => (left.some(isBetter) ? left.filter(isBetter) : left),
    tables.filter(({ text }) => text.fits),
  );
  if (fitting.length > 1) return `${fitting.length} tables fit. Name one, or add a scope.`;
  if (fitting[0]) return fitting[0];
  const found = tables.map(({ text }) => `| ${text.headings.join(' | ')} |`);
  return found.length ? `No table has each of these columns once. Found: ${found.join(' and ')}` : 'There is no table.';
}
