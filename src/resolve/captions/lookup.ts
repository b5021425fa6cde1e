// Picks the controls that answer to a caption, and the caption that a control goes by.
import { RANK, type Claim } from './claims.js';
import { captionKey, cleanCaption, holdsInOrder, isPlainText } from './normalize.js';
import type { Phrase } from './outline.js';
import { mainText, shortTexts, textOfPhrase, withoutHints } from './wording.js';

/** Added to a claim's rank. A whole caption of any kind beats one with its hint cut off. */
const PENALTY = { shortened: 3, beginning: 9, alias: 12, hiddenControl: 20, hidden: 40 };
/** A sentence of this many letters may be named by its first words, if they have the second many. */
const SENTENCE = { length: 60, beginning: 20 };
const LONGEST_NAME = 40;

export interface Match {
  element: Element;
  claim: Claim;
  visible: boolean;
  /** Its place in the page. */
  index: number;
  /** Lower is better. */
  score: number;
}

/** The claims to one of the captions, scored. The first caption is the one asked for; the rest are its aliases. */
export function matchesFor(captions: string[], claims: Claim[]): Match[] {
  const keys = captions.map(captionKey);
  const matches: Match[] = [];
  for (const claim of claims) {
    const { element, control, source, rank } = claim;
    const fit = Math.min(...keys.map((key, i) => fitOf(source, key) + (i && PENALTY.alias)));
    if (fit === Infinity) continue;
    const shown = typeof source !== 'string' && source.visible;
    const hidden = control.visible ? 0 : shown ? PENALTY.hiddenControl : PENALTY.hidden;
    matches.push({ element, claim, visible: control.visible, score: rank + fit + hidden, index: control.index });
  }
  return matches.sort((a, b) => a.index - b.index);
}

/** 0 if the source says the caption, more if it says it with a hint, and otherwise infinite. */
export function fitOf(source: Phrase | string, key: string): number {
  const whole = typeof source === 'string' ? source : textOfPhrase(source);
  // This cheap test spares most phrases the work of normalizing.
  if (isPlainText(whole) && !holdsInOrder(whole, key)) return Infinity;
  const says = (text: string): boolean => captionKey(text) === key;
  if (says(whole) || (typeof source !== 'string' && says(mainText(source)))) return 0;
  if ((typeof source === 'string' ? withoutHints(source) : shortTexts(source)).some(says)) return PENALTY.shortened;
  const isSentence = whole.length >= SENTENCE.length && key.length >= SENTENCE.beginning;
  return isSentence && [...whole.matchAll(/[\s,]+/g)].some(({ index }) => says(whole.slice(0, index)))
    ? PENALTY.beginning
    : Infinity;
}

/** Each element's caption, from its best claim. What a control holds is never its name. */
export function namesOf(claims: Claim[]): Map<Element, string> {
  const best = new Map<Element, Claim>();
  for (const claim of claims)
    if (claim.rank < (best.get(claim.element)?.rank ?? RANK.value)) best.set(claim.element, claim);
  const ordered = [...best.values()].sort((a, b) => a.control.index - b.control.index || b.rank - a.rank);
  const named = ordered.map(({ element, source }) => {
    const full = cleanCaption(typeof source === 'string' ? source : mainText(source));
    const short = cleanCaption((typeof source === 'string' ? withoutHints(source) : shortTexts(source))[0] ?? full);
    return { element, full, short };
  });
  const uses = new Map<string, number>();
  for (const { short } of named) uses.set(short, (uses.get(short) ?? 0) + 1);
  // A short hint may be what tells "Phone (home)" from a "Phone (work)" that is not shown yet.
  const choose = (full: string, short: string): string =>
    uses.get(short) === 1 && (full.length > LONGEST_NAME || /\S \S|[\d@]/.test(full.replace(short, ''))) ? short : full;
  return new Map(named.filter(({ full }) => full).map(({ element, full, short }) => [element, choose(full, short)]));
}
