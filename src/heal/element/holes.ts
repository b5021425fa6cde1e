// Keeps a rule with holes to the row that the caller's values name.
import { findAll } from '../../resolve/match.js';
import { hasLetters } from '../../resolve/similarity.js';
import type { Fingerprint } from '../../rule/memory.js';
import type { HoleValues, Path } from '../../rule/path.js';
import { documentOf } from '../../tree/nodes.js';
import { normalizeSpace } from '../../tree/text.js';
import { isRow } from '../../view/rows.js';
import type { Seen } from './surroundings.js';
import { holds, parentsOf, type PageNode, type Survey } from './survey.js';
import { nameOf } from './traits.js';

const MAX_LEVELS = 5;

/** An element that shows a value, and then those around it as far as its row goes. */
type Row = PageNode[];

export function rowsOf(hole: string, values: HoleValues, selectors: Path[], survey: Survey): Row[] {
  const wanted = normalizeSpace(values[hole]!);
  const rows = survey.nodes
    .filter((node) => node.to > node.from && normalizeSpace(survey.textAt(node)) === wanted)
    .map((anchor) => {
      const row = [anchor, ...parentsOf(anchor)].slice(0, MAX_LEVELS);
      return row.slice(0, row.findIndex(({ element }) => isRow(element)) + 1 || MAX_LEVELS);
    });
  // The value may stand in another column too. The selectors know the right one while they fit the page's rows.
  const page = documentOf(survey.nodes[0]!.element);
  const starts = selectors
    .map((path) => path.slice(0, path.findIndex((step) => JSON.stringify(step).includes(JSON.stringify({ hole }))) + 1))
    .filter((start) => start.length && findAll(start, page).length);
  const taken = new Set(starts.flatMap((start) => findAll(start, page, values)));
  const leads = (row: Row): boolean => !survey.texts.slice(row.at(-1)!.from, row[0]!.from).some(hasLetters);
  return rows.filter((row) => (starts.length ? row.some(({ element }) => taken.has(element)) : leads(row)));
}

/** Given the node's twins, the value must also stand closer to it than to any of them. */
export function isInRowOf(node: PageNode, rows: Row[], twins: PageNode[] = []): boolean {
  return rows.some((row) => {
    const shared = row.find((outer) => holds(outer, node));
    return (
      shared &&
      !twins.some((twin) => twin !== node && holds(shared, twin)) &&
      // A value outside every row, as in a page's heading, does not name the one row that there is.
      !parentsOf(node).some((outer) => outer !== shared && holds(shared, outer) && /^(tr|li)$/.test(outer.tag))
    );
  });
}

/** An element that shows the value itself is compared without its name, which differs from row to row. */
export function withoutValues(record: Fingerprint, seen: Seen, values: string[]): [Fingerprint, Seen] {
  if (!values.some((value) => nameOf(seen) === normalizeSpace(value))) return [record, seen];
  const blank = { text: '', label: '', href: '' };
  return [
    { ...record, ...blank },
    { ...seen, ...blank },
  ];
}
