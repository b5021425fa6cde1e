// Scrolls through tables that draw only some of their rows.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from '@playwright/test';
import type { RowText, TableText } from '../../injected/readers/tables.js';
import type { Query } from '../../resolve/query.js';
import { LikewiseError } from '../../rule/error.js';
import { requestStatus, type StatusOptions } from '../engine/client.js';
import type { Scope } from '../scope.js';
import type { Finding } from './frames.js';
import { queryHooksOf } from './query.js';

/** How many screens of rows are scrolled through: for a row, and for any text or name. */
const MOST_PAGES = { row: 400, text: 60 };
const FRAME_MS = 25;
/** How long a table may take to draw the rows that it was scrolled to. */
const DRAWING_MS = 2000;
const SUBJECT = 'the table';

/** One of the tables in a scope. */
export interface TableAt {
  scope: Scope;
  index: number;
}

/** As `look`, but it scrolls virtual tables to what they have not drawn. */
export async function search(locator: Locator, options: StatusOptions = {}): Promise<Finding[]> {
  const hooks = queryHooksOf(locator);
  const { query } = hooks.target;
  const isNthRow = query.type === 'rows';
  const findings = await hooks.look(isNthRow ? { ...options, explore: 'always' } : options);
  if (!isNthRow && (!/^(row|cell|named|text)$/.test(query.type) || findings.some(({ count }) => count)))
    return findings;
  for (const finding of findings.filter(({ hasVirtualRows }) => hasVirtualRows)) {
    const { scope } = finding;
    const lookFor = async (wanted: Query): Promise<Finding> => ({
      ...finding,
      ...(await requestStatus(scope, wanted, hooks.description, {
        reader: options.reader,
        argument: options.argument,
      })),
      query: wanted,
    });
    for (const [index, { scroll }] of (await readTables(scope)).entries()) {
      const most = /row|cell/.test(query.type) ? MOST_PAGES.row : MOST_PAGES.text;
      // A step about the whole page is rarely about the far rows of a long table.
      if (!scroll || (most === MOST_PAGES.text && scroll.pages > most && 'mainFrame' in scope)) continue;
      const found = isNthRow
        ? await lookFor({ ...query, index: undefined, offset: await scrollToRow({ scope, index }, query.index!) })
        : await scrollThrough({ scope, index }, [], most, () =>
            lookFor(finding.query).then((one) => (one.count ? one : undefined)),
          );
      if (found?.count || isNthRow) return [found!];
    }
  }
  return findings;
}

async function readTables(scope: Scope, columns: string[] = [], index?: number): Promise<TableText[]> {
  const { results } = await requestStatus(scope, { type: 'tables', index }, SUBJECT, {
    reader: 'tableText',
    argument: columns,
  });
  return results as TableText[];
}

/** Every row of a virtual table. It is left scrolled as it was. */
export async function allRows(table: TableAt, columns: string[]): Promise<RowText[]> {
  const seen = new Rows();
  await scrollThrough(table, columns, MOST_PAGES.row, ({ rows }) => void seen.add(rows));
  return seen.inOrder();
}

/** A table that is too long to scroll through may number its rows. */
export async function countRows(table: TableAt, { scroll }: TableText): Promise<number> {
  if (scroll!.pages <= MOST_PAGES.row) return (await allRows(table, [])).length;
  const first = (await scrollTo(table, 0)).rows[0]?.number;
  const end = await scrollTo(table, 'end');
  await scrollTo(table, scroll!.top);
  const last = end.rows.at(-1)?.number;
  if (first && last && end.scroll?.isAtEnd) return last - first + 1;
  throw tooLong();
}

/** Gives the row's offset, or -1 if there are not so many. */
async function scrollToRow(table: TableAt, index: number): Promise<number> {
  if (index < 0) return (await scrollTo(table, 'end')).rows.at(-1)?.offset ?? -1;
  const seen = new Rows();
  return (await scrollThrough(table, [], MOST_PAGES.row, ({ rows }) => seen.add(rows).inOrder()[index]?.offset)) ?? -1;
}

/** From the top, until `visit` gives a result. Without one, the table is scrolled back. */
async function scrollThrough<Result>(
  table: TableAt,
  columns: string[],
  mostPages: number,
  visit: (drawn: TableText) => Result | undefined | Promise<Result | undefined>,
): Promise<Result | undefined> {
  const start = (await readTables(table.scope, [], table.index))[0]?.scroll?.top ?? 0;
  let isAtEnd = false;
  for (let page = 0; page < mostPages && !isAtEnd; page++) {
    const drawn = await scrollTo(table, page ? 'next' : 0, columns);
    const result = await visit(drawn);
    if (result !== undefined) return result;
    isAtEnd = drawn.scroll?.isAtEnd ?? true;
  }
  await scrollTo(table, start);
  if (!isAtEnd) throw tooLong();
  return undefined;
}

async function scrollTo(
  { scope, index }: TableAt,
  to: number | 'next' | 'end',
  columns: string[] = [],
): Promise<TableText> {
  await requestStatus(scope, { type: 'tables', index }, SUBJECT, { reader: 'scrollRows', argument: to });
  let before = '';
  for (const deadline = Date.now() + DRAWING_MS; Date.now() < deadline;) {
    await sleep(FRAME_MS);
    const [drawn] = await readTables(scope, columns, index);
    const now = JSON.stringify(drawn);
    if (drawn?.rows.length && (drawn.scroll?.isFilled ?? true) && now === before) return drawn;
    before = now;
  }
  throw new LikewiseError(
    'The table did not draw its rows after it was scrolled, so they cannot be known. Filter it first.',
  );
}

function tooLong(): LikewiseError {
  return new LikewiseError(
    'The table draws only some of its rows and is too long to scroll through, so the rest and their count cannot be known. Filter it first.',
  );
}

/** The rows seen so far. One that was drawn twice has the same number, or nearly the same offset. */
class Rows {
  readonly #rows = new Map<number, RowText>();

  add(rows: RowText[]): this {
    for (const row of rows) {
      const place = row.number ?? row.offset ?? this.#rows.size;
      const known = row.number ? undefined : [place - 1, place + 1].find((near) => this.#rows.has(near));
      this.#rows.set(known ?? place, row);
    }
    return this;
  }

  inOrder(): RowText[] {
    return [...this.#rows].sort(([a], [b]) => a - b).map(([, row]) => row);
  }
}
