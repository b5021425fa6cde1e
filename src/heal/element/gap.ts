// Notices that a target was taken out of a page that is otherwise as it was, so that no neighbour stands in for it.
import type { Fingerprint } from '../../rule/memory.js';
import type { Candidate } from './judge.js';
import { nearText } from './surroundings.js';
import { parentsOf, type Survey } from './survey.js';
import { familyOf } from './traits.js';

const SAME_NAME = 0.8;
/** The first of a row's two keys is enough. */
const SAME_ROW = 0.7;
/** How many of a candidate's texts are held against those that stood beside the target. */
const TEXTS_READ = 8;

/** Rules out the candidates that were on the page beside the target, and have only closed its gap. */
export function withoutBystanders(ranking: Candidate[], survey: Survey): Candidate[] {
  const gaps = new Set([...new Set(ranking.map(({ record }) => record))].filter((record) => hasGap(record, survey)));
  const refused = new Set(ranking.filter(({ objection }) => objection === 'lookAlike').map(({ seen }) => seen.node));
  return ranking.map((candidate) => {
    const { record, seen, evidence, objection } = candidate;
    if (objection || evidence.sameId) return candidate;
    // An icon has no more claim than the button that it is drawn on.
    const control = !seen.node.role && !seen.text && parentsOf(seen.node).find((outer) => familyOf(outer) === 'action');
    if (control && refused.has(control)) return { ...candidate, objection: 'lookAlike' };
    if (isNeighbour(candidate, survey)) return { ...candidate, objection: 'neighbour' };
    return isEmptiedBox(candidate) || (gaps.has(record) && !fillsGap(candidate) && !hasMoved(candidate))
      ? { ...candidate, objection: 'gap' }
      : candidate;
  });
}

/** Whether the texts from either side of the target are still there, with no other between them. */
function hasGap({ before, after }: Fingerprint, { texts }: Survey): boolean {
  if (!before || !after) return false;
  return texts.some(
    (text, i) => text[0] === before[0] && nearText(text) === before && nearText(texts[i + 1]) === after,
  );
}

/** The wrapper that a text was taken out of. */
function isEmptiedBox({ record, seen: { node, role, text }, evidence }: Candidate): boolean {
  return !!record.text && !role && !text && node.last === node.index && !evidence.classes && !evidence.words;
}

/** An icon can take the place of a text, but it must say something of the same. */
function fillsGap({ record, seen, evidence }: Candidate): boolean {
  const isBetween = seen.before === record.before && seen.after === record.after;
  return isBetween && (!record.text || evidence.words > 0 || evidence.name > 0);
}

/** Away from the gap, only what names the target alone can speak for an element. */
function hasMoved({ record, seen, evidence }: Candidate): boolean {
  const keepsName = evidence.name > SAME_NAME || (!!record.label && record.label === seen.label);
  return evidence.href === 1 || (keepsName && (!record.twin || (!!record.inRows && evidence.row > SAME_ROW)));
}

function isNeighbour({ record, seen: { node }, evidence }: Candidate, { texts }: Survey): boolean {
  const { text, before, after } = record;
  if (!text || evidence.name === 1) return false;
  const own = texts.slice(node.from, Math.min(node.to, node.from + TEXTS_READ)).map(nearText);
  const others = own.filter((each) => each !== before && each !== after);
  return others.length < own.length && !others.some((each) => text.includes(each.replace(/…$/, '')));
}
