// Decides which hits of an element rule's selectors are still the target.
import type { Fingerprint, Look } from '../../rule/memory.js';
import type { Path, Test } from '../../rule/path.js';
import { isWithin } from '../../tree/nodes.js';
import { isVisible, openModalOf } from '../../tree/visibility.js';
import { findAll } from '../match.js';
import { isSameThing, rank, rivalOf, type Search } from './rank.js';
import type { Candidate } from './judge.js';
import { familyOf, nameOf, NAMING_ATTRIBUTE, traitsOf } from './traits.js';
import { hasLetters, isOtherAction, isToggle, patternOf } from './wording.js';

/** How much a selector proves: a place, a description (text, caption, class, link), or a name given by a developer. */
const PLACE = 0;
const DESCRIPTION = 1;
const NAME = 2;
/** The score that a hit needs, by what its selector proves. */
const LEAST_SCORE = [2, -0.5, -Infinity];
/** How far another element may be ahead of a hit, by what its selector proves. */
const RIVAL_LEAD = [0, 1, 2];
/** How far one hit must be ahead of another to win. */
const CLEAR_LEAD = 1.2;
const MAX_HITS_JUDGED = 200;
const OWN_TRAITS = ['tag', 'role', 'text', 'label', 'placeholder', 'names', 'does', 'classes', 'icon', 'href'] as const;

/** Several elements are a tie. */
export function findElement(search: Search): Element[] {
  const { records, selectors, root, values, isExcluded } = search;
  const byPlace = records.length > 0 && records.every((record) => record.anyText);
  const proofs = new Map<Element, number>();
  let tie: Element[] = [];
  for (const path of usable(selectors, byPlace)) {
    const hits = inFront(findAll(path, root, values).filter((hit) => !isExcluded(hit)));
    const proof = proofOf(path);
    if (hits.length === 1 && (!records.length || (!proofs.size && isPlainlyRight(hits[0]!, proof, search))))
      return hits;
    if (!tie.length) tie = hits;
    for (const hit of hits) proofs.set(hit, Math.max(proofs.get(hit) ?? PLACE, proof));
  }
  if (!records.length || !proofs.size) return tie;

  const ranking = rank({ ...search, hits: [...proofs.keys()].slice(0, MAX_HITS_JUDGED) });
  const passed = ranking.filter(
    (each) => proofs.has(each.element) && passes(each, proofs.get(each.element)!, ranking, proofs),
  );
  const reachable = inFront(passed.map(({ element }) => element));
  const [best, ...others] = passed.filter(({ element }) => reachable.includes(element));
  if (!best) return [];
  const tied = others.filter((other) => best.score - other.score < CLEAR_LEAD && !isSameThing(best.seen, other.seen));
  return [best, ...tied].sort((a, b) => a.seen.spot.index - b.seen.spot.index).map(({ element }) => element);
}

/** Of several elements, those that a person can see and reach. */
export function inFront(elements: Element[]): Element[] {
  if (elements.length < 2) return elements;
  const visible = elements.filter(isVisible);
  const modal = visible.length > 1 && openModalOf(visible[0]!);
  const inModal = modal ? visible.filter((element) => isWithin(element, modal)) : [];
  return inModal.length ? inModal : visible.length ? visible : elements;
}

/** Where the place is what is meant, yesterday's text or link leads to yesterday's element. */
function usable(selectors: Path[], byPlace: boolean): Path[] {
  const lasting = byPlace
    ? selectors.filter((path) => !/"(text|ownText|href)":[^t]/.test(JSON.stringify(path.at(-1))))
    : [];
  return lasting.length ? lasting : selectors;
}

function proofOf(path: Path): number {
  const isNamed = ({ attrs = {}, anyOf }: Test): boolean =>
    anyOf?.every(isNamed) || Object.keys(attrs).some((name) => NAMING_ATTRIBUTE.test(name) && attrs[name] !== true);
  // Keys are quoted and users' quotes are escaped, so no text can pass for a key.
  return /[{,]"nth":/.test(JSON.stringify(path)) ? PLACE : isNamed(path.at(-1)!) ? NAME : DESCRIPTION;
}

/** The common case, settled without looking at the rest of the page. */
function isPlainlyRight(hit: Element, proof: number, { records, values }: Search): boolean {
  const now = traitsOf(hit);
  const hasValues = Object.keys(values ?? {}).length > 0;
  return records.some((record) => {
    const keeps = (trait: keyof Look): boolean => (record[trait] ?? '') === now[trait];
    if (!keeps('tag') || !keeps('role')) return false;
    const keepsName = patternOf(nameOf({ ...record, caption: '' })) === patternOf(nameOf(now));
    if (record.anyText) return proof > PLACE || !record.classes || keeps('classes');
    if (hasValues)
      return keepsName
        ? !!nameOf(now) || keeps('icon')
        : familyOf(now) === 'content' || Object.values(values!).some((value) => nameOf(now).includes(value));
    // A counted id may have passed to the next field, and then only the caption tells.
    if (record.caption && /\d/.test(record.names ?? '')) return false;
    if (proof === NAME && !record.twin) return keepsName || (familyOf(now) === 'content' && !/\d/.test(now.names!));
    return proof > PLACE && (!record.twin || proof === NAME || record.inRows) && OWN_TRAITS.every(keeps);
  });
}

function passes(hit: Candidate, proof: number, ranking: Candidate[], hits: Map<Element, number>): boolean {
  const { record, seen, evidence, objection, score } = hit;
  const rival = rivalOf(
    hit,
    ranking.filter(({ element }) => !hits.has(element)),
  );
  if (rival && rival.score - score > RIVAL_LEAD[proof]! && rival.score > 0) return false;
  const isContent = familyOf(record) === 'content';
  const toggled = proof > PLACE && hasToggled(record, hit);
  if (proof === NAME)
    return objection === 'lookAlike'
      ? evidence.name > 0.8 && !record.twin
      : !objection || (objection === 'action' && toggled);
  if (objection && !(/action|name/.test(objection) && toggled)) return false;
  // People assert on the text of a status line or a total, so there the text may be anything.
  const isSameSlot = evidence.tag && (record.classes ?? '') === seen.classes && (isContent || toggled);
  if (proof === DESCRIPTION)
    return score >= LEAST_SCORE[proof]! || (!!isSameSlot && (toggled || evidence.within > 0.8 || evidence.path === 1));
  const keepsName = hasLetters(nameOf(record)) ? evidence.name >= 0.9 : !evidence.otherIcon && !evidence.gainedName;
  const keepsPlace =
    evidence.path === 1 && (record.before ?? '') === seen.before && (record.after ?? '') === seen.after;
  return (keepsName && score >= LEAST_SCORE[proof]!) || (!!isSameSlot && keepsPlace);
}

function hasToggled(record: Fingerprint, { seen, element }: Candidate): boolean {
  const [old, now] = [nameOf(record) || record.icon, nameOf(seen) || seen.icon];
  const saysSo = ['aria-pressed', 'aria-expanded', 'aria-checked'].some((name) => element.hasAttribute(name));
  return isToggle(old, now) || (saysSo && !isOtherAction(old, now));
}
