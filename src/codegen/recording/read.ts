// Parses a file that `playwright codegen` wrote.
import { basename, extname } from 'node:path';
import { parse } from '@babel/parser';
import type { Comment, File, Node } from '@babel/types';
import { LikewiseError } from '../../rule/error.js';
import { checkUnicode, readText } from '../../project/files.js';
import type { Recording } from './recording.js';
import { Interpreter } from './statements.js';
import { Unreadable } from './syntax.js';

const OTHER_TARGETS = ['.py', '.java', '.cs'];
const RECORD_AGAIN = 'Record with `npx playwright codegen --target playwright-test -o FILE URL`.';

export function readRecording(file: string): Recording {
  if (OTHER_TARGETS.includes(extname(file)))
    throw new LikewiseError(`${file} is neither TypeScript nor JavaScript. ${RECORD_AGAIN}`);
  const source = readText(file);
  checkUnicode(file, source);
  const title = basename(file).split('.').find(Boolean) ?? 'recording';
  const recording: Recording = { file, title, options: {}, steps: [] };
  try {
    new Interpreter(recording).run(parseFile(withAssertions(source)).program.body);
  } catch (error) {
    if (error instanceof Unreadable) throw new LikewiseError(`${file}:${placeOf(error.node)}: ${error.message}`);
    if (!(error instanceof SyntaxError && 'loc' in error)) throw error;
    const { line, column } = error.loc as { line: number; column: number };
    // The parser's own words may quote the file, and so a password.
    throw new LikewiseError(
      `${file}:${line}:${column + 1}: This is not valid TypeScript. Mend it. Or: ${RECORD_AGAIN}`,
    );
  }
  if (!recording.steps.some((step) => step.target))
    throw new LikewiseError(`${file} uses no element, so there is nothing to learn. ${RECORD_AGAIN}`);
  return recording;
}

function parseFile(source: string): File {
  return parse(source, { sourceType: 'module', plugins: ['typescript'], attachComment: false });
}

/** The library target writes its assertions as comments, an aria snapshot over several lines. This revives them. */
function withAssertions(source: string): string {
  const comments = (parseFile(source).comments ?? []).filter(({ type }) => type === 'CommentLine');
  const characters = source.split('');
  for (const [first, comment] of comments.entries()) {
    if (!comment.value.trimStart().startsWith('await expect(')) continue;
    for (const { start } of statementIn(comments.slice(first))) characters.fill(' ', start, start! + '//'.length);
  }
  return characters.join('');
}

/** The adjacent comments, from the first on, that make up one statement. */
function statementIn(comments: Comment[]): Comment[] {
  for (const [i, { loc, value }] of comments.entries()) {
    if (loc!.start.line !== comments[0]!.loc!.start.line + i) break;
    if (!value.trimEnd().endsWith(');')) continue;
    const run = comments.slice(0, i + 1);
    try {
      parseFile(run.map((comment) => comment.value).join('\n'));
      return run;
    } catch {
      // The ending belonged to a snapshot's text.
    }
  }
  return [];
}

function placeOf({ loc }: Node): string {
  return `${loc!.start.line}:${loc!.start.column + 1}`;
}
