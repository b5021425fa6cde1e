// Decides which hits of an element rule's selectors are still the target.
import { findAll } from '../../resolve/match.js';
import { best } from '../../resolve/scopes/best.js';
import { hasLetters, isOtherAction, isToggle } from '../../resolve/similarity.js';
import type { Path } from '../../rule/path.js';
import type { Candidate } from './judge.js';
import { DESCRIPTION, isPlainlyRight, NAME, PLACE, proofOf } from './proof.js';
import { isSameThing, rank, rivalOf, type Search } from './rank.js';
import { familyOf, nameOf } from './traits.js';
import { CLEAR_LEAD } from './weights.js';

/** The score that a hit needs, by what its selector proves. */
const LEAST_SCORE = [2, -0.5];
/** How far another element may be ahead of a hit, by what its selector proves. */
const RIVAL_LEAD = [0, 1, 2];

const MAX_HITS_JUDGED = 200;
const NEARLY_ALL = 0.8;

/** Several elements are a tie. */
export function findElement(search: Search): Element[] {
  const { records, selectors, root, values, isExcluded } = search;
  const byPlace = records.length > 0 && records.every((record) => record.anyText);
  const proofs = new Map<Element, number>();
  let tie: Element[] = [];
  for (const path of usable(selectors, byPlace)) {
    const hits = best(findAll(path, root, values).filter((hit) => !isExcluded(hit)));
    const proof = proofOf(path);
    if (hits.length === 1 && (!records.length || (!proofs.size && isPlainlyRight(hits[0]!, path, search)))) return hits;
    if (!tie.length) tie = hits;
    for (const hit of hits) proofs.set(hit, Math.max(proofs.get(hit) ?? PLACE, proof));
  }
  if (!records.length || !proofs.size) return tie;

  const ranking = rank({ ...search, hits: [...proofs.keys()].slice(0, MAX_HITS_JUDGED) });
  const others = ranking.filter(({ element }) => !proofs.has(element));
  const passed = ranking.filter((hit) => proofs.has(hit.element) && isTarget(hit, proofs.get(hit.element)!, others));
  const reachable = best(passed.map(({ element }) => element));
  const [first, ...rest] = passed.filter(({ element }) => reachable.includes(element));
  if (!first) return [];
  const tied = rest.filter((other) => first.score - other.score < CLEAR_LEAD && !isSameThing(first.seen, other.seen));
  return [first, ...tied].sort((a, b) => a.seen.node.index - b.seen.node.index).map(({ element }) => element);
}

/** Where the place is what is meant, yesterday's text or link leads to yesterday's element. */
function usable(selectors: Path[], byPlace: boolean): Path[] {
  const lasting = byPlace
    ? selectors.filter((path) => !/"(text|ownText|href)":[^t]/.test(JSON.stringify(path.at(-1))))
    : [];
  return lasting.length ? lasting : selectors;
}

function isTarget(hit: Candidate, proof: number, others: Candidate[]): boolean {
  const { record, seen, evidence, objection, score } = hit;
  const rival = rivalOf(hit, others);
  if (rival && rival.score > 0 && rival.score - score > RIVAL_LEAD[proof]!) return false;
  const toggled = proof > PLACE && hasToggled(hit);
  if (objection && !(toggled && /action|name/.test(objection)) && !(proof === NAME && isExcused(hit))) return false;
  if (proof === NAME) return true;

  // People assert on the text of a status line or a total, so there the text may be anything.
  const isSameSlot =
    !!evidence.tag && (record.classes ?? '') === seen.classes && (familyOf(record) === 'content' || toggled);
  if (proof === DESCRIPTION)
    return (
      score >= LEAST_SCORE[proof]! || (isSameSlot && (toggled || evidence.within > NEARLY_ALL || evidence.path === 1))
    );
  const keepsName = hasLetters(nameOf(record))
    ? evidence.name > NEARLY_ALL
    : !evidence.otherIcon && !evidence.gainedName;
  const keepsPlace =
    evidence.path === 1 && (record.before ?? '') === seen.before && (record.after ?? '') === seen.after;
  return (keepsName && score >= LEAST_SCORE[proof]!) || (isSameSlot && keepsPlace);
}

/** A developer's name outweighs a row that reads differently now, unless that row was seen beside the target's. */
function isExcused({ record, seen, evidence, objection }: Candidate): boolean {
  if (objection === 'row')
    return !record.lookAlikes?.some(({ row }) => row && seen.titles.includes(row.split(' | ')[0]!));
  return objection === 'lookAlike' && evidence.name > NEARLY_ALL && !record.twin;
}

function hasToggled({ record, seen, element }: Candidate): boolean {
  const [old, now] = [nameOf(record) || record.icon, nameOf(seen) || seen.icon];
  const saysSo = ['aria-pressed', 'aria-expanded', 'aria-checked'].some((name) => element.hasAttribute(name));
  return isToggle(old, now) || (saysSo && !isOtherAction(old, now));
}
