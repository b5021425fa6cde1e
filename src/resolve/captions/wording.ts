// What a phrase says, with and without its hints, and how much it looks like a caption.
import { attributeOf } from './boxes.js';
import { cleanCaption } from './normalize.js';
import { WORD, type Phrase, type Piece } from './outline.js';

const LOOKS = {
  label: 3,
  colon: 3,
  starred: 1.5,
  styled: 1.5,
  sentence: -1.5,
  long: -2,
  number: -3,
  link: -6,
  aside: -7,
};
const LONG_CAPTION = 70;
const BRACKETS = /[(（[][^()（）[\]]*[)）\]]/g;
/** Numbering, arrows and icons around a caption. */
const ORNAMENTS = /^(\d{1,2}[.)] |[-–—>»\p{So}\p{Co}\p{VS} ]+)|( [-–—>»=]+|[\p{So}\p{Co}\p{VS} ]+)$/gu;
/** Where a caption ends and its hint begins. */
const HINT_START =
  /(?<=[\p{L}\p{N}.)]\s*)(?:[:：*]|[?？](?=.)|\s[-–—]\s|\s[(（[]|（|,?\s(?:e\.g\.|i\.e\.))|(?<=\p{L}{4})[.!]\s/u;

export function textOfPhrase({ pieces }: Phrase): string {
  return join(pieces);
}

/** The phrase less what is marked up as a hint or is hidden. */
export function mainText({ pieces }: Phrase): string {
  if (pieces.length === 1) return pieces[0]!.text;
  const shown = pieces.some((piece) => piece.visible) ? pieces.filter((piece) => piece.visible) : pieces;
  const main = shown.filter((piece, i) => !piece.aside && !(i && /^\s*(required|optional)\W*$/.test(piece.text)));
  return join(main.length ? main : shown);
}

/** The phrase cut short wherever a hint may begin, the shortest first. Never a mere part of a caption's words. */
export function shortTexts(phrase: Phrase): string[] {
  const pieces = phrase.pieces.filter((piece) => !piece.aside);
  const cut = pieces.findIndex((piece, i) => i && beginsHint(piece, pieces[i - 1]!));
  return [...(cut > 0 ? [join(pieces.slice(0, cut))] : []), mainText(phrase)]
    .flatMap((text) => [...withoutHints(text), text])
    .sort((a, b) => cleanCaption(a).length - cleanCaption(b).length);
}

export function withoutHints(text: string): string[] {
  const spaced = text.replace(/\s+/g, ' ').trim();
  const cut = spaced.search(HINT_START);
  const shorter = [cut > 0 ? spaced.slice(0, cut) : '', spaced.replace(BRACKETS, ' '), spaced.replace(ORNAMENTS, '')];
  return shorter.filter((short) => short !== spaced && WORD.test(short));
}

/** Above zero for the marks of a caption, below for those of a hint. */
export function looksOf(phrase: Phrase): number {
  const text = mainText(phrase).replace(/\s+/g, ' ').trim();
  if (
    isAside(phrase) ||
    !/[\p{L}\p{N}#%]/u.test(cleanCaption(text).replace(BRACKETS, '')) ||
    /^(required|optional)\W*$/i.test(text)
  )
    return LOOKS.aside + (phrase.label ? LOOKS.label : 0);
  let styled = false;
  for (let box = phrase.box.parent; box && !box.controls && !styled; box = box.parent)
    styled = /^(b|strong|th|dt|h[4-6])$/.test(box.tag) || /label|caption|title|name/i.test(attributeOf(box, 'class'));
  return (
    (phrase.label ? LOOKS.label : styled ? LOOKS.styled : 0) +
    (leadsOn(phrase) ? LOOKS.colon : /\*$/.test(text) ? LOOKS.starred : 0) +
    (/\s.*\s.*[.!]$/.test(text) ? LOOKS.sentence : 0) +
    (/\p{L}/u.test(text) ? 0 : LOOKS.number) +
    (text.length > LONG_CAPTION ? LOOKS.long : 0) +
    (!phrase.label && phrase.pieces.every(({ box }) => box.parent!.tag === 'a') ? LOOKS.link : 0)
  );
}

/** It ends in a colon, so its control comes after it. */
export function leadsOn(phrase: Phrase): boolean {
  return /[:：][\s*]*$/.test(mainText(phrase).slice(-200));
}

export function isAside({ pieces }: Phrase): boolean {
  return pieces.every((piece) => piece.aside);
}

function beginsHint({ text, broken, box }: Piece, before: Piece): boolean {
  const long = /\S\s+\S+\s+\S/.test(text);
  if (broken) return long || box.parent !== before.box.parent;
  return long && box.parent!.tag !== 'a' && before.box.parent!.tag !== 'a' && !/^\s*\p{Ll}/u.test(text);
}

function join(pieces: Piece[]): string {
  return pieces.map(({ text, broken }) => (broken ? ` ${text}` : text)).join('');
}
