// Compares short texts as a person would: rewordings agree, and different actions do not.
import { cached } from '../tree/collections.js';
import { wordsOf } from '../tree/tokens.js';

/** Each group means one action, and is known by its first word. */
const ACTIONS =
  'login signin logon,logout signout logoff,register signup join createaccount createanaccount,' +
  'save submit apply update confirm ok okay send done finish,delete remove trash discard erase bin,' +
  'cancel close dismiss times xmark x,edit modify change pencil pen,add create new plus,search find lookup magnifier,' +
  'next continue proceed,back previous prev,buy purchase checkout pay,reset clear,refresh reload sync,' +
  'download export,upload import attach,copy duplicate clone,accept approve agree allow,reject decline deny,' +
  'publish,archive,restore,print printer,share,reply,forward,undo,redo,preview,subscribe,follow,block,' +
  'enable activate,disable deactivate,start play resume,stop pause,expand,collapse,show view,hide';
const THINGS =
  'cart basket bag trolley,settings preferences options gear gears cog cogs,help support,email mail envelope,' +
  'phone telephone tel mobile,zip postcode postal,surname lastname familyname,firstname givenname forename,' +
  'quantity qty,menu bars hamburger,home homepage house,notifications bell alerts,minus dash,jobs careers';
/** The two faces of one control. */
const TOGGLES = /^(show hide|start stop|expand collapse|enable disable|add delete|login logout|edit save|next save)$/;
const FILLERS = /^(a|an|the|to|of|for|and|or|in|on|my|your|our|now|please|here|us|s)$/;

const ENDING = /^(i?e?s|.?e?d|.?ing|al|ions?|e?ments?)$/;
/** Words that turn an action into another: "Delete all", "Save as". */
const QUALIFIER = /^(all|as|not|don|without|later)$/;

const meanings = new Map<string, string>();
for (const group of `${ACTIONS},${THINGS}`.split(',').map((each) => each.split(' ')))
  for (const word of group) meanings.set(word, group[0]!);
const actions = new Set(ACTIONS.split(',').map((group) => group.split(' ')[0]));

/** A changed number is most often a changed count. */
const OTHER_NUMBER = 0.5;
const SAME_STEM = 0.8;

/** The words that carry a text's meaning, with one word for all that mean the same. */
export const termsOf = cached((text): string[] => {
  const words = wordsOf(text);
  const terms: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const length = [3, 2].find((n) => at + n <= words.length && meanings.has(words.slice(at, at + n).join(''))) ?? 1;
    const word = words.slice(at, at + length).join('');
    terms.push(meanings.get(word) ?? word);
    at += length - 1;
  }
  const telling = terms.filter((term) => !FILLERS.test(term));
  return [...new Set(telling.length ? telling : terms.length ? terms : text.match(/\S+/g))];
});

/** From 0 to 1: the share of both texts' words that the other has. */
export function similarity(one?: string, other?: string): number {
  if (!one || !other) return 0;
  if (one === other) return 1;
  const [ones, others] = [termsOf(one), termsOf(other)];
  return (shared(ones, others) + shared(others, ones)) / (ones.length + others.length || 1);
}

/** From 0 to 1: the share of the first text's words that the second has. */
export function coverage(part?: string, whole?: string): number {
  return shared(termsOf(part), termsOf(whole)) / (termsOf(part).length || 1);
}

/** True when the new text names an action that the old one does not: "Publish", then "Delete". */
export function isOtherAction(recorded?: string, found?: string): boolean {
  const [before, now] = [termsOf(recorded), termsOf(found)];
  if (now.some((term) => !before.includes(term) && before.some((old) => isNegation(old, term)))) return true;
  if (
    [...before, ...now].some((term) => QUALIFIER.test(term) && before.includes(term) !== now.includes(term)) &&
    actionOf(recorded)
  )
    return true;
  const action = actionOf(found);
  return !!action && !!recorded && !before.includes(action);
}

/** True for two states of one control: "Follow" and "Unfollow", "Show more" and "Hide". */
export function isToggle(one?: string, other?: string): boolean {
  const pair = [actionOf(one), actionOf(other)];
  return (
    TOGGLES.test(pair.join(' ')) ||
    TOGGLES.test(pair.reverse().join(' ')) ||
    termsOf(one).some((term) => termsOf(other).some((opposite) => isNegation(term, opposite)))
  );
}

export function actionOf(text?: string): string | undefined {
  return termsOf(text)
    .slice(0, 2)
    .find((term) => actions.has(term));
}

export function isCommand(text: string): boolean {
  return !!actionOf(text) && termsOf(text).length < 3;
}

export function hasLetters(text = ''): boolean {
  return /\p{L}/u.test(text);
}

/** A number with at most a unit: "$12.50", "77 USD", "4 ms". */
export function isFigure(text = ''): boolean {
  return /^[^\p{L}\d]*(\p{Lu}{3} ?)?\d\P{L}*\p{L}{0,3}$/u.test(text);
}

/** The text without what changes from day to day: its case and its numbers. */
export function patternOf(text = ''): string {
  return text.toLowerCase().replace(/\d[\d.,]*/g, '0');
}

function isNegation(one: string, other: string): boolean {
  return [`un${one}`, `dis${one}`].includes(other) || [`un${other}`, `dis${other}`].includes(one);
}

function shared(terms: string[], others: string[]): number {
  let sum = 0;
  for (const term of terms)
    if (others.some((other, i) => term.startsWith(other) && (term === other || term === other + others[i + 1]))) sum++;
    else if (isNumber(term)) sum += others.some(isNumber) ? OTHER_NUMBER : 0;
    else if (others.some((other) => haveOneStem(term, other))) sum += SAME_STEM;
  return sum;
}

function isNumber(term: string): boolean {
  return term < ':' && term >= '0';
}

function haveOneStem(one: string, other: string): boolean {
  if (one[0] !== other[0]) return false;
  if (one.length > other.length) return haveOneStem(other, one);
  const stem = one.replace(/[ey]$/, '');
  return stem.length > 2 && other.startsWith(stem) && ENDING.test(other.slice(stem.length));
}
