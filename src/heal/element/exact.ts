// Decides which hits of an element rule's selectors are still the target.
import { findAll } from '../../resolve/match.js';
import { best } from '../../resolve/scopes/best.js';
import type { Path } from '../../rule/path.js';
import { exactAmong } from './chances.js';
import { isPlainlyRight, PLACE, proofOf } from './proof.js';
import { rank } from './rank.js';
import type { Search } from './search.js';

const MAX_HITS_JUDGED = 200;

export interface Hits {
  /** What the selectors take, each with the most that one of them proves. */
  proofs: Map<Element, number>;
  /** What the first selector to find anything takes. */
  first: Element[];
  /** Set when that is one element which needs no look at the rest of the page. */
  isPlain: boolean;
}

/** Several elements are a tie. */
export function findElement(search: Search): Element[] {
  const { proofs, first, isPlain } = hitsOf(search, true);
  if (isPlain || !search.records.length || !proofs.size) return first;
  return exactAmong(rank({ ...search, proofs }))
    .sort((a, b) => a.seen.node.index - b.seen.node.index)
    .map(({ element }) => element);
}

/** With `stopsEarly`, a plain hit ends the search. */
export function hitsOf(search: Search, stopsEarly = false): Hits {
  const { records, selectors, root, values, isExcluded } = search;
  const byPlace = records.length > 0 && records.every((record) => record.anyText);
  const hits: Hits = { proofs: new Map(), first: [], isPlain: false };
  for (const path of usable(selectors, byPlace)) {
    const found = best(findAll(path, root, values).filter((hit) => !isExcluded(hit)));
    if (found.length === 1 && (!records.length || (!hits.proofs.size && isPlainlyRight(found[0]!, path, search))))
      Object.assign(hits, { first: found, isPlain: true });
    if (hits.isPlain && stopsEarly) break;
    if (!hits.first.length) hits.first = found;
    const proof = proofOf(path);
    for (const hit of found.slice(0, MAX_HITS_JUDGED))
      hits.proofs.set(hit, Math.max(hits.proofs.get(hit) ?? PLACE, proof));
  }
  return hits;
}

/** Where the place is what is meant, yesterday's text or link leads to yesterday's element. */
function usable(selectors: Path[], byPlace: boolean): Path[] {
  const lasting = byPlace ? selectors.filter((path) => !goesByContent(path)) : [];
  return lasting.length ? lasting : selectors;
}

function goesByContent(path: Path): boolean {
  const { text, ownText, attrs, anyOf = [] } = path.at(-1)!;
  return (
    [text, ownText, attrs?.href].some((match) => match !== undefined && match !== true) ||
    anyOf.some((test) => goesByContent([test]))
  );
}
