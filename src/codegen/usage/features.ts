// Finds the names in a feature, with its outlines expanded.
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator, type GherkinDocument } from '@cucumber/messages';
import type { NameInStep, StepMatch } from '../../gherkin/match.js';
import { fillPlaceholders } from '../../gherkin/values.js';
import { LikewiseError } from '../../rule/error.js';
import { checkUnicode } from '../../project/files.js';
import { UNKNOWN_PART, type Use } from './uses.js';

const ROLES: Record<NameInStep['kind'], Use['role']> = {
  rule: 'required',
  newRule: 'learned',
  element: 'optional',
  section: 'place',
  frame: 'place',
  field: 'caption',
};

export function usesInFeature(file: string, source: string, match: (text: string) => StepMatch[]): Use[] {
  checkUnicode(file, source);
  const newId = IdGenerator.incrementing();
  const document = parse(file, source, newId);
  const lines = linesById(document);
  return compile(document, file, newId).flatMap(({ steps }) =>
    steps.flatMap(({ text, astNodeIds, argument }) => {
      const line = lines.get(astNodeIds[0]!)!;
      const matches = match(text);
      const named = matches.flatMap(({ step, names }) =>
        // What a list step checks is a rule as often as not; a scope is mostly a heading.
        names.map(({ kind, name }, i) => ({
          name,
          role: step.args[i] === 'section' ? ('optional' as const) : ROLES[kind],
        })),
      );
      // A step of the user's own may hand any of its strings to `rules`.
      const quoted = matches.length
        ? []
        : Array.from(text.matchAll(/"([^"]*)"|'([^']*)'/g), (hit) => hit[1] ?? hit[2]!);
      const cells = argument?.dataTable?.rows.flatMap((row) => row.cells.map(({ value }) => value)) ?? [];
      const isForm = matches.some(({ step }) => step.original.includes('the form'));
      const loose = [...quoted, ...(isForm || !matches.length ? cells : [])];
      return [...named, ...loose.map((name) => ({ name, role: isForm ? 'caption' : 'mention' }) as const)].map(
        ({ name, role }) => ({ file, line, role, name: fillPlaceholders(name, () => UNKNOWN_PART) }),
      );
    }),
  );
}

function parse(file: string, source: string, newId: IdGenerator.NewId): GherkinDocument {
  try {
    return new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(source);
  } catch (cause) {
    const [first] = (cause as { errors?: (Error & { location?: { line: number } })[] }).errors ?? [];
    const problem = (first ?? (cause as Error)).message.replace(/^\(\d+:\d+\): /, '').replaceAll('#', '');
    throw new LikewiseError(`${file}:${first?.location?.line ?? 1}: This is not valid Gherkin: ${problem}`, { cause });
  }
}

function linesById(node: unknown, lines = new Map<string, number>()): Map<string, number> {
  if (!node || typeof node !== 'object') return lines;
  const { id, location } = node as { id?: string; location?: { line: number } };
  if (id && location) lines.set(id, location.line);
  for (const inner of Object.values(node)) linesById(inner, lines);
  return lines;
}
