// Recognizes a table that has a record in each column, as comparisons of products do.
import { ALIKE, likenessTo, looksOf } from '../../resolve/data/likeness.js';
import type { Region } from '../../resolve/data/region.js';
import type { Test } from '../../rule/path.js';
import { ancestorsOf, childrenOf, parentOf } from '../../tree/nodes.js';
import { textOf } from '../../tree/text.js';
import { gridOf, isTable } from '../../view/table.js';
import { readText } from '../../view/text.js';
import { placeOf } from '../describe.js';
import { endsInColon, LONGEST_CAPTION } from './captions.js';
import type { Census } from './likes.js';
import { routesTo, type Route } from './routes.js';
import type { Sighting } from './sighting.js';

/** The share of the other columns' values that must look like a lone example's. */
const LEAST_ALIKE = 0.7;

/** Nothing, unless each example's values stand one above the other, in the same rows. */
export function columnsLike(sightings: Sighting[][]): Census | undefined {
  const shown = sightings.map((own) => own.map(({ element }) => cellOf(element)));
  const [first] = shown as [Element[]];
  const table = first[0] && ancestorsOf(first[0]).find(isTable);
  if (!table || shown.flat().includes(undefined) || new Set(first.map(parentOf)).size < 2) return undefined;
  const { rows, cells } = gridOf(table);
  const cellsBeside = (cell: Element): (Element | undefined)[] => cells[rows.indexOf(parentOf(cell)!)] ?? [];
  const columns = shown.map((own) => [...new Set(own.map((cell) => cellsBeside(cell!).indexOf(cell)))]);
  if (columns.some((own) => own.length > 1 || own[0]! < 0)) return undefined;
  const places = columns.flat();
  if (new Set(places).size < places.length) return undefined;

  const row = parentOf(first[0]!)!;
  const isLabelled = !places.includes(0);
  const members = childrenOf(row)
    .slice(isLabelled ? 1 : 0)
    .filter((cell) => readText(cell));
  if (
    shown.length === 1 &&
    !looksAcross(
      first,
      members,
      cellsBeside,
      cells.map(([label]) => label),
    )
  )
    return undefined;
  const label = isLabelled ? labelOf(row) : undefined;
  const opener: Test = {
    has: [
      [{ axis: 'parent', ...(label ? { heading: label } : { tag: row.localName, nth: placeOf(row).nth }) }],
      ...(isLabelled ? [[{ axis: 'previous' as const }]] : []),
    ],
  };
  // A heading row and the body's first row are both the first of their group.
  if (!label) opener.has![0]!.push({ axis: 'parent', tag: parentOf(row)!.localName });
  const starts = places.map((x) => cellsBeside(first[0]!)[x]!);
  return { outline: { starts, span: 'column', opener }, sure: members, possible: [] };
}

/** To a value in a column's record: by the label of its row, or else by the row's place. */
export function routesAcross(element: Element, { root, run }: Region): Route[] {
  const cell = cellOf(element)!;
  const row = parentOf(cell)!;
  const label = childrenOf(parentOf(root)!)[0] !== root && childrenOf(row)[0] !== cell && labelOf(row);
  const step = label ? { has: [[{ axis: 'parent' as const, heading: label }]] } : { nth: run!.indexOf(cell) + 1 };
  const inCell =
    readText(cell) === readText(element)
      ? [{}, ...routesTo(element, { root: cell })]
      : routesTo(element, { root: cell });
  return inCell.slice(0, 3).map(({ path = [] }: Partial<Route>) => ({
    by: label ? 'caption' : 'place',
    path: [{ axis: 'child', ...step }, ...path],
  }));
}

/** The other columns hold values like the example's, and the rows are no records: each has a label of its own. */
function looksAcross(
  shown: Element[],
  members: Element[],
  cellsBeside: (cell: Element) => (Element | undefined)[],
  labels: (Element | undefined)[],
): boolean {
  const texts = labels.flatMap((label) => (label && readText(label)) || []);
  if (members.length < 2 || !cellsBeside(shown[0]!).indexOf(shown[0]) || new Set(texts).size < texts.length)
    return false;
  if (texts.some((text) => !/\p{L}/u.test(text))) return false;
  const verdicts = shown.flatMap((cell) => {
    const looks = looksOf([readText(cell)]);
    const others = cellsBeside(cell)
      .slice(1)
      .filter((other) => other && other !== cell && readText(other));
    // Captions between the values make it a table of facts about one thing.
    const isCaption = (other: Element): boolean => endsInColon(readText(other)) || other.localName !== cell.localName;
    return others.map((other) => !isCaption(other!) && likenessTo(looks, readText(other!)) >= ALIKE);
  });
  return verdicts.length > 0 && verdicts.filter(Boolean).length >= LEAST_ALIKE * verdicts.length;
}

function labelOf(row: Element): string | undefined {
  const text = textOf(childrenOf(row)[0]!);
  return text && text.length <= 2 * LONGEST_CAPTION ? text : undefined;
}

function cellOf(element: Element): Element | undefined {
  return [element, ...ancestorsOf(element)].find(({ localName }) => /^t[dh]$/.test(localName));
}
