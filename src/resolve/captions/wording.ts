// What a phrase says, with and without its hints, and how much it looks like a caption.
import { attributeOf, closest } from './boxes.js';
import { cleanCaption } from './normalize.js';
import { WORD, type Box, type Phrase, type Piece } from './outline.js';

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
const NEED_ALONE = /^\W*(required|optional)\W*$/i;
const SEVERAL_WORDS = /\S\s+\S+\s+\S/;
const BRACKETS = /[(（[][^()（）[\]]*[)）\]]/g;
/** Numbering, arrows and icons around a caption. */
const ORNAMENTS = /^(\d{1,2}[.)] |[-–—>»\p{So}\p{Co}\p{VS} ]+)|( [-–—>»=]+|[\p{So}\p{Sc}\p{Co}\p{VS} ]+)$/gu;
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
  const main = shown.filter((piece, i) => !piece.aside && !(i && NEED_ALONE.test(piece.text)));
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
  return (phrase.looks ??= weigh(phrase));
}

function weigh(phrase: Phrase): number {
  const text = mainText(phrase).replace(/\s+/g, ' ').trim();
  const label = phrase.label ? LOOKS.label : 0;
  const words = text.replace(BRACKETS, '');
  if (isAside(phrase) || !/[\p{L}\p{N}#%]/u.test(words) || NEED_ALONE.test(words)) return LOOKS.aside + label;
  const standsIn = (start: Box, test: (box: Box) => boolean): boolean =>
    !closest(start, (box) => box.controls || test(box))?.controls;
  const isStyled = (box: Box): boolean =>
    /^(b|strong|th|dt|h[4-6])$/.test(box.tag) || /label|caption|title|name/i.test(attributeOf(box, 'class'));
  const isLink = !label && phrase.pieces.every(({ box }) => standsIn(box, ({ tag }) => tag === 'a'));
  return (
    (label || (standsIn(phrase.box, isStyled) ? LOOKS.styled : 0)) +
    (leadsOn(phrase) ? LOOKS.colon : text.endsWith('*') ? LOOKS.starred : 0) +
    (/[.!]$/.test(text) && SEVERAL_WORDS.test(text) ? LOOKS.sentence : 0) +
    (/\p{L}/u.test(text) ? 0 : LOOKS.number) +
    (text.length > LONG_CAPTION ? LOOKS.long : 0) +
    (isLink ? LOOKS.link : 0)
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
  const long = SEVERAL_WORDS.test(text);
  if (broken) return long || box.parent !== before.box.parent;
  return long && box.parent!.tag !== 'a' && before.box.parent!.tag !== 'a' && !/^\s*\p{Ll}/u.test(text);
}

function join(pieces: Piece[]): string {
  return pieces.map(({ text, broken }) => (broken ? ` ${text}` : text)).join('');
}
