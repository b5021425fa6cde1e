// Finds the names in a feature, with its outlines expanded.
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { IdGenerator, type GherkinDocument } from '@cucumber/messages';
import type { NameInStep, StepMatch } from '../../gherkin/match.js';
import type { Place } from '../../gherkin/phrases.js';
import { fillPlaceholders } from '../../gherkin/values.js';
import { LikewiseError } from '../../rule/error.js';
import { checkUnicode } from '../../project/files.js';
import { UNKNOWN_PART, type Use } from './uses.js';

const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/g;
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
  checkLineEnds(file, source);
  checkSpaces(file, source, match);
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
      // `"Save" button` may mean a rule of either name, or what is remembered.
      const ofKind = matches
        .flatMap(({ args }) => args as (Place | undefined)[])
        .flatMap((place) => (place?.kind ? [place.name!, `${place.name} ${place.kind}`] : []));
      const loose = [...quoted, ...ofKind, ...(isForm || !matches.length ? cells : [])];
      return [...named, ...loose.map((name) => ({ name, role: isForm ? 'caption' : 'mention' }) as const)].map(
        ({ name, role }) => ({ file, line, role, name: fillPlaceholders(name, () => UNKNOWN_PART) }),
      );
    }),
  );
}

/** The runners end lines only at LF, so to them such a file is one long title, or two steps are one. */
function checkLineEnds(file: string, source: string): void {
  const at = source.search(/\r(?!\s*(\n|$))/);
  if (at < 0) return;
  const line = source.slice(0, at).split('\n').length;
  throw new LikewiseError(
    `${file}:${line}: A line ends in CR alone, which the runners do not take for a line end. Save the file with LF or CRLF.`,
  );
}

/** Text pasted from a document has no-break spaces. After a keyword, one makes the runners take the step for a description. */
function checkSpaces(file: string, source: string, match: (text: string) => StepMatch[]): void {
  const plain = source.replace(NO_BREAK_SPACE, ' ');
  if (plain === source) return;
  const [lines, plainLines] = [source.split('\n'), plain.split('\n')];
  const keywords = keywordsByLine(parse(file, plain, IdGenerator.incrementing()));
  for (const [line, { keyword, text }] of keywords) {
    const written = lines[line - 1]!.trim();
    if (written === plainLines[line - 1]!.trim()) continue;
    const isUnmatched = text && match(text).length > 0 && !match(written.slice(keyword.length).trim()).length;
    if (!written.startsWith(keyword) || isUnmatched)
      throw new LikewiseError(
        `${file}:${line}: This line has a no-break space, so the runners do not know its ${isUnmatched ? 'step' : 'keyword'}. Type a plain space there.`,
      );
  }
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

interface Part {
  id?: string;
  keyword?: string;
  text?: string;
  location?: { line: number };
}

function partsOf(node: unknown): Part[] {
  return node && typeof node === 'object' ? [node, ...Object.values(node).flatMap(partsOf)] : [];
}

function linesById(document: GherkinDocument): Map<string, number> {
  return new Map(partsOf(document).flatMap(({ id, location }) => (id && location ? [[id, location.line]] : [])));
}

function keywordsByLine(document: GherkinDocument): [number, { keyword: string; text?: string }][] {
  return partsOf(document).flatMap(({ keyword, text, location }) =>
    keyword && location ? [[location.line, { keyword, text }]] : [],
  );
}
