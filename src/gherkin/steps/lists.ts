// Steps that check lists and tables. All of them retry.
import { isDeepStrictEqual } from 'node:util';
import type { Locator } from '@playwright/test';
import type { Scope } from '../../playwright/session.js';
import { counted } from '../../rule/error.js';
import { countShown, expectAbsent, expectThat, readBest, type Complaint } from '../assert.js';
import { step, type StepDefinition } from '../definition.js';
import { countTable, readTable } from '../page-table.js';
import { READY, whyMissed } from '../reach.js';
import type { StepContext } from '../scenario.js';
import { columnOf } from '../tables.js';

const ROWS = '\n| Product | Quantity |\n| Flubber | 2        |';
const LISTED_LINES = 30;

export const listSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: 'I should see {int} {string}',
    args: ['number', 'element'],
    purpose: 'count',
    absence: ([count]) => count === 0,
    doc: 'Counts the visible members of a list rule, or the elements of this name.',
    example: 'I should see 6 "products"',
    run(context, wanted, elements) {
      const check = async (things: Locator): Promise<Complaint | undefined> => {
        const count = await countShown(things);
        if (count === wanted) return undefined;
        return async () =>
          `You should see ${wanted} of ${elements.description()}, but see ${count}.${count ? '' : `\n${await whyMissed(elements)}`}`;
      };
      return wanted
        ? expectThat(context, elements.description()!, () => check(elements))
        : expectAbsent(context, elements, check);
    },
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should list:',
    args: ['section', 'table'],
    doc: 'Checks all the members of a list rule, or the items of the list under a heading, in order.',
    example: '"product names" should list:\n| Flubber |\n| Slinky  |',
    run: (context, list, table) =>
      expectLines(context, `What ${list.description()} holds`, () => itemsIn(list), columnOf(table), 'all'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should include:',
    args: ['section', 'table'],
    doc: 'Checks some of the members or items, in any order.',
    example: '"product names" should include:\n| Slinky |',
    run: (context, list, table) =>
      expectLines(context, `What ${list.description()} holds`, () => itemsIn(list), columnOf(table), 'some'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should have rows:',
    args: ['section', 'table'],
    ready: READY.present,
    doc: 'Checks all the rows of a table, in order. The first line names the columns to compare.',
    example: `"Cart" table should have rows:${ROWS}`,
    run: (context, table, rows) => expectRows(context, table, rows, 'all'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should include rows:',
    args: ['section', 'table'],
    ready: READY.present,
    doc: 'Checks some of the rows of a table, in any order.',
    example: `"Cart" table should include rows:${ROWS}`,
    run: (context, table, rows) => expectRows(context, table, rows, 'some'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should have {int} row(s)',
    args: ['section', 'number'],
    ready: READY.present,
    doc: 'Counts the rows of a table, without its headings, footer and notices.',
    example: '"Cart" table should have 2 rows',
    run: (context, table, wanted) =>
      expectThat(context, `The rows of ${table.description()}`, async () => {
        const count = await countTable(table);
        if (count === wanted) return undefined;
        return `The table of ${table.description()} should have ${counted(wanted, 'row')}${typeof count === 'string' ? `. ${count}` : `, but has ${count}.`}`;
      }),
  }),
  step({
    keyword: 'Then',
    pattern: 'the table should have rows:',
    args: ['table'],
    scoped: true,
    doc: 'Checks all the rows of the one table that has these columns.',
    example: `the table should have rows:${ROWS}`,
    run: (context, rows) => expectRows(context, context.scope, rows, 'all'),
  }),
];

/** One element with list items in it stands for those items. */
async function itemsIn(list: Locator): Promise<string[] | string> {
  const found = await readBest(list, 'itemsOf');
  if (!found.length) return whyMissed(list);
  return found.length === 1 && found[0]!.items.length ? found[0]!.items : found.flatMap(({ members }) => members);
}

function expectRows(
  context: StepContext,
  scope: Scope,
  [columns = [], ...rows]: string[][],
  which: 'all' | 'some',
): Promise<void> {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const read = async (): Promise<string | string[]> => {
    const found = await readTable(scope, columns);
    return typeof found === 'string' ? found : found.map(line);
  };
  return expectLines(context, `The rows under ${line(columns)}`, read, rows.map(line), which);
}

/** `read` gives the lines, or why there are none. */
function expectLines(
  context: StepContext,
  subject: string,
  read: () => Promise<string[] | string>,
  wanted: string[],
  which: 'all' | 'some',
): Promise<void> {
  return expectThat(context, subject, async () => {
    const found = await read();
    if (typeof found === 'string') return `${subject}: ${found}`;
    const lacking = wanted.filter((line) => !found.includes(line));
    if (which === 'all' ? isDeepStrictEqual(found, wanted) : !lacking.length) return undefined;
    const list = (lines: string[]): string =>
      lines
        .slice(0, LISTED_LINES)
        .map((line) => `\n  ${line}`)
        .join('') + (lines.length > LISTED_LINES ? `\n  and ${lines.length - LISTED_LINES} more` : '') || ' nothing';
    return `${subject}\n${which === 'all' ? `Expected:${list(wanted)}` : `Missing:${list(lacking)}`}\nFound:${list(found)}`;
  });
}
