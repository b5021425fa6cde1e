// Rules out heals of a remembered name that a rule might take. Nobody chose this name for a lasting thing, so it may be data or a state.
import { actionOf, coverage, similarity } from '../resolve/similarity.js';
import type { Look } from '../rule/memory.js';
import type { RememberedLook } from '../rule/remembered.js';
import { descendantsOf, parentOf } from '../tree/nodes.js';
import { wordsOf } from '../tree/tokens.js';
import { isField } from '../view/role.js';
import { hasLikeSibling, rowAround } from '../view/rows.js';
import { familyOf, traitsOf } from './element/traits.js';

const OWN_TRAITS = ['names', 'href', 'does', 'icon'] as const satisfies (keyof Look)[];
const MOST_COMPARED = 200;

export interface Rewording {
  name: string;
  /** What the candidate is called. */
  words: string;
  element: Element;
  records: RememberedLook[];
  isSection: boolean;
  /** Other things on the page still have the name. */
  hasNamesakes: boolean;
  /** The words that a test has seen while the name was rightly absent. */
  absentAmong: string[];
}

/** Why the candidate is not the named thing under new words. It goes on from "but". */
export function objectionToRewording(rewording: Rewording): string | undefined {
  const { name, words, absentAmong } = rewording;
  if (absentAmong.includes(words)) return 'it was there too when a test found this name absent';
  if (hasOtherNumber(name, words)) return 'it has another number';
  if (isOtherState(name, words)) return 'its words tell of another state';
  return mayBeOtherItem(rewording) ? 'it may be another item of its list' : undefined;
}

function hasOtherNumber(name: string, words: string): boolean {
  const [old, now] = [name, words].map((text): string[] => text.match(/\d+/g) ?? []);
  return now!.length > 0 && old!.some((number) => !now!.includes(number));
}

/** "Add to cart" and "Added to cart"; "Follow" and "Following"; "Pay" and "Working…". */
function isOtherState(name: string, words: string): boolean {
  const [old, now] = [wordsOf(name), wordsOf(words)];
  const isFormOf = (word: string, verb: string): boolean =>
    word.startsWith(verb.replace(/[ey]$/, '')) && /(ed|ing)$/.test(word) && word.length <= verb.length + 4;
  const turns = ([verb]: string[], others: string[]): boolean =>
    !!verb && !others.includes(verb) && others.some((word) => isFormOf(word, verb));
  const isBusy = /^\p{L}+ing\b.*(…|\.\.\.)$/u.test(words);
  return isBusy || turns(old, now) || turns(now, old);
}

/** The items of a list look alike and take each other's places, so something of its own must vouch for one. */
function mayBeOtherItem({ name, words, element, records, isSection, hasNamesakes }: Rewording): boolean {
  const row = rowAround(element);
  const look = traitsOf(element);
  const isListed = !!row && /^(li|tr|article)$/.test(row.localName);
  if (!row || !(isListed || hasLikeSibling(row)) || familyOf(look) === 'field' || similarity(name, words) === 1)
    return false;
  const isForm = !isListed && descendantsOf(row).some(isField);
  // A command is the same in every row. Where one row alone has another, that row is in another state.
  const isCommand = !hasNamesakes && (records.some(({ twin }) => twin) || (look.role === 'button' && !!actionOf(name)));
  if (isForm || (isSection ? coverage(name, words) === 1 : isCommand)) return false;
  const others = descendantsOf(parentOf(row) ?? row)
    .filter((other) => other.localName === element.localName && !row.contains(other))
    .slice(0, MOST_COMPARED)
    .map(traitsOf);
  return !OWN_TRAITS.some(
    (trait) =>
      look[trait] &&
      records.some((record) => record[trait] === look[trait]) &&
      others.every((other) => other[trait] !== look[trait]),
  );
}
