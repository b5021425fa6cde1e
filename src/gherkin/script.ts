// Gathers lines, as they are typed or piped in, into steps with their tables and doc strings.
import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';
import { LikewiseError } from '../rule/error.js';
import { KEYWORD } from './phrases.js';

/** What a feature holds beside its steps, so that a whole file can be piped in. */
const NO_STEP = /^(#|@|(Feature|Rule|Background|Scenario|Example):|$)/;
const FENCE = /^("""|```)/;

export interface ScriptStep {
  /** Without its keyword. */
  text: string;
  /** The lines of its table or doc string. */
  lines: string[];
}

/** A step that ends in a colon takes the table or doc string under it. A blank line or the next step ends a table. */
export async function* stepsIn(
  input: AsyncIterable<string>,
  onMore: () => void = () => {},
): AsyncGenerator<ScriptStep> {
  let open: ScriptStep | undefined;
  for await (const raw of input) {
    const line = raw.replace(/^\ufeff/, '').trim();
    const isInDocString = !!open && FENCE.test(open.lines[0]?.trim() ?? '');
    if (open && (isInDocString || line.startsWith('|') || (!open.lines.length && FENCE.test(line)))) {
      open.lines.push(raw);
      if (!isInDocString || !FENCE.test(line)) onMore();
      else {
        yield open;
        open = undefined;
      }
      continue;
    }
    if (open) yield open;
    open = undefined;
    const step = { text: NO_STEP.test(line) ? '' : line.replace(KEYWORD, ''), lines: [] };
    if (!step.text.endsWith(':')) yield step;
    else {
      open = step;
      onMore();
    }
  }
  if (open) yield open;
}

/** The table as rows, or the doc string, read as the runners read it. */
export function blockOf({ lines }: ScriptStep): string[][] | string | undefined {
  if (!lines.length) return undefined;
  try {
    const parser = new Parser(new AstBuilder(IdGenerator.incrementing()), new GherkinClassicTokenMatcher());
    const { feature } = parser.parse(['Feature:', 'Scenario:', '* step', ...lines].join('\n'));
    const { dataTable, docString } = feature!.children[0]!.scenario!.steps[0]!;
    return dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)) ?? docString?.content;
  } catch (cause) {
    throw new LikewiseError(
      'The lines under this step cannot be read. Give each row as many cells as the first, or close the doc string.',
      { cause },
    );
  }
}
