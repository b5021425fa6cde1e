// Looks over what a rule has read for signs that it is not the whole, or not the right thing.
import { followKeys, jsonIn } from '../../resolve/data/json.js';
import { elementsAt, hitsOf, type Reading } from '../../resolve/data/read.js';
import type { Region } from '../../resolve/data/region.js';
import type { Learned } from '../../rule/common.js';
import type { RecordRule, ValueField, Way } from '../../rule/data.js';
import type { Root } from '../../tree/nodes.js';
import { doubtAbout, quoted, type PlacedDoubt, type Sheet } from './doubt.js';
import { gapsIn, strangersIn } from './gaps.js';
import { leftOutOf, seriesIn } from './left-out.js';
import { faultsIn } from './values.js';

export { published } from './doubt.js';
export type { Column, Doubt, Line, PlacedDoubt, Sheet } from './doubt.js';

/** Fewer rows than this may repeat by chance. */
const LEAST_REPEATED = 3;

/** At most one doubt about each field's gaps, one about its values, and one of each kind about whole rows. */
export function doubtsAbout(rule: Learned<RecordRule>, root: Root, sheet: Sheet): PlacedDoubt[] {
  const { columns, lines, reading } = sheet;
  if (rule.data)
    return [
      lostListIn(rule.data, root, sheet),
      ...columns.flatMap((column) => [gapsIn(column, sheet), faultsIn(column, sheet)]),
    ].filter((doubt) => !!doubt);
  if (!lines.length) return [];
  const doubts = rule.container
    ? [
        leftOutOf(rule, root, sheet),
        strangersIn(sheet),
        repeatsIn(sheet),
        ...columns.flatMap((column) => [gapsIn(column, sheet), faultsIn(column, sheet)]),
      ]
    : [
        seriesIn(root, sheet),
        ...columns.map(({ name, field, hits }) => !hits[0] && disagreementIn(field, lines[0]!.region, reading, name)),
      ];
  return doubts.filter((doubt) => !!doubt);
}

/** For a value that came out as `null`: whether that is because its ways found different ones. */
export function disagreementIn(
  field: ValueField,
  region: Region,
  reading: Reading,
  name?: string,
): PlacedDoubt | undefined {
  const [first, second] = new Set(field.ways.flatMap((way) => hitsOf(way, region, reading)).map(({ value }) => value));
  if (!second) return undefined;
  return {
    kind: 'ambiguous',
    fault: `${name ? quoted(name) : 'The value'} could be ${quoted(first!)} or ${quoted(second)}, so it is null.`,
    fix: 'Give the right one as an example on this page.',
    ...(name && { field: name }),
  };
}

/** An empty list is an answer. JSON that lacks the list, or is cut off, is none. */
function lostListIn(data: Way, root: Root, { lines, reading }: Sheet): PlacedDoubt | undefined {
  if (lines.length) return undefined;
  const keys = data.json?.slice(0, Math.max(0, data.json.lastIndexOf('*'))) ?? [];
  const holders = elementsAt(data, { root, page: true }, reading);
  if (holders.some((holder) => followKeys(jsonIn(holder, data.attribute), keys).length)) return undefined;
  const fix = 'If it has the records, give one as an example, and start afresh with `replace`.';
  return { kind: 'left-out', fault: `The page has no JSON with ${JSON.stringify(keys)}.`, fix };
}

/** A page may hold its list twice, once for wide screens and once for narrow ones. */
function repeatsIn({ lines: all }: Sheet): PlacedDoubt | undefined {
  const lines = all.filter(({ row }) => row);
  const half = lines.length / 2;
  if (half % 1 || half < LEAST_REPEATED) return undefined;
  const isSame = (a: number, b: number): boolean =>
    JSON.stringify(lines[a]!.values) === JSON.stringify(lines[b]!.values);
  const firsts = [...lines.keys()].slice(0, half);
  const isTwice = firsts.every((i) => isSame(i, i + half));
  const isPaired = !isTwice && firsts.every((i) => isSame(2 * i, 2 * i + 1));
  if ((!isTwice && !isPaired) || firsts.every((i) => isSame(0, 2 * i))) return undefined;
  const fix = 'If the page has each record twice, give that one under `not`.';
  return doubtAbout(
    'repeated',
    [lines[isTwice ? half : 1]!],
    'repeats row 1, and every other row comes twice too',
    undefined,
    fix,
  );
}
