// Notices that a target was taken out from between texts that are still there, and that a neighbour has closed its gap.
import type { Fingerprint } from '../../rule/memory.js';
import type { Evidence } from './chances.js';
import { nearText, type Seen } from './surroundings.js';
import type { Survey } from './survey.js';

/** How many of a candidate's texts are held against those that stood beside the target. */
const TEXTS_READ = 8;

export function gapEvidence(record: Fingerprint, survey: Survey): (seen: Seen, evidence: Evidence) => Evidence {
  const isGap = !!record.text && textsTouch(record, survey);
  return (seen, evidence) => {
    const isBetween = seen.before === record.before && seen.after === record.after;
    return {
      textsTouch: Number(isGap && !isBetween),
      neighbour: Number(isNeighbour(record, seen, evidence, survey)),
      emptied: Number(!!record.text && !seen.role && !seen.text && seen.node.last === seen.node.index),
    };
  };
}

/** Whether the texts from either side of the target are still there, with no other between them. */
function textsTouch({ before, after }: Fingerprint, { texts }: Survey): boolean {
  if (!before || !after) return false;
  return texts.some(
    (text, i) => text[0] === before[0] && nearText(text) === before && nearText(texts[i + 1]) === after,
  );
}

function isNeighbour(
  { text, before, after }: Fingerprint,
  { node }: Seen,
  { name }: Evidence,
  { texts }: Survey,
): boolean {
  if (!text || name === 1) return false;
  const own = texts.slice(node.from, Math.min(node.to, node.from + TEXTS_READ)).map(nearText);
  const others = own.filter((each) => each !== before && each !== after);
  return others.length < own.length && !others.some((each) => text.includes(each.replace(/…$/, '')));
}
