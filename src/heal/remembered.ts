// Rules out heals of a remembered name that a rule might take. Nobody chose this name for a lasting thing, so it may be data or a state.
import { actionOf, coverage, similarity, termsOf } from '../resolve/similarity.js';
import type { Look } from '../rule/memory.js';
import type { RememberedLook } from '../rule/remembered.js';
import { descendantsOf, documentOf } from '../tree/nodes.js';
import { wordsOf } from '../tree/tokens.js';
import { isField } from '../view/role.js';
import { hasLikeSibling, rowAround } from '../view/rows.js';
import { familyOf, nameOf, traitsOf } from './element/traits.js';

/** These add nothing to a name: "Email" and "Email address". */
const NEUTRAL = /^(address|number|no|details|info|information|required|optional|enter|select|choose)$/;
const OWN_TRAITS = [
  'names',
  'href',
  'does',
  'icon',
  'classes',
  'placeholder',
  'label',
] as const satisfies (keyof Look)[];
const MOST_COMPARED = 300;
/** Two forms of one word reach this. */
const SAME_STEM = 0.79;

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
  if (meanTheSame(name, words)) return undefined;
  if (rewording.isSection) return mayBeOtherCard(rewording) ? 'it may be another item of its list' : undefined;
  const isSame =
    !isOtherField(rewording) && (hasWitness(rewording) || (!rewording.hasNamesakes && isHarmless(rewording)));
  return isSame ? undefined : 'nothing of its own says that it is the same thing';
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

function meanTheSame(name: string, words: string): boolean {
  const [old, now] = [name, words].map((text) =>
    termsOf(text)
      .filter((term) => !NEUTRAL.test(term))
      .join(' '),
  );
  return similarity(name, words) === 1 || (!!old && !!now && holdsAll(old, now) && holdsAll(now, old));
}

/** Words were only dropped, or added to a command or to a group's title. A replaced word, as in "Invite Bob", may be data. */
function isHarmless({ name, words, element }: Rewording): boolean {
  const mayGrow = actionOf(name)
    ? actionOf(name) === actionOf(words)
    : descendantsOf(element).filter(isField).length > 1;
  return holdsAll(name, words) || (mayGrow && holdsAll(words, name));
}

/** A field that has both a new caption and a new name is another field. */
function isOtherField(rewording: Rewording): boolean {
  const look = traitsOf(rewording.element);
  const isRenamed = ({ names }: Look): boolean => !!names && !!look.names && !isKept(names, look.names, rewording);
  return /field|choice/.test(familyOf(look)) && rewording.records.every(isRenamed);
}

/** An id may gain a prefix. One that gains the name's new word names another thing: `email` and `backup_email`. */
function isKept(old: string, now: string, { name, words }: Rewording): boolean {
  const added = termsOf(words).filter((term) => !termsOf(name).includes(term));
  return old === now || (coverage(old, now) === 1 && !termsOf(now).some((term) => added.includes(term)));
}

function holdsAll(whole: string, part: string): boolean {
  return !part || termsOf(part).every((term) => coverage(term, whole) > SAME_STEM);
}

/** Cards look alike and take each other's places. The parts of a form do not. */
function mayBeOtherCard(rewording: Rewording): boolean {
  const { name, words, element } = rewording;
  const row = rowAround(element);
  const isListed = !!row && /^(li|tr|article)$/.test(row.localName);
  if (!row || !(isListed || hasLikeSibling(row))) return false;
  const isForm = !isListed && descendantsOf(row).some(isField);
  return !isForm && coverage(name, words) < 1 && !hasWitness(rewording);
}

/** It has kept an id, a link, a handler or a look that its like with other words do not have. */
function hasWitness(rewording: Rewording): boolean {
  const { element, records } = rewording;
  const look = traitsOf(element);
  const isLike = (other: Element): boolean =>
    other !== element &&
    other.localName === element.localName &&
    other.parentElement?.localName === element.parentElement?.localName;
  const rivals = descendantsOf(documentOf(element))
    .filter(isLike)
    .slice(0, MOST_COMPARED)
    .map(traitsOf)
    .filter((other) => nameOf(other) !== nameOf(look));
  return OWN_TRAITS.some(
    (trait) =>
      look[trait] &&
      records.some(
        (record) => record[trait] && isKept(record[trait], look[trait]!, rewording) && record[trait] !== nameOf(record),
      ) &&
      rivals.every((other) => other[trait] !== look[trait]),
  );
}
