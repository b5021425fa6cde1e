// Gathers lines, as they are typed or piped in, into steps with their tables and doc strings.
import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator } from '@cucumber/messages';
import { LikewiseError } from '../rule/error.js';
import { takesBlock } from './definition.js';
import { isHeading, languageOf, withoutKeyword } from './language.js';
import type { Step } from './library.js';
import { stepMatcher } from './match.js';

const FENCE = /^("""|```)/;

export interface ScriptStep {
  /** Without its keyword. */
  text: string;
  /** The lines of its table or doc string. */
  lines: string[];
}

/** A step gets the table or doc string under it, if it takes one. A blank line or the next step ends a table. */
export async function* stepsIn(
  input: AsyncIterable<string>,
  library: Step[],
  language: string | undefined,
  onMore: () => void,
): AsyncGenerator<ScriptStep> {
  const match = stepMatcher(library);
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
    language = languageOf(line) ?? language;
    // What a feature holds beside its steps is skipped, so that a whole file can be piped in.
    const isStep = !/^[#@]/.test(line) && !isHeading(line, language);
    // "I" is a keyword in some languages.
    const text = match(line).length ? line : withoutKeyword(line, language);
    const step = { text: isStep ? text : '', lines: [] };
    const known = match(step.text)[0]?.step;
    if (!(known ? takesBlock(known) : /[:：]$/.test(step.text))) yield step;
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
