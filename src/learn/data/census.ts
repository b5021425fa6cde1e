// Decides where the examples stand and what the page's records are, by which reading explains most of the page.
import type { Test } from '../../rule/path.js';
import { append } from '../../tree/collections.js';
import { ancestorsOf, commonAncestor, descendantsOf, documentOf, isWithin, parentOf } from '../../tree/nodes.js';
import { readText } from '../../view/text.js';
import { columnsLike } from './across.js';
import { leavesOf, type Group } from './example.js';
import type { Placement } from './gather.js';
import { isTitled, likesOf, runsLike, type Census, type Likes } from './likes.js';
import { outlineOf, runOutlinesOf } from './outline.js';
import { patternOf, verdictsOn } from './pattern.js';
import type { Sighting } from './sighting.js';

/** A less likely place for an example is taken if it has this many times more records like it. */
const DECISIVE_GAIN = 1.5;
/** Two runs that look alike may be chance. */
const LEAST_RUNS = 3;

/** `placements` are the places that each example may mean. The examples' sightings are set to the chosen ones. */
export function takeCensus(examples: Group[], placements: Placement[][]): Census {
  place(examples, placements);
  return { ...recordsLike(examples), isWeak: examples.every((example) => sightingsOf(example).length < 2) };
}

function recordsLike(examples: Group[]): Census {
  const sightings = examples.map(sightingsOf);
  const wrappers = sightings.map(wrapperOf);
  const across = columnsLike(sightings);
  if (across) return across;
  const outline = outlineOf(examples);
  const isApart = wrappers.every((own, i) => wrappers.every((other, j) => i === j || !isWithin(other, own)));

  const likes = sightings.map((own, i) => likesOf(own, wrappers.toSpliced(i, 1)));
  const wrapped = join(likes);
  if (!outline.span && wrapped.sure.length > examples.length)
    return { outline, ...wrapped, fillers: fillersAmong(wrapped.possible, sightings[0]!) };

  const [runs] = runOutlinesOf(examples)
    .map((own) => ({ outline: own, ...runsOf(sightings, own.starts, own.opener!) }))
    // A run that lacks a field may be a record, but a piece of one lacks fields too.
    .sort(
      (a, b) =>
        b.sure.length - a.sure.length ||
        Number(!!a.outline.isHopeful) - Number(!!b.outline.isHopeful) ||
        a.possible.length - b.possible.length,
    );
  const areSure =
    runs && sightings[0]!.length > 1 && runs.sure.length >= Math.max(LEAST_RUNS, LEAST_RUNS * runs.possible.length);
  if (typeof outline.span === 'number') return areSure ? runs : { outline, sure: [], possible: [] };
  if (!outline.span) return areSure ? runs : { outline, ...wrapped };
  if (isApart && wrapped.sure.length > 1 && wrapped.sure.length >= (runs?.sure.length ?? 0))
    return { outline: { starts: wrappers }, ...wrapped };
  return runs ?? { outline, sure: [], possible: [] };
}

/** They say the same each time, and it is unlike the example. */
function fillersAmong(possible: Element[], sightings: Sighting[]): Element[] {
  const pattern = patternOf(sightings, wrapperOf(sightings));
  const byText = new Map<string, Element[]>();
  for (const other of possible) append(byText, readText(other), other);
  return [...byText.values()]
    .filter((same) => same.length > 1 && verdictsOn(pattern, same[0]!).includes('unlike'))
    .flat();
}

function sightingsOf(example: Group): Sighting[] {
  // Of a list inside the record, one item shows where it stands.
  return [...example.fields.values()].flatMap((field) =>
    leavesOf(field)
      .slice(0, field.type === 'group' ? undefined : 1)
      .map(({ sighting }) => sighting!),
  );
}

function wrapperOf(sightings: Sighting[]): Element {
  return commonAncestor(sightings.map(({ element }) => element))!;
}

/** A thread's header may repeat its first post's author and date, and a side bar its last post's. */
function place(examples: Group[], placements: Placement[][]): void {
  if (placements.every(({ length }) => length < 2)) return;
  const apply = (placement: Placement): void => placement.forEach((sighting, leaf) => (leaf.sighting = sighting));
  const options = placements.map((own, i) => {
    const tried = own.map((placement) => {
      apply(placement);
      return { placement, likes: likesOfOne(examples[i]!) };
    });
    apply(own[0]!);
    // A place that stands alone, and takes the list that has the same values for its like, only repeats that record.
    const repeats = ({ likes }: (typeof tried)[number]): boolean =>
      tried.some(
        ({ likes: other }) =>
          other.sure.length > 1 && likes.sure.includes(other.start) && !other.sure.includes(likes.start),
      );
    return tried.every(repeats) ? tried : tried.filter((option) => !repeats(option));
  });
  // The page is about this one thing, though a list on it may name the thing too.
  if (examples.length === 1 && isTitled([...placements[0]![0]!.values()])) return;
  const within = (likes: Likes, own: (typeof options)[number]) =>
    own.filter((option) => likes.sure.includes(option.likes.start));
  const worth = (likes: Likes): number => likes.sure.length * options.filter((own) => within(likes, own).length).length;
  const best = options
    .flat()
    .sort(
      (a, b) =>
        Number(a.likes.sure.length < 2) - Number(b.likes.sure.length < 2) ||
        (a.likes.sure.length < 2 ? 0 : costOf(a.placement) - costOf(b.placement)),
    )
    .map(({ likes }) => likes)
    .reduce((most, likes) => (worth(likes) > DECISIVE_GAIN * worth(most) ? likes : most));
  const taken = new Set<Element>();
  for (const own of options) {
    const chosen = within(best, own)
      .sort((a, b) => costOf(a.placement) - costOf(b.placement))
      .find(({ likes }) => !taken.has(likes.start));
    if (!chosen) continue;
    taken.add(chosen.likes.start);
    apply(chosen.placement);
  }
}

/** Values that are each all of an element show a record better than a mention of them in another record does. */
function costOf(placement: Placement): number {
  return Math.floor([...placement.values()].reduce((sum, { cost }) => sum + cost, 0));
}

function likesOfOne(example: Group): Likes {
  const sightings = sightingsOf(example);
  const wrapped = likesOf(sightings);
  const outlines = wrapped.sure.length < 2 && outlineOf([example]).span ? runOutlinesOf([example]) : [];
  return outlines
    .map(({ starts, opener }) => runsLike(sightings, starts[0]!, opener!))
    .reduce((best, likes) => (likes.sure.length > best.sure.length ? likes : best), wrapped);
}

function runsOf(sightings: Sighting[][], starts: Element[], opener: Test): Omit<Likes, 'start'> {
  return join(starts.map((start, i) => runsLike(sightings[i]!, start, opener)));
}

/** The likes of all the examples. Where those of two are at different depths of one record, the outer one stands. */
function join(likes: Likes[]): Omit<Likes, 'start'> {
  const starts = likes.map(({ start }) => start);
  const found = new Set<Element>();
  const holders = new Set<Element>();
  for (const { sure } of likes.toSorted((a, b) => b.sure.length - a.sure.length)) {
    const fresh = sure.filter((own) => !holders.has(own) && !ancestorsOf(own).some((outer) => found.has(outer)));
    for (const own of fresh) found.add(own);
    for (const outer of fresh.flatMap(ancestorsOf)) holders.add(outer);
  }
  let sure = descendantsOf(documentOf(starts[0]!)).filter((element) => found.has(element));
  const places = starts.map((start) => sure.findIndex((own) => isWithin(own, start) || isWithin(start, own)));
  const [first, last] = [Math.min(...places), Math.max(...places)];
  // The first and the last record of one list, as examples, say that this list is meant and not the next.
  const list = first >= 0 && last - first > 1 ? commonAncestor([sure[first]!, sure[last]!])! : undefined;
  const inList = sure.filter((own) => list && isWithin(own, list));
  const isWhole = inList.length === last - first + 1 && parentOf(sure[first]!) === list;
  if (isWhole) sure = inList;
  const possible = [...new Set(likes.flatMap((own) => own.possible))].filter((own) => !found.has(own));
  return { sure, possible: isWhole ? possible.filter((own) => isWithin(own, list!)) : possible };
}
