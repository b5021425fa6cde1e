// Pairs the lines of an old outline with those of the page as it is now, one to one, the surest pairs first.
import { hasLetters, similarity, termsOf } from '../../resolve/similarity.js';
import { printEntry, type OutlineEntry } from '../../rule/outline.js';
import { append } from '../../tree/collections.js';
import { familyOf } from '../element/traits.js';

/** How many settled lines on each side speak for a pair. */
const NEIGHBOURS = 3;
/** Of like lines, the best pair must be this far ahead in what its neighbours say. */
const LEAST_LEAD = 0.08;
const LIKE_NAME = 0.5;
/** Like lines beyond this many are paired in order, or not at all. */
const MOST_COMPARED = 900;

/** `sure`: by something that only it has. `context`: among its likes, by its neighbours. `loose`: by a like name or its place. */
export type Pairing = 'sure' | 'context' | 'loose';

type Key = (entry: OutlineEntry) => string | false;

const kindOf = ({ role }: OutlineEntry): string => (familyOf({ tag: '', role }) === 'action' ? 'action' : role);
const wordsOf = ({ name }: OutlineEntry): string => termsOf(name).join(' ');
const SURE_KEYS: Key[] = [
  printEntry,
  (entry) => !!entry.name && `${kindOf(entry)} ${entry.name.toLowerCase()}`,
  (entry) => hasLetters(entry.id) && `${kindOf(entry)} ${entry.id}`,
  (entry) => hasLetters(entry.name) && `${kindOf(entry)} ${wordsOf(entry)}`,
  (entry) => hasLetters(entry.href) && entry.href,
  // The words of a handler come last, and stay when an id is added or changed.
  (entry) => entry.id.includes(' ') && `${kindOf(entry)} ${entry.id.split(' ').slice(-2).join(' ')}`,
  (entry) => !!entry.icon && `${kindOf(entry)} ${termsOf(entry.icon).join(' ')}`,
];
const likeKey: Key = (entry) => `${kindOf(entry)} ${wordsOf(entry) || entry.icon || entry.id}`;

export class Pairs {
  /** By old line. */
  readonly partners: (number | undefined)[] = [];
  readonly pairings: (Pairing | undefined)[] = [];
  /** By new line. */
  readonly owners: (number | undefined)[] = [];

  constructor(
    readonly old: OutlineEntry[],
    readonly now: OutlineEntry[],
  ) {
    for (const key of SURE_KEYS) this.#pairUnique(key);
    // Each round's pairs are neighbours in the next.
    for (const key of [printEntry, likeKey, likeKey]) this.#pairByContext(key);
    this.#pairByLikeName();
    this.#pairGaps();
  }

  /** From 0 to 1: how well the settled lines around an old place agree that it is now the new one. */
  affinity(oldPlace: number, newPlace: number): number {
    let [sum, total] = [0, 0];
    for (const side of [-1, 1])
      for (const [rank, line] of this.#settledBeside(oldPlace, side, NEIGHBOURS).entries()) {
        const [was, is] = [oldPlace - line, newPlace - this.partners[line]!];
        const weight = 1 / (rank + 1);
        total += weight;
        if (was * is > 0) sum += weight / (1 + Math.abs(was - is) / (1 + Math.abs(was) / 4));
      }
    return total && sum / total;
  }

  /** The new places of the nearest settled lines on either side. The page's ends stand in for missing ones. */
  boundsOf(oldPlace: number): { before: number; after: number; oldLines: number } {
    const [[before], [after]] = [this.#settledBeside(oldPlace, -1, 1), this.#settledBeside(oldPlace, 1, 1)];
    return {
      before: before === undefined ? -1 : this.partners[before]!,
      after: after === undefined ? this.now.length : this.partners[after]!,
      oldLines: (after ?? this.old.length) - (before ?? -1) - 1,
    };
  }

  /** How many old and new lines read as this old one does. */
  likesOf(line: number): [old: number, now: number] {
    const key = likeKey(this.old[line]!);
    return [this.old, this.now].map((entries) => entries.filter((entry) => likeKey(entry) === key).length) as [
      number,
      number,
    ];
  }

  #settledBeside(place: number, side: number, count: number): number[] {
    const lines: number[] = [];
    for (
      let line = side < 0 ? Math.ceil(place) - 1 : Math.floor(place) + 1;
      this.old[line] && lines.length < count;
      line += side
    )
      if (this.pairings[line] && this.pairings[line] !== 'loose') lines.push(line);
    return lines;
  }

  #pair(line: number, partner: number, pairing: Pairing): void {
    [this.partners[line], this.owners[partner], this.pairings[line]] = [partner, line, pairing];
  }

  /** The lines that are still single, by key. */
  #groups(key: Key): [old: number[], now: number[]][] {
    const [olds, news] = [new Map<string, number[]>(), new Map<string, number[]>()];
    const sort = (entries: OutlineEntry[], paired: unknown[], groups: typeof olds): void =>
      entries.forEach((entry, line) => {
        const own = paired[line] === undefined && key(entry);
        if (own) append(groups, own, line);
      });
    sort(this.old, this.partners, olds);
    sort(this.now, this.owners, news);
    return [...olds].flatMap(([own, lines]) => (news.has(own) ? [[lines, news.get(own)!]] : []));
  }

  #pairUnique(key: Key): void {
    for (const [olds, news] of this.#groups(key))
      if (olds.length === 1 && news.length === 1) this.#pair(olds[0]!, news[0]!, 'sure');
  }

  #pairByContext(key: Key): void {
    for (const [olds, news] of this.#groups(key)) {
      if (olds.length * news.length <= MOST_COMPARED)
        this.#pairBest(olds, news, (line, other) => this.affinity(line, other), 'context');
      const [left, free] = [
        olds.filter((line) => this.partners[line] === undefined),
        news.filter((line) => this.owners[line] === undefined),
      ];
      if (olds.length === news.length)
        left.forEach((line, i) => this.#pair(line, free[i]!, olds.length > 1 ? 'context' : 'loose'));
    }
  }

  #pairByLikeName(): void {
    for (const [olds, news] of this.#groups(kindOf)) {
      const wordsIn = ({ name, id, href, icon }: OutlineEntry): string => [name, id, href, icon].join(' ');
      const score = (line: number, other: number): number => {
        const [was, is] = [this.old[line]!, this.now[other]!];
        const likeness = Math.max(similarity(was.name, is.name), similarity(wordsIn(was), wordsIn(is)));
        return likeness >= LIKE_NAME ? likeness / 2 + this.affinity(line, other) : 0;
      };
      if (olds.length * news.length <= 10 * MOST_COMPARED) this.#pairBest(olds, news, score, 'loose');
    }
  }

  /** A pair is taken when neither of its lines has another that is nearly as good. */
  #pairBest(olds: number[], news: number[], scoreOf: (line: number, other: number) => number, pairing: Pairing): void {
    const options = olds
      .flatMap((line) => news.map((other) => ({ line, other, score: scoreOf(line, other) })))
      .filter(({ score }) => score > LEAST_LEAD)
      .sort((a, b) => b.score - a.score);
    const isOpen = ({ line, other }: (typeof options)[number]): boolean =>
      this.partners[line] === undefined && this.owners[other] === undefined;
    for (const option of options) {
      const isRival = (rival: typeof option): boolean =>
        rival !== option &&
        (rival.line === option.line || rival.other === option.other) &&
        rival.score > option.score - LEAST_LEAD &&
        isOpen(rival);
      if (isOpen(option) && !options.some(isRival)) this.#pair(option.line, option.other, pairing);
    }
  }

  /** Between two settled lines, as many single lines of the same kinds as before are the same lines. */
  #pairGaps(): void {
    for (let start = 0; start < this.old.length; start++) {
      if (this.partners[start] !== undefined) continue;
      let end = start;
      while (end < this.old.length && this.partners[end] === undefined) end++;
      const first = start ? this.partners[start - 1]! + 1 : 0;
      const gap = this.old.slice(start, end);
      const fits = (this.partners[end] ?? this.now.length) - first === gap.length;
      if (
        fits &&
        gap.every((entry, i) => this.owners[first + i] === undefined && kindOf(entry) === kindOf(this.now[first + i]!))
      )
        gap.forEach((_, i) => this.#pair(start + i, first + i, 'loose'));
      start = end;
    }
  }
}
