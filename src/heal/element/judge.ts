// Scores elements against one sighting, and rules out those that no score can save.
import type { Fingerprint, Look } from '../../rule/memory.js';
import { compare, ownWords, rareShares, scoreOf, type Evidence } from './evidence.js';
import { withoutValues } from './holes.js';
import type { Seen } from './surroundings.js';
import { familyOf, nameOf } from './traits.js';
import { actionOf, hasLetters, isCommand, isFigure, isOtherAction, patternOf } from '../../resolve/similarity.js';

/** A row that shares less than this with the recorded one is another row. */
const SAME_ROW = 0.3;
/** One name holds this much of the other when words were added or dropped, but none replaced. */
const SAME_WORDS = 0.6;
/** With this share of the record's rare words, an element has more to show than its place. */
const OWN_WORDS = 0.6;
/** An element this far behind the best match of a look-alike is not that look-alike. */
const LOOK_ALIKE_LEAD = 1.5;
/** Doubt begins where the target's score is only this far ahead of a look-alike's. */
const DOUBT = 3;

export type Objection = 'action' | 'name' | 'family' | 'row' | 'lookAlike' | 'neighbour' | 'gap';

export interface Candidate {
  element: Element;
  seen: Seen;
  /** The sighting that it is most like. */
  record: Fingerprint;
  evidence: Evidence;
  score: number;
  /** What rules it out, whatever its score. */
  objection?: Objection;
}

export function judgeAll(record: Fingerprint, seens: Seen[], values: string[]): Candidate[] {
  const weigh = (look: Fingerprint, seen: Seen): Evidence => compare(...withoutValues(look, seen, values));
  const asLookAlikes = (record.lookAlikes ?? []).map((differences) => {
    const scores = seens.map((seen) => scoreOf(weigh({ ...record, ...differences }, seen)));
    const least = Math.max(...scores) - LOOK_ALIKE_LEAD;
    return scores.map((score) => (score < least ? -Infinity : score));
  });
  const [rare, rareAround] = [
    (look: Look): string => `${ownWords(look)} ${look.classes ?? ''}`,
    ({ before, after, section, within }: Look): string => [before, after, section, within].join(' '),
  ].map((wordsIn) => rareShares(wordsIn(record), seens.map(wordsIn))) as [number[], number[]];
  return seens.map((seen, i) => {
    const evidence = weigh(record, seen);
    const lead = scoreOf(evidence) - Math.max(...asLookAlikes.map((scores) => scores[i]!));
    evidence.rare = rare[i]!;
    evidence.rareAround = rareAround[i]!;
    evidence.lookAlike = Math.min(1, Math.max(0, 1 - lead / DOUBT));
    const objection = objectionTo(...withoutValues(record, seen, values), evidence, lead);
    return { element: seen.node.element, seen, record, evidence, score: scoreOf(evidence), objection };
  });
}

function objectionTo(record: Fingerprint, seen: Seen, evidence: Evidence, lead: number): Objection | undefined {
  if (isOtherKind(record, seen, evidence)) return 'family';
  if (record.inRows && record.row && evidence.row < SAME_ROW) return 'row';
  if (lead < 0) return 'lookAlike';
  if (doesSomethingElse(record, seen)) return 'action';
  return isRenamed(record, seen, evidence) ? 'name' : undefined;
}

function isOtherKind(record: Look, seen: Seen, { name, words }: Evidence): boolean {
  const [was, is] = [familyOf(record), familyOf(seen)];
  if (was === is) return false;
  if (was === 'content') return is === 'field';
  if (is !== 'content' || was === 'field' || (was === 'choice' && seen.tag !== 'label')) return true;
  // A box around a control is no stand-in for one: the control is a candidate in its own right.
  return seen.holdsControl || (!name && words < 0.5);
}

function doesSomethingElse(record: Look, seen: Look): boolean {
  const [old, now] = [nameOf(record), nameOf(seen)];
  if (old || now) {
    const acts = [record, seen].some((look) => familyOf(look) === 'action') || (isCommand(old) && isCommand(now));
    return acts && isOtherAction(old, now);
  }
  const isMirrored = /left.*\|.*right|right.*\|.*left/.test(`${record.icon}|${seen.icon}`) && record.icon !== seen.icon;
  return isMirrored || (!!actionOf(record.icon) && isOtherAction(record.icon, seen.icon));
}

/** True when little but its place speaks for the element. */
function isRenamed(record: Fingerprint, seen: Seen, evidence: Evidence): boolean {
  const [old, now] = [nameOf(record), nameOf(seen)];
  const { name, partName, words, rare, sameId } = evidence;
  if (familyOf(record) === 'content' && familyOf(seen) === 'content')
    return isFigure(record.text) && evidence.otherText === 1 && !sameId && rare < OWN_WORDS;
  // Among "Page 1", "Page 2" and "Page 3", the number is the name.
  if (record.twin && !record.row && patternOf(old) === patternOf(now) && name < 1 && old !== now) return true;

  const { lookAlikes = [] } = record;
  const isIconRare = lookAlikes.filter((other) => 'icon' in other).length * 2 >= lookAlikes.length;
  const hasOwnIcon = evidence.icon === 1 && !actionOf(record.icon) && isIconRare;
  if (hasOwnIcon || sameId || evidence.names > 0.5 || evidence.href > 0.25) return false;
  if (hasLetters(old) && hasLetters(now)) return partName < SAME_WORDS && name < 0.8;
  // An icon gave way to another icon, or to a text, that has nothing to do with it.
  const isRedrawn = evidence.otherIcon === 1 || (!!record.icon && !!evidence.gainedName);
  return isRedrawn && (!words || (evidence.otherIcon === 1 && rare < OWN_WORDS / 2));
}
