// Proposes the marks that part a value from the rest of one piece of text.
import { kindOfPart, NUMBER, trim } from '../../resolve/data/cut.js';
import type { Cut, Way } from '../../rule/data.js';
import { endsInColon, isCaptionLike, LONGEST_CAPTION } from './captions.js';
import { occurrencesOf } from './occurrences.js';

export const SEPARATOR = /[|,;·•/–—>›»]| - /u;
/** Unlike a comma or a dash, these stand only between separate facts. */
const FIELD_SEPARATORS = ['|', '·', '•'];
const OTHER_SEPARATORS = [' - ', ' – ', '—', ' / ', ';', ', '];

/** `by` is set where the cut itself stands on a caption, on nearby words or on a place. */
export type Proposal = Cut & Pick<Way, 'by'>;

/** `others` are the values of the record's other fields in the same text. */
export function trimsFor(piece: string, value: string, others: string[] = [], isCaptioned = false): Proposal[] {
  if (piece === value) return [{}];
  const isNumber = value.match(NUMBER)?.[0] === value;
  const trims = occurrencesOf(value, piece).flatMap((start): Proposal[] => {
    const [lead, tail] = [piece.slice(0, start), piece.slice(start + value.length)];
    const isOther = (mark: string, from: number): boolean =>
      others.some((other) =>
        occurrencesOf(other, piece).some((at) => at !== start && at < from + mark.length && from < at + other.length),
      );
    // Words beyond a separator are the next fact, unless they are its caption.
    const afters = lead
      ? aftersOf(lead).filter((mark) => !isOther(mark, lead.lastIndexOf(mark)) && !/\p{L}[^:：]*[|·•]/u.test(mark))
      : [undefined];
    const befores = tail
      ? beforesOf(tail).filter(
          (mark) => !isOther(mark, start + value.length + tail.indexOf(mark)) && !/[|·•].*\p{L}[^:：]*$/u.test(mark),
        )
      : [undefined];
    const between = afters.flatMap((after) => befores.map((before) => markedBy(after, before)));
    // What follows a caption needs no counting.
    const fact = (!isCaptioned || lead) && factOf(piece, lead, value, others);
    if (fact) return [...between.filter(({ by }) => by === 'caption'), fact];
    const parts = partsOf(piece, lead, tail);
    if (!isNumber) return [...between.filter(({ by }) => by), ...parts, ...between];
    const word = befores.find((before) => before && /^\D*\p{L}$/u.test(before));
    // "1 review" and "2 reviews" are one kind.
    const unit = word && markedBy(undefined, word.replace(/(?<=\p{L}{3})s$/u, ''));
    const led = afters.map((after) => markedBy(after, undefined));
    return [...led.filter(({ by }) => by === 'caption'), ...(unit ? [unit] : []), ...led, {}]
      .map((cut) => numbered(cut, piece))
      .concat(parts, between);
  });
  return trims.filter((cut) => trim(piece, cut)?.trim() === value);
}

/** An example with one number by its mark does not say which of several would be meant. */
function numbered(marks: Proposal, piece: string): Proposal {
  const single: Proposal = { ...marks, number: true, single: true };
  return (marks.after ?? marks.before) && trim(piece, single) ? single : { ...marks, number: true };
}

function markedBy(after: string | undefined, before: string | undefined): Proposal {
  const isWorded = [after, before].some((mark) => mark && !/\d/.test(mark) && /(?<!\p{L})\p{Ll}{2}/u.test(mark));
  const by = after && endsInColon(after) && isCaptionLike(after) ? 'caption' : isWorded && 'neighbour';
  return { ...(after && { after }), ...(before && { before }), ...(by && { by }) };
}

/** A capitalized word beside a value is often data too, so the bare punctuation is tried before it. */
function aftersOf(lead: string): string[] {
  const caption = /\p{L}[\p{L} .#-]{0,30}[:：][^\p{L}\d]*$/u.exec(lead)?.[0];
  const word = /\p{L}+[^\p{L}\d]*$/u.exec(lead)?.[0];
  const mark = /[^\p{L}\d]+$/u.exec(lead)?.[0];
  const marks = word && /^\p{Ll}/u.test(word) ? [word, mark] : [bare(mark), word, mark];
  const whole = lead.length <= LONGEST_CAPTION * 2 && lead;
  return [...new Set([caption?.trimEnd(), ...marks, whole])]
    .filter((found) => typeof found === 'string')
    .filter(Boolean);
}

function beforesOf(tail: string): string[] {
  const caption = /^[^\p{L}\d]*\p{L}[\p{L} ]{0,30}[:：]/u.exec(tail)?.[0];
  const word = /^[^\p{L}\d]*\p{L}+/u.exec(tail)?.[0];
  const mark = /^[^\p{L}\d]+/u.exec(tail)?.[0];
  const marks = word && /^\P{L}*\p{Ll}/u.test(word) ? [word, mark] : [bare(mark), caption, word, mark];
  const whole = tail.length <= LONGEST_CAPTION && tail;
  return [...new Set([...marks, whole])].filter((found) => typeof found === 'string').filter(Boolean);
}

/** One whole part of a line of facts, any of which another record may lack: "Frank Herbert · 1965 · Ace". */
function factOf(piece: string, lead: string, value: string, others: string[]): Proposal | undefined {
  for (const split of [...FIELD_SEPARATORS, ...OTHER_SEPARATORS]) {
    const parts = piece.split(split);
    const part = lead.split(split).length;
    const isLine =
      FIELD_SEPARATORS.includes(split) || others.some((other) => !value.includes(other) && piece.includes(other));
    if (isLine && parts[part - 1]?.trim() === value) return { split, part, among: parts.map(kindOfPart) };
  }
  return undefined;
}

/** "Fiction > Classics > Gothic". */
function partsOf(piece: string, lead: string, tail: string): Proposal[] {
  const split = SEPARATOR.exec(tail.slice(0, 3))?.[0] ?? SEPARATOR.exec(lead.slice(-3))?.[0];
  if (!split || !lead || piece.split(split).length < 3) return [];
  const [part, fromEnd] = [lead.split(split).length, -tail.split(split).length];
  return (tail ? [part, fromEnd] : [fromEnd, part]).map((nth) => ({ split, part: nth }));
}

/** A dash or a slash keeps its spaces, since without them it stands inside values too. */
function bare(mark: string | undefined): string | undefined {
  return mark && /^[-–/]$/.test(mark.trim()) ? mark : mark?.trim();
}
