// Keeps a rule with holes to the row that the caller's values name.
import type { Fingerprint } from '../../rule/memory.js';
import { normalizeSpace } from '../../tree/text.js';
import { ROW_TAG, type Seen } from './surroundings.js';
import { holds, outersOf, type Spot, type Survey } from './survey.js';
import { nameOf } from './traits.js';

const MAX_LEVELS = 5;

/** An element that shows a value, and then those around it as far as its row goes. */
type Row = Spot[];

export function rowsOf(value: string, survey: Survey): Row[] {
  const wanted = normalizeSpace(value);
  return survey.spots
    .filter((spot) => spot.to > spot.from && normalizeSpace(survey.textAt(spot)) === wanted)
    .map((anchor) => {
      const row = [anchor, ...outersOf(anchor)].slice(0, MAX_LEVELS);
      return row.slice(0, row.findIndex(isRow) + 1 || MAX_LEVELS);
    });
}

/** Given the spot's twins, the value must also stand closer to it than to any of them. */
export function isInRowOf(spot: Spot, rows: Row[], twins: Spot[] = []): boolean {
  return rows.some((row) => {
    const shared = row.find((outer) => holds(outer, spot));
    return (
      shared &&
      !twins.some((twin) => twin !== spot && holds(shared, twin)) &&
      // A value outside every row, as in a page's heading, does not name the one row that there is.
      !outersOf(spot).some((outer) => outer !== shared && holds(shared, outer) && /^(tr|li)$/.test(outer.tag))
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

/** A row by its tag, or a box of several parts that stands beside one of its own kind. */
function isRow({ element, tag, index, last }: Spot): boolean {
  const isAlike = (other: Element | null): boolean =>
    other?.localName === tag &&
    other.getAttribute('class')?.split(' ')[0] === element.getAttribute('class')?.split(' ')[0];
  return (
    ROW_TAG.test(tag) ||
    (tag !== 'td' &&
      last - index > 1 &&
      (isAlike(element.previousElementSibling) || isAlike(element.nextElementSibling)))
  );
}
