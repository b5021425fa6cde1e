// Joins the rows that a list shows at one moment to those that it showed before.
import type { Row } from '../../extract/extract.js';
import { isFilled } from '../../resolve/data/records.js';

/** Every row that a list has shown, once each. Two equal rows that it shows as two stay two. */
export class RowLog {
  readonly rows: Row[] = [];
  /** Rows have left the page as others came. */
  recycles = false;
  /** The place in `rows` of each row that is shown. */
  #shown: number[] = [];

  /** How many of the rows that were shown are among these. */
  kept(view: Row[]): number {
    return this.#match(view).filter((place) => place !== undefined).length;
  }

  /** Whether a click has put these in the place of the rows that were shown, and not added to them. */
  isAnotherPage(view: Row[]): boolean {
    const now = new Set(view.map(whole));
    const unchanged = this.#shown.filter((place) => now.has(whole(this.rows[place]!))).length;
    if (this.recycles) return !unchanged;
    // Pages may agree in a column, such as a rank from 1 to 10.
    return view.length > this.shownCount
      ? this.kept(view) < this.shownCount
      : 2 * unchanged <= this.shownCount || view.length < this.shownCount;
  }

  get shownCount(): number {
    return this.#shown.length;
  }

  /** Takes what the list shows now, and gives the new rows. A row that has changed, as by loading its picture, is updated. */
  add(view: Row[]): Row[] {
    // The list is between two batches.
    if (!view.length) return [];
    const places = this.#match(view);
    const kept = places.filter((place) => place !== undefined).length;
    this.recycles ||= kept < this.#shown.length;
    const before = this.rows.length;
    // A list that reuses a ring of elements draws its newest rows before its oldest.
    const first = this.recycles
      ? Math.max(
          0,
          places.findIndex((place, i) => i > 0 && place !== undefined && places[i - 1] === undefined),
        )
      : 0;
    for (const i of view.keys()) {
      const at = (first + i) % view.length;
      this.rows[(places[at] ??= this.rows.length)] = view[at]!;
    }
    this.#shown = places as number[];
    return this.rows.slice(before);
  }

  /** From now on the list shows another page, whose rows are new even where they equal earlier ones. */
  turnPage(): void {
    this.#shown = [];
  }

  #match(view: Row[]): (number | undefined)[] {
    const old = this.#shown.map((place) => this.rows[place]!);
    const keys = Object.keys(old[0] ?? {}).filter((field) => tellsApart(field, old));
    const byKeys = (row: Row): string => JSON.stringify(keys.length ? keys.map((field) => row[field]) : row);
    // A name or a link tells a changed row from another. A short number may agree by chance.
    const lengths = keys.map((field) => JSON.stringify(old.map((row) => row[field])).length);
    const byOneKey = keys
      .filter((_, i) => 3 * lengths[i]! >= Math.max(...lengths))
      .map((field) => (row: Row) => JSON.stringify(row[field]));

    // Mostly the new view goes on from the end of the old.
    let shift = overlapOf(old.map(whole), view.map(whole), 1);
    for (const identify of byOneKey)
      shift ??= overlapOf(old.map(identify), view.map(identify), Math.min(old.length, 3));
    const inOrder = view.map((_, i) => (shift === undefined ? undefined : this.#shown[shift + i]));

    const waiting = new Map<string, number[]>();
    for (const [i, row] of old.entries())
      waiting.set(byKeys(row), [...(waiting.get(byKeys(row)) ?? []), this.#shown[i]!]);
    const anywhere = view.map((row) => waiting.get(byKeys(row))?.shift());
    // Rows that are all alike, or alike in turns, are told apart only by their order.
    const isLonger = keys.length > 0 && anywhere.filter(isPlace).length > inOrder.filter(isPlace).length + 1;
    return shift === undefined || isLonger ? anywhere : inOrder;
  }
}

function whole(row: Row): string {
  return JSON.stringify(row);
}

function isPlace(place: number | undefined): boolean {
  return place !== undefined;
}

function tellsApart(field: string, rows: Row[]): boolean {
  const values = rows.map((row) => row[field] ?? null);
  return values.every(isFilled) && new Set(values.map((value) => JSON.stringify(value))).size === rows.length;
}

/** Where the longest end of `old` begins that is also the beginning of `now`. */
function overlapOf(old: string[], now: string[], least: number): number | undefined {
  for (let shift = 0; shift <= old.length - least; shift++)
    if (old.every((row, i) => i < shift || row === now[i - shift])) return shift;
  return undefined;
}
