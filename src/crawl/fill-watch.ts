// Notices when a field that used to be filled stays empty, as after a redesign that no heal caught.
import type { Row } from '../extract/extract.js';
import { quote } from '../rule/error.js';

const LEAST_RATE = 0.5;
const SHORTEST_GAP = 3;
/** A gap is a collapse when chance would give it less often than this, spread over the length of the run. */
const CHANCE = 0.1;

interface Tally {
  /** Rows up to the last that had the field, and how many of them had it. */
  rows: number;
  filled: number;
  gap: number;
  warned: boolean;
}

export class FillWatch {
  readonly #tallies = new Map<string, Tally>();

  constructor(readonly warn: (message: string) => void) {}

  add(row: Row, page: string): void {
    for (const [field, value] of Object.entries(row)) {
      const tally = this.#tallies.get(field) ?? { rows: 0, filled: 0, gap: 0, warned: false };
      this.#tallies.set(field, tally);
      if (value === null || (Array.isArray(value) && !value.length)) tally.gap++;
      else {
        tally.rows += tally.gap + 1;
        tally.filled++;
        tally.gap = 0;
      }
      if (tally.warned || !hasCollapsed(tally)) continue;
      tally.warned = true;
      this.warn(
        `The field ${quote(field)} was filled in ${tally.filled} of ${tally.rows} records, and is empty in the last ${tally.gap}, up to ${page}.`,
      );
    }
  }

  finish(): void {
    for (const [field, { filled, gap }] of this.#tallies)
      if (!filled)
        this.warn(`The field ${quote(field)} is empty in ${gap === 1 ? 'the one record' : `all ${gap} records`}.`);
  }
}

function hasCollapsed({ rows, filled, gap }: Tally): boolean {
  if (gap < SHORTEST_GAP || rows < SHORTEST_GAP || filled / rows < LEAST_RATE) return false;
  const emptyByChance = (rows - filled + 1) / (rows + 2);
  return emptyByChance ** gap < CHANCE / rows ** 1.5;
}
