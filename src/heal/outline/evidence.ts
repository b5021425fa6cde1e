// What the pairing of the whole page says for and against a candidate.
import type { Fingerprint } from '../../rule/memory.js';
import { isOutlineText, parseOutline, type StoredOutline } from '../../rule/outline.js';
import type { PageNode, Survey } from '../element/survey.js';
import type { OutlineClue } from '../element/weights.js';
import { Pairs } from './pair.js';
import { outlineOf, placeOf } from './read.js';

export type OutlineEvidence = Partial<Record<OutlineClue, number>>;

/** By name. A name stands for one text for ever, so the outlines of all projects can share this. */
const known = new Map<string, string>();
const pairings = new WeakMap<Survey, Map<string, Pairs>>();

export function addOutlines(outlines: StoredOutline[] = []): void {
  for (const { name, text } of outlines) known.set(name, text);
}

/** For a fingerprint with no outline, the function gives no evidence. */
export function outlineEvidence(record: Fingerprint, survey: Survey): (candidate: PageNode) => OutlineEvidence {
  const pairs = pairsFor(record, survey);
  if (!pairs) return () => ({});
  const [now, line] = [outlineOf(survey), record.line!];
  const isLine = !!pairs.old[line];
  const partner = pairs.partners[line];
  const { before, after, oldLines } = pairs.boundsOf(line);
  const room = after - before - 1;
  const [oldLikes, newLikes] = isLine ? pairs.likesOf(line) : [0, 0];
  // The more of the old page is still there, the more it means that the target is not.
  const kept = pairs.pairings.filter((pairing) => pairing !== 'loose').length / (pairs.old.length + 1);
  return (candidate) => {
    const place = placeOf(candidate, now);
    const owner = pairs.owners[place];
    const isOwn = isLine && place === partner;
    const taken = owner !== undefined && !isOwn ? pairs.pairings[owner] : undefined;
    const isBetween = before < place && place < after;
    const affinity = pairs.affinity(line, place);
    return {
      outlined: 1,
      outlinedControl: Number(isLine),
      pairedSure: Number(isOwn && pairs.pairings[line] === 'sure'),
      pairedByContext: Number(isOwn && pairs.pairings[line] === 'context'),
      pairedLoosely: Number(isOwn && pairs.pairings[line] === 'loose'),
      pairedElsewhere: Number(partner !== undefined && !isOwn),
      unpaired: isLine && partner === undefined ? kept : 0,
      takenSure: Number(taken === 'sure'),
      takenByContext: Number(taken === 'context'),
      takenLoosely: Number(taken === 'loose'),
      affinity,
      pairedAffinity: Number(isOwn) * affinity,
      between: isBetween ? 1 / Math.sqrt(1 + Math.max(room - Number(isLine), 0)) : 0,
      // What is sure by its own words may have moved.
      displaced: isBetween || room < 0 || (isOwn && pairs.pairings[line] === 'sure') ? 0 : kept,
      gapClosed: Number(isLine && room >= 0 && room < oldLines && !isBetween),
      fewerLikes: Number(newLikes < oldLikes && newLikes > 0),
      moreLikes: Number(isLine && newLikes > oldLikes),
    };
  };
}

/** The element that the target's own line is paired with. */
export function partnerOf(record: Fingerprint, survey: Survey): PageNode | undefined {
  const partner = pairsFor(record, survey)?.partners[record.line!];
  return partner === undefined ? undefined : outlineOf(survey).nodes[partner];
}

function pairsFor({ outline = '', line }: Fingerprint, survey: Survey): Pairs | undefined {
  const text = isOutlineText(outline) ? outline : known.get(outline);
  if (!text || line === undefined) return undefined;
  const ofPage = pairings.get(survey) ?? pairings.set(survey, new Map()).get(survey)!;
  if (!ofPage.has(text)) ofPage.set(text, new Pairs(parseOutline(text), outlineOf(survey).entries));
  return ofPage.get(text);
}
