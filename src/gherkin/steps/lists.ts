// Steps that check lists and tables. All of them retry.
import type { Locator } from '@playwright/test';
import { readEach } from '../../playwright/engine/client.js';
import type { Scope } from '../../playwright/session.js';
import { squeeze } from '../../tree/text.js';
import { step, type StepDefinition } from '../definition.js';
import { readTable } from '../page-table.js';
import type { StepContext } from '../scenario.js';
import { columnOf } from '../tables.js';

const ROWS = '\n| Product | Quantity |\n| Flubber | 2        |';

export const listSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: 'I should see {int} {string}',
    args: ['number', 'element'],
    absence: ([count]) => count === 0,
    doc: 'Counts the visible members of a list rule, or the elements of this name.',
    example: 'I should see 6 "products"',
    run: ({ expect }, count, elements) => expect(elements.filter({ visible: true })).toHaveCount(count),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should list:',
    args: ['section', 'table'],
    doc: 'Checks all the members of a list rule, or the items of the list under a heading, in order.',
    example: '"product names" should list:\n| Flubber |\n| Slinky  |',
    run: ({ expect }, list, table) => expect.poll(() => itemsOf(list), about(list)).toEqual(columnOf(table)),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should include:',
    args: ['section', 'table'],
    doc: 'Checks some of the members or items, in any order.',
    example: '"product names" should include:\n| Slinky |',
    run: ({ expect }, list, table) =>
      expect.poll(() => itemsOf(list), about(list)).toEqual(expect.arrayContaining(columnOf(table))),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should have rows:',
    args: ['section', 'table'],
    doc: 'Checks all the rows of a table, in order. The first line names the columns to compare.',
    example: `"Cart" table should have rows:${ROWS}`,
    run: (context, table, rows) => expectRows(context, table, rows, 'all'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should include rows:',
    args: ['section', 'table'],
    doc: 'Checks some of the rows of a table, in any order.',
    example: `"Cart" table should include rows:${ROWS}`,
    run: (context, table, rows) => expectRows(context, table, rows, 'some'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} table should have {int} row(s)',
    args: ['section', 'number'],
    doc: 'Counts the rows of a table, without its headings and footer.',
    example: '"Cart" table should have 2 rows',
    run({ expect }, table, count) {
      const read = (): Promise<string | number> =>
        readTable(table, []).then((rows) => (typeof rows === 'string' ? rows : rows.length));
      return expect.poll(read, { message: `The number of rows in ${table.description()}` }).toBe(count);
    },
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

function about(locator: Locator): { message: string } {
  return { message: `What ${locator.description()} holds` };
}

/** One element with list items in it stands for those items. */
async function itemsOf(list: Locator): Promise<string[]> {
  const items = list.getByRole('listitem');
  const members = (await list.count()) === 1 && (await items.count()) ? items : list;
  const shown = members.filter({ visible: true }).describe(list.description()!);
  return (await shown.count()) ? (await readEach(shown, 'innerTextOf')).map(squeeze) : [];
}

function expectRows(
  { expect }: StepContext,
  scope: Scope,
  [columns = [], ...rows]: string[][],
  which: 'all' | 'some',
): Promise<void> {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const read = async (): Promise<string | string[]> => {
    const found = await readTable(scope, columns);
    return typeof found === 'string' ? found : found.map(line);
  };
  const wanted = rows.map(line);
  return expect
    .poll(read, { message: `The rows under ${line(columns)}` })
    .toEqual(which === 'all' ? wanted : expect.arrayContaining(wanted));
}
