// Steps that learn values and records from what a page shows, and check what is then read. The checks retry.
import type { Data, Row } from '../../extract/extract.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { step, type StepDefinition } from '../definition.js';
import type { StepContext } from '../scenario.js';

const ARRIVAL_MS = 2000;
const BOOKS = '\n| title | price |\n| Dune  | £5.00 |';

export const scrapingSteps: StepDefinition[] = [
  step({
    keyword: 'Given',
    pattern: 'I learn {string} from these records:',
    args: ['newRule', 'table'],
    scoped: true,
    doc: 'Learns a record rule from one or more rows as the page shows them, unless the rule reads them already. An empty cell is an absent value.',
    example: `I learn "books" from these records:${BOOKS}`,
    run(context, name, table) {
      const [fields, lines] = splitTable(table);
      const examples = lines.map((line) => Object.fromEntries(fields.map((field, i) => [field, line[i] || null])));
      const isKnown = (data: Data): boolean =>
        Array.isArray(data) &&
        examples.every((example) =>
          (data as Row[]).some((row) => fields.every((field) => row[field] === example[field])),
        );
      return learnUnless(isKnown, context, name, { kind: 'record', examples });
    },
  }),
  step({
    keyword: 'Given',
    pattern: 'I learn {string} from the value {string}',
    args: ['newRule', 'text'],
    scoped: true,
    doc: 'Learns a value rule from the value as the page shows it, unless the rule reads it already.',
    example: 'I learn "ISBN" from the value "9780441172719"',
    run: (context, name, value) =>
      learnUnless((data) => data === value, context, name, { kind: 'value', examples: [value] }),
  }),
  step({
    keyword: 'Then',
    pattern: 'extracting {string} should give {string}',
    args: ['rule', 'text'],
    scoped: true,
    doc: 'Checks what a value rule reads.',
    example: 'extracting "ISBN" should give "9780441172719"',
    run: (context, name, value) => poll(context, name, (data) => data).toBe(value),
  }),
  step({
    keyword: 'Then',
    pattern: 'extracting {string} should give nothing',
    args: ['rule'],
    scoped: true,
    doc: 'Checks that a value is absent, or that there are no records.',
    example: 'extracting "ISBN" should give nothing',
    run: (context, name) => poll(context, name, itemsOf).toEqual([]),
  }),
  step({
    keyword: 'Then',
    pattern: 'extracting {string} should give {int} record(s)',
    args: ['rule', 'number'],
    scoped: true,
    doc: 'Counts what a record or list rule reads.',
    example: 'extracting "books" should give 20 records',
    run: (context, name, count) => poll(context, name, itemsOf).toHaveLength(count),
  }),
  step({
    keyword: 'Then',
    pattern: 'extracting {string} should give these records:',
    args: ['rule', 'table'],
    scoped: true,
    doc: 'Checks all the records, in order. The first line names the fields to compare; a list is joined by commas.',
    example: `extracting "books" should give these records:${BOOKS}`,
    run(context, name, table) {
      const [fields, lines] = splitTable(table);
      return poll(context, name, (data) => linesOf(data, fields, name)).toEqual(lines);
    },
  }),
  step({
    keyword: 'Then',
    pattern: 'extracting {string} should include these records:',
    args: ['rule', 'table'],
    scoped: true,
    doc: 'Checks some of the records, in any order.',
    example: `extracting "books" should include these records:${BOOKS}`,
    run(context, name, table) {
      const [fields, lines] = splitTable(table);
      return poll(context, name, (data) => linesOf(data, fields, name)).toEqual(context.expect.arrayContaining(lines));
    },
  }),
];

type Lesson = { kind: 'value'; examples: string[] } | { kind: 'record'; examples: Record<string, string | null>[] };

/** A scenario runs many times, and must not add the same example to its rule on each. */
async function learnUnless(
  isKnown: (data: Data) => boolean,
  context: StepContext,
  name: string,
  lesson: Lesson,
): Promise<void> {
  const { rules, scope, scenario } = context;
  const values = lesson.examples.flatMap((example) => (typeof example === 'string' ? example : Object.values(example)));
  if (values.some((value) => value && scenario.values.holdsSecret(value)))
    throw new LikewiseError(
      'A rule cannot be learned from a value of the environment. Use one that may be written down.',
    );
  // The values may still be loading. If they never come, learning says which is missing and what is nearest.
  await scope
    .getByText(values.find(Boolean) ?? '')
    .first()
    .waitFor({ state: 'attached', timeout: ARRIVAL_MS })
    .catch(() => {});
  if (rules.session.store.find(name) && isKnown(await rules.extract(scope, name))) return;
  await rules.learn(name, { ...lesson, scope });
}

function poll(
  { rules, scope, expect }: StepContext,
  name: string,
  view: (data: Data) => unknown,
): ReturnType<StepContext['expect']['poll']> {
  return expect.poll(async () => view(await rules.extract(scope, name)), { message: `What ${quote(name)} reads` });
}

function itemsOf(data: Data): unknown[] {
  return [data ?? []].flat();
}

function splitTable([fields = [], ...lines]: string[][]): [fields: string[], lines: string[][]] {
  if (lines.length && fields.every(Boolean) && new Set(fields).size === fields.length) return [fields, lines];
  throw new LikewiseError(
    'The table under this step needs a line of different field names, then a line for each record.',
  );
}

function linesOf(data: Data, fields: string[], name: string): string[][] {
  if (!Array.isArray(data) || typeof data[0] === 'string')
    throw new LikewiseError(`${quote(name)} is not a record rule.`);
  return (data as Row[]).map((row) =>
    fields.map((field) => {
      if (!Object.hasOwn(row, field))
        throw new LikewiseError(
          `${quote(name)} has no field ${quote(field)}, only ${Object.keys(row).map(quote).join(', ')}.`,
        );
      return [row[field] ?? []]
        .flat()
        .map((item) => (typeof item === 'string' ? item : JSON.stringify(item)))
        .join(', ');
    }),
  );
}
