// Gathers the evidence on each candidate against one sighting.
import type { Fingerprint, Look } from '../../rule/memory.js';
import { hasLayout } from '../../view/style.js';
import { layOut } from '../../view/text.js';
import { outlineEvidence } from '../outline/evidence.js';
import { scoreOf, type Contender, type Evidence } from './chances.js';
import { withCombined } from './combined.js';
import { compare, ownWords, rareShares } from './evidence.js';
import { gapEvidence } from './gap.js';
import { withoutValues } from './holes.js';
import { keepsSlot, objectionTo, type Objection } from './objections.js';
import { DESCRIPTION, NAME, PLACE } from './proof.js';
import type { Seen } from './surroundings.js';
import type { Survey } from './survey.js';
import { familyOf } from './traits.js';

/** An element this far behind the best match of a look-alike is not that look-alike. */
const LOOK_ALIKE_LEAD = 1.5;
const WORTH_A_LOOK = -3;

export interface Candidate extends Contender {
  element: Element;
  seen: Seen;
  /** The sighting that it is most like. */
  record: Fingerprint;
  score: number;
  objection?: Objection;
}

/** `values` fill the rule's holes. Then the sighting's own place in its page says nothing. */
export function judgeAll(
  record: Fingerprint,
  seens: Seen[],
  survey: Survey,
  values: string[],
  proofs?: Map<Element, number>,
): Candidate[] {
  const weigh = (look: Fingerprint, seen: Seen): Evidence => compare(...withoutValues(look, seen, values));
  const asLookAlikes = (record.lookAlikes ?? []).map((differences) => {
    // What still has the target's very words is not a look-alike that had others.
    const keepsWords = (seen: Seen): boolean => !!differences.text && !!record.text && seen.text === record.text;
    const scores = seens.map((seen) =>
      keepsWords(seen) ? -Infinity : scoreOf(weigh({ ...record, ...differences }, seen)),
    );
    const least = Math.max(...scores) - LOOK_ALIKE_LEAD;
    return scores.map((score) => (score < least ? -Infinity : score));
  });
  const wordsIn = (look: Look): string => `${ownWords(look)} ${look.classes ?? ''}`;
  const rare = rareShares(wordsIn(record), seens.map(wordsIn));
  const inOutline = outlineEvidence(values.length || record.anyText ? { tag: record.tag } : record, survey);
  const inGap = gapEvidence(record, survey);
  return seens.map((seen, i) => {
    const { element, index } = seen.node;
    const own = weigh(record, seen);
    const lead = scoreOf(own) - Math.max(...asLookAlikes.map((scores) => scores[i]!));
    const proof = proofs?.get(element);
    const evidence = withCombined({
      ...own,
      ...inOutline(seen.node),
      ...inGap(seen, own),
      rare: rare[i],
      moreLikeOther: Number(lead < 0),
      // Only a likely candidate is worth the look at its styles.
      hidden: own.hidden || Number(scoreOf(own) > WORTH_A_LOOK && isUnseenCopy(record, element, proof)),
      namedRow: Number(values.length > 0),
      hitByName: Number(proof === NAME),
      hitByDescription: Number(proof === DESCRIPTION),
      hitByPlace: Number(proof === PLACE),
    });
    const looks = withoutValues(record, seen, values);
    return {
      element,
      seen,
      record,
      evidence,
      score: scoreOf(evidence),
      objection: objectionTo(...looks, evidence, proof),
      thing: index,
      isHit: proof !== undefined,
      keepsSlot: keepsSlot(...looks, evidence, proof),
    };
  });
}

/** Transparent or clipped text, such as the copy of a label that only keeps its room, is not the text that was seen. */
function isUnseenCopy(record: Fingerprint, element: Element, proof?: number): boolean {
  if (proof !== undefined || record.box === 'hidden' || !record.text || familyOf(record) !== 'content') return false;
  return hasLayout(element) && !layOut([element], { from: 'screen' }).text.trim();
}
