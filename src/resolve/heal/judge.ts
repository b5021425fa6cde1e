// Scores elements against one sighting, and rules out those that no score can save.
import type { Fingerprint, Look } from '../../rule/memory.js';
import { compare, ownWords, rareShares, scoreOf, type Evidence } from './evidence.js';
import { withoutValues } from './holes.js';
import type { Seen } from './surroundings.js';
import { familyOf, nameOf } from './traits.js';
import { actionOf, hasLetters, isCommand, isFigure, isOtherAction, patternOf } from './wording.js';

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

export type Objection = 'action' | 'name' | 'family' | 'row' | 'lookAlike';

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
    return { element: seen.spot.element, seen, record, evidence, score: scoreOf(evidence), objection };
  });
}

function objectionTo(record: Fingerprint, seen: Seen, evidence: Evidence, lead: number): Objection | undefined {
  const families = [familyOf(record), familyOf(seen)];
  const [was, is] = families;
  if (was !== is && (families.includes('field') || !families.includes('content'))) return 'family';
  // A box around a control is no stand-in for one: the control is a candidate in its own right.
  if (was !== 'content' && is === 'content' && (seen.holdsControl || (!evidence.name && evidence.words < 0.5)))
    return 'family';
  if (record.inRows && record.row && evidence.row < SAME_ROW) return 'row';
  if (lead < 0) return 'lookAlike';
  const [old, now] = [nameOf(record), nameOf(seen)];
  const areCommands = isCommand(old) && isCommand(now);
  if ((families.includes('action') || areCommands) && isOtherAction(old, now)) return 'action';
  if (was === 'content' && is === 'content')
    return isFigure(record.text) && evidence.otherText === 1 && !evidence.sameId && evidence.rare < OWN_WORDS
      ? 'name'
      : undefined;

  if (!old && !now && actionOf(record.icon) && isOtherAction(record.icon, seen.icon)) return 'action';
  // Among "Page 1", "Page 2" and "Page 3", the number is the name.
  if (record.twin && !record.row && patternOf(old) === patternOf(now) && evidence.name < 0.95 && old !== now)
    return 'name';
  const hasOwnIcon =
    evidence.icon === 1 && !actionOf(record.icon) && !!record.lookAlikes?.every((other) => 'icon' in other);
  const isVouchedFor = hasOwnIcon || evidence.sameId || evidence.names > 0.5 || evidence.href > 0.25;
  const isRenamed = hasLetters(old) && hasLetters(now) && evidence.partName < SAME_WORDS && evidence.name < 0.8;
  const isRedrawn = evidence.otherIcon === 1 && (!evidence.words || evidence.rare < OWN_WORDS / 2);
  return (isRenamed || isRedrawn) && !isVouchedFor ? 'name' : undefined;
}
