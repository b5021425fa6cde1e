// The evidence that an element is, or is not, a recorded one.
import { coverage, hasLetters, isFigure, patternOf, similarity, termsOf } from '../../resolve/similarity.js';
import type { Fingerprint, Look } from '../../rule/memory.js';
import type { Evidence } from './chances.js';
import type { Seen } from './surroundings.js';
import { familyOf, nameOf } from './traits.js';

/** In pixels: at this distance a box counts for about a third of what it does in the same place. */
const NEARBY = 150;
/** The likeness of two texts that differ only in their numbers. */
const OTHER_NUMBERS = 0.9;
/** Texts that share less than this are different ones. */
const RELATED = 0.5;

/** The first text of a row names it; the second may be a status that another row takes over. */
const FIRST_KEY = 0.75;

/** A word that no candidate has weighs as one that this many have. */
const UNSEEN_WORD = 4;

export function compare(record: Fingerprint, given: Seen): Evidence {
  // A value goes by its caption, whatever it says today.
  const seen = record.anyText && record.caption ? { ...given, text: '' } : given;
  const same = (trait: keyof Look): number => similarity(record[trait], seen[trait]);
  const differs = (trait: keyof Look): number => (record[trait] && seen[trait] ? unrelated(same(trait)) : 0);
  const family = familyOf(record);
  const isContent = family === 'content';
  const name = nameSimilarity(record, seen);
  const [wasNamed, isNamed] = [record, seen].map((look) => hasLetters(nameOf(look)));
  const otherName = wasNamed && isNamed ? 1 - name : 0;
  const row = rowSimilarity(record, seen);
  const [box, size] = boxSimilarity(record.box, seen.box);
  // Where the element itself says little, or says the same as its twins, its surroundings must say more.
  const isPlain = Number(!!record.twin || !wasNamed);

  return {
    base: 1,
    name: wasNamed ? name : name / 2,
    sameName: Number(wasNamed! && name === 1),
    onlyName: Number(wasNamed! && name === 1 && !record.twin && !seen.twin),
    partName:
      wasNamed && isNamed
        ? Math.max(coverage(nameOf(record), nameOf(seen)), coverage(nameOf(seen), nameOf(record))) ** 2
        : 0,
    otherName: isContent ? 0 : otherName,
    otherText: isContent ? otherName : 0,
    gainedName: Number(!wasNamed && isNamed! && !record.anyText),
    names: same('names') ** 2,
    sameId: Number(!!record.names?.split(', ').some((id) => hasLetters(id) && seen.names!.split(', ').includes(id))),
    does: same('does'),
    otherNames: differs('names'),
    href: record.href && record.href === seen.href ? 1 : same('href') ** 2 / 2,
    otherHref: differs('href'),
    icon: same('icon'),
    otherIcon: wasNamed ? 0 : differs('icon'),
    classes: same('classes'),
    words: similarity(ownWords(record), ownWords(seen)),
    tag: Number(record.tag === seen.tag),
    role: Number(!!record.role && record.role === seen.role),
    otherFamily: Number(family !== familyOf(seen)),
    before: same('before'),
    after: same('after'),
    caption: isPlain * same('before'),
    beside: same('before') * same('after'),
    section: same('section'),
    otherSection: differs('section'),
    within: same('within'),
    row,
    otherRow: record.inRows ? unrelated(row) : 0,
    twin: Number(!!record.twin && record.twin === seen.twin),
    otherTwin: Number(!!record.twin && !!seen.twin && parseInt(record.twin) !== parseInt(seen.twin)),
    path: pathSimilarity(record.path, seen.path),
    box,
    plainBox: isPlain * box,
    size,
    length: record.text && seen.text ? ratio(lengthOf(record), lengthOf(seen)) : 0.7,
    otherDoes: differs('does'),
    holdsControl: Number(seen.holdsControl && !isContent && familyOf(seen) === 'content'),
    wider: Math.min(1, Math.max(0, Math.log(areaOf(seen.box) / areaOf(record.box)) / 3) || 0),
    sameText: Number(!!record.text && record.text === seen.text),
    twinName: (record.twin ? 1 : 0) * name,
    contentName: Number(isContent) * name,
    twinBeside: ((record.twin ? 1 : 0) * (same('before') + same('after'))) / 2,
    twinBox: (record.twin ? 1 : 0) * box,
    figure: Number(isFigure(record.text)),
    control: Number(!isContent),
    placeOnly: Number(wasNamed! && !name && !similarity(ownWords(record), ownWords(seen))),
    sameTwins: Number(!!record.twin && twinCountOf(seen) === twinCountOf(record)),
    fewerTwins: Number(twinCountOf(seen) === twinCountOf(record) - 1),
    hidden: Number(seen.box === 'hidden' && record.box !== 'hidden'),
  };
}

/** A name may move between the text, the label and the placeholder. */
function nameSimilarity(record: Look, seen: Look): number {
  const [olds, news] = [record, seen].map((look) => [nameOf(look), look.label, look.placeholder, look.caption]);
  const best = Math.max(...olds!.flatMap((old) => news!.map((now) => similarity(old, now))));
  const [one, other] = [nameOf(record), nameOf(seen)];
  const main = Math.max(one && patternOf(one) === patternOf(other) ? OTHER_NUMBERS : 0, similarity(one, other));
  // A figure is not its caption, and a shared placeholder or tooltip does not make up for different captions.
  if (familyOf(record) === 'content' && !record.caption !== !seen.caption) return similarity(record.text, seen.text);
  return (record.text && seen.text) || (record.label && seen.label) ? Math.max(main, best / 2) : Math.max(main, best);
}

/** For each candidate, its share of the record's words. A word that many candidates have counts for little. */
export function rareShares(wanted: string, offered: string[]): number[] {
  const shares = offered.map(() => 0);
  let total = 0;
  for (const term of termsOf(wanted).filter(hasLetters)) {
    const has = offered.map((text) => termsOf(text).includes(term));
    const weight = 1 / Math.sqrt(has.filter(Boolean).length || UNSEEN_WORD);
    total += weight;
    has.forEach((found, i) => (shares[i]! += Number(found) * weight));
  }
  return shares.map((share) => share / Math.max(total, 0.5));
}

function twinCountOf({ twin }: Look): number {
  return Number(twin?.split('/')[1] ?? 1);
}

function areaOf(box = ''): number {
  const [, , width = NaN, height = NaN] = box.split(' ').map(Number);
  return (width + 1) * (height + 1);
}

function lengthOf({ text = '' }: Look): number {
  return text.length * (text.endsWith('…') ? 2 : 1);
}

function unrelated(likeness: number): number {
  return Math.max(0, 1 - likeness / RELATED);
}

/** All that an element says of itself: a word may move from its text to its icon or its name. */
export function ownWords({ text, label, placeholder, names, does, icon, href }: Look): string {
  return [text, label, placeholder, names, does, icon, href].join(' ').trim();
}

function rowSimilarity(record: Look, seen: Seen): number {
  const around = [...seen.titles, ...seen.around];
  const plain = (text: string): string => text.replace(/\(.*\)/, '');
  const [first = 0, second = first] = (record.row?.split(' | ') ?? []).map((key) => {
    if (around.includes(key) || around.some((text) => hasGainedEnding(key, text, seen))) return 1;
    const best = Math.max(0, ...around.map((text) => similarity(plain(key), plain(text))));
    // A caption may be reworded. But "Order 17" is not "Order 18", and a click there would do harm.
    return best === 1 ? 1 : familyOf(record) === 'content' && !/\d/.test(plain(key)) ? best ** 2 : 0;
  });
  return FIRST_KEY * first + (1 - FIRST_KEY) * second;
}

/** Every row has gained the same ending, such as a version. Alone, "Ann Lee" is another row than "Ann". */
function hasGainedEnding(key: string, text: string, { otherTitles }: Seen): boolean {
  const ending = text.startsWith(key) ? text.slice(key.length) : '';
  return (
    /^\P{L}/u.test(ending) &&
    !/^\d/.test(ending) &&
    otherTitles.length > 0 &&
    otherTitles.every((titles) => titles.some((title) => title.endsWith(ending)))
  );
}

function pathSimilarity(one = '', other = ''): number {
  const [ones, others] = [one.split('/').reverse(), other.split('/').reverse()];
  const tagOf = (step?: string): string | undefined => step?.split('[')[0];
  const steps = ones.map((step, i): number => (step === others[i] ? 1 : tagOf(step) === tagOf(others[i]) ? 0.5 : 0));
  return steps.reduce((sum, step) => sum + step) / steps.length;
}

/** How alike the places are, and the sizes. Without layout, both count as middling. */
function boxSimilarity(one = '', other = ''): [number, number] {
  if (!/\d/.test(one) || !/\d/.test(other)) return [0.4, 0.6];
  const [[x, y, width, height], [left, top, wide, high]] = [one, other].map((box) => box.split(' ').map(Number)) as [
    Box,
    Box,
  ];

  // Things move further down a long page than across it.
  const distance = Math.hypot((x - left) / 2, (y - top) / (1 + Math.abs(y) / 500));
  return [Math.exp(-distance / NEARBY) || 0, ratio(width, wide) * ratio(height, high) || 0];
}

function ratio(one: number, other: number): number {
  return (Math.min(one, other) + 1) / (Math.max(one, other) + 1);
}

type Box = [number, number, number, number];
