// The quoted names in a feature's lines: reading them, and changing one without touching the layout.
import { z } from 'zod';

/** A step's `{string}`, as a regular expression's source. */
export const QUOTED = String.raw`(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')`;
/** An apostrophe in a step's own words opens no string. */
const ARGUMENT = new RegExp(String.raw`(?<![\p{L}\p{N}](?='))${QUOTED}`, 'gu');
const CELL = /(?<=\|)(?:\\.|[^|\\\r\n])*(?=\|)/g;

/** Where a name is written in a feature. */
export const namePlaceSchema = z.object({
  file: z.string(),
  /** The step's line, from 1. */
  line: z.int().positive(),
  /** The step's line without its arguments, by which it is known again. */
  shape: z.string(),
  /** Which of the line's quoted arguments it is, from 0. Absent for a caption in the step's table. */
  argument: z.int().nonnegative().optional(),
  /** For a name that finds several: the step's text, and the same with what tells the one from the others. */
  narrowed: z.object({ from: z.string(), to: z.string() }).optional(),
});

export type NamePlace = z.infer<typeof namePlaceSchema>;

/** The argument that stands for this text, with no placeholder in it. */
export function escapeArgument(text: string): string {
  return text.replace(/\\|\{(?=\{)/g, '\\$&');
}

/** As the step's function gets them. */
export function argumentsIn(line: string): string[] {
  return (line.match(ARGUMENT) ?? []).map(unquote);
}

/** The first column of the table under the step in this line. */
export function captionsUnder(lines: string[], line: number): string[] {
  return Array.from(firstCellsOf(lines, line).values(), (cell) => cell.trim().replace(/\\([\\|])/g, '$1'));
}

export function shapeOf(line: string): string {
  return line.replace(ARGUMENT, '""').trim();
}

/** The feature with other words for the name. Absent if neither wording stands in that place any more. */
export function withNameChanged(feature: string, place: NamePlace, from: string, to: string): string | undefined {
  const lines = feature.split(/(?<=\n)/);
  const line = lines[place.line - 1];
  if (line === undefined || shapeOf(line) !== place.shape) return undefined;
  if (place.argument === undefined) return withCaptionChanged(lines, place.line, from, to)?.join('');
  const written = [...line.matchAll(ARGUMENT)][place.argument];
  if (!written || ![from, to].includes(unquote(written[0]))) return undefined;
  const mark = written[0][0]!;
  const argument = mark + escapeArgument(to).replaceAll(mark, `\\${mark}`) + mark;
  lines[place.line - 1] = line.slice(0, written.index) + argument + line.slice(written.index + written[0].length);
  return lines.join('');
}

/** The feature with another text for the step. Absent if neither stands in that line any more. */
export function withStepChanged(feature: string, line: number, from: string, to: string): string | undefined {
  const lines = feature.split(/(?<=\n)/);
  const written = lines[line - 1]?.trimEnd() ?? '';
  if (written.endsWith(to)) return feature;
  if (!written.endsWith(from)) return undefined;
  return lines.with(line - 1, written.slice(0, -from.length) + to + lines[line - 1]!.slice(written.length)).join('');
}

/** The table starts at `first`. If its first column was aligned, it stays so. */
function withCaptionChanged(lines: string[], first: number, from: string, to: string): string[] | undefined {
  const cells = firstCellsOf(lines, first);
  const rows = [...cells.keys()];
  const rowOf = (caption: string): number | undefined => rows.find((i) => cells.get(i)!.trim() === asCell(caption));
  const row = rowOf(from);
  if (row === undefined) return rowOf(to) === undefined ? undefined : lines;
  const widths = new Set(Array.from(cells.values(), ({ length }) => length));
  const wasTight = [...cells.values()].some((cell) => !cell.endsWith('  '));
  cells.set(
    row,
    cells.get(row)!.replace(asCell(from), () => asCell(to)),
  );
  const needed = Math.max(...Array.from(cells.values(), (cell) => cell.trimEnd().length + 1));
  const width = widths.size === 1 ? Math.max(needed, wasTight ? 0 : [...widths][0]!) : undefined;
  return lines.map((line, i) => {
    const cell = cells.get(i);
    if (cell === undefined) return line;
    return line.replace(new RegExp(CELL.source), () => (width ? cell.trimEnd().padEnd(width) : cell));
  });
}

/** By the index of its line, with its spaces. */
function firstCellsOf(lines: string[], first: number): Map<number, string> {
  const end = lines.findIndex((line, i) => i >= first && !/^\s*([|#]|$)/.test(line));
  const rows = [...lines.keys()].slice(first, end < 0 ? undefined : end).filter((i) => /^\s*\|/.test(lines[i]!));
  return new Map(rows.map((i) => [i, lines[i]!.match(CELL)?.[0] ?? '']));
}

function asCell(text: string): string {
  return escapeArgument(text).replaceAll('|', '\\|');
}

function unquote(argument: string): string {
  return argument.slice(1, -1).replace(/\\(["'\\{])/g, '$1');
}
