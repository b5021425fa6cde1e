// Proposes cuts that take a value out of an element's text or attribute.
import { cutFrom, NUMBER, piecesOf, trim, unitsOf } from '../../resolve/data-cut.js';
import { layOut, type Layout } from '../../resolve/data-text.js';
import { squeeze } from '../../tree/text.js';
import type { Cut, Way } from '../../rule/data.js';
import { distinct } from '../merge.js';

const LONGEST_CAPTION = 40;
const OCCURRENCES_TRIED = 3;
const SEPARATOR = /[|,;·•/–—>›»]| - /u;
const COLON = /[:：]\s*$/;

/** `by` is set where the cut itself stands on a caption, on nearby words or on a place. */
export type Proposal = Cut & Pick<Way, 'by'>;

/** The simplest and safest come first. */
export function cutsFor(content: Element | Node[], value: string, attribute?: string, base?: string): Proposal[] {
  const frames: Proposal[] = attribute ? [{ attribute }] : framesFor(layOut(content), value);
  const cuts = frames.flatMap((frame) =>
    piecesOf(content, frame, base).flatMap((piece) =>
      trimsFor(piece, value).map(({ by, ...trimmed }): Proposal => {
        const strongest = frame.by === 'place' ? 'place' : frame.by === 'caption' ? 'caption' : (by ?? frame.by);
        // After a caption, what ends the value is only the next thing on the line, which may not be there.
        const { before, ...open } = trimmed;
        const isOpen =
          strongest === 'caption' && before && !trimmed.number && (!/\p{L}/u.test(before) || endsInColon(before));
        return { ...frame, ...(isOpen ? { ...open, until: [before] } : trimmed), ...(strongest && { by: strongest }) };
      }),
    ),
  );
  const valid = distinct(cuts).filter((cut) => {
    const values = cutFrom(content, cut, base);
    return values.length > 0 && values.every((found) => found === value);
  });
  // As a mere mark, "Price:" would be found in "List Price:" too.
  const isCaptioned = valid.some(({ by, caption }) => by === 'caption' && caption);
  return valid.filter(
    ({ by, caption, after }) => !isCaptioned || caption || !after || (by !== 'caption' && !endsInColon(after)),
  );
}

/** Short words with no figure in them, which may be the page's own and not its data. */
export function isCaptionLike(text: string): boolean {
  return text.length <= LONGEST_CAPTION && /\p{L}/u.test(text) && !(COLON.test(text) ? /^\d|\d{3}/ : /\d/).test(text);
}

export function endsInColon(text: string): boolean {
  return COLON.test(text);
}

/** The text nodes and lines that hold the value, each by its caption, by being the only one, and by its place. */
function framesFor(layout: Layout, value: string): Proposal[] {
  const text = layout.text.replaceAll('\n', ' ');
  if (text === value) return [{}];
  const frames: Proposal[] = [];
  for (const start of occurrencesOf(value, text)) {
    const captioned = captionBefore(layout, start);
    for (const unit of ['text', 'line', undefined] as const) {
      const units = unitsOf(layout, unit);
      const index = units.findIndex((own) => own.start <= start && start + value.length <= own.end);
      const isAll = units.length === 1 && units[0]!.end - units[0]!.start === text.length;
      if (index < 0) continue;
      const frame = unit && { unit };
      // A value within one line is never cut from all the lines, since the next line would run into it.
      const isWider = !unit && !layout.text.slice(start, start + value.length).includes('\n');
      if (captioned && !isWider) frames.push({ ...frame, ...captioned });
      if (unit ? isAll : isWider && layout.text.includes('\n')) continue;
      frames.push({ ...frame });
      if (!unit) continue;
      frames.push({ unit, nth: index + 1, ...((index || units.length > 1) && { by: 'place' }) });
      if (index) frames.push({ unit, nth: index - units.length, by: 'place' });
    }
  }
  return frames;
}

/** The caption starts where a run of text starts, so that "Price:" is not found in "List Price:". */
function captionBefore({ text, runs }: Layout, start: number): Proposal | undefined {
  for (const run of runs.filter((own) => own.start < start).reverse()) {
    const lead = text.slice(run.start, start).replace(/ $/, '');
    // In "Price: $5" the "$" belongs to the cut, and not to the caption.
    const caption = /^.*?[:：]\n?/s.exec(lead)?.[0] ?? (run.end <= start ? lead : '');
    if (!caption || caption.length > LONGEST_CAPTION) return undefined;
    if (!/\p{L}/u.test(caption) || caption.split(')').length > caption.split('(').length) continue;
    const isOwn =
      !/\n.|[:：].*\p{L}[:：]/u.test(lead) &&
      !(SEPARATOR.test(lead.slice(caption.length)) && /\w/.test(lead.slice(caption.length)));
    if (!isOwn || !isCaptionLike(caption.trim())) return undefined;
    return { caption, by: endsInColon(caption) ? 'caption' : 'neighbour' };
  }
  return undefined;
}

function trimsFor(piece: string, value: string): Proposal[] {
  if (piece === value) return [{}];
  const isNumber = value.match(NUMBER)?.[0] === value;
  const trims = occurrencesOf(value, piece).flatMap((start): Proposal[] => {
    const [lead, tail] = [piece.slice(0, start), piece.slice(start + value.length)];
    const afters = lead ? aftersOf(lead) : [undefined];
    const befores = tail ? beforesOf(tail) : [undefined];
    const between = afters.flatMap((after) => befores.map((before) => markedBy(after, before)));
    const parts = partsOf(piece, lead, tail);
    if (!isNumber) return [...between.filter(({ by }) => by), ...parts, ...between];
    const word = befores.find((before) => before && /^\D*\p{L}$/u.test(before));
    // "1 review" and "2 reviews" are one kind.
    const unit = word && markedBy(undefined, word.replace(/(?<=\p{L}{3})s$/u, ''));
    const led = afters.map((after) => markedBy(after, undefined));
    return [...led.filter(({ by }) => by === 'caption'), ...(unit ? [unit] : []), ...led, {}]
      .map((cut): Proposal => ({ ...cut, number: true }))
      .concat(parts, between);
  });
  return trims.filter((cut) => trim(piece, cut)?.trim() === value);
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
  const marks = word && /^\p{Ll}/u.test(word) ? [word, mark] : [mark?.trim(), word, mark];
  const whole = lead.length <= LONGEST_CAPTION * 2 && lead;
  return [...new Set([caption?.trimEnd(), ...marks, whole])]
    .filter((found) => typeof found === 'string')
    .filter(Boolean);
}

function beforesOf(tail: string): string[] {
  const caption = /^[^\p{L}\d]*\p{L}[\p{L} ]{0,30}[:：]/u.exec(tail)?.[0];
  const word = /^[^\p{L}\d]*\p{L}+/u.exec(tail)?.[0];
  const mark = /^[^\p{L}\d]+/u.exec(tail)?.[0];
  const marks = word && /^\P{L}*\p{Ll}/u.test(word) ? [word, mark] : [mark?.trim(), caption, word, mark];
  const whole = tail.length <= LONGEST_CAPTION && tail;
  return [...new Set([...marks, whole])].filter((found) => typeof found === 'string').filter(Boolean);
}

/** "Fiction | 320 pages | 2001". */
function partsOf(piece: string, lead: string, tail: string): Proposal[] {
  const split = SEPARATOR.exec(tail.slice(0, 3))?.[0] ?? SEPARATOR.exec(lead.slice(-3))?.[0];
  if (!split || !lead || piece.split(split).length < 3) return [];
  const [part, fromEnd] = [lead.split(split).length, -tail.split(split).length];
  return (tail ? [part, fromEnd] : [fromEnd, part]).map((nth) => ({ split, part: nth }));
}

/** Where the value stands as whole words, or failing that anywhere. */
export function occurrencesOf(value: string, text: string): number[] {
  const starts: number[] = [];
  for (let at = text.indexOf(value); value && at >= 0; at = text.indexOf(value, at + 1)) starts.push(at);
  const whole = starts.filter((at) => isWholeAt(text, at, value.length));
  return (whole.length ? whole : starts).slice(0, OCCURRENCES_TRIED);
}

/** Scripts without capitals are left out, since several of them put no space between words. */
export function isWholeAt(text: string, start: number, length: number): boolean {
  return ![start, start + length].some(
    (at) => at > 0 && /^([\p{Ll}\p{Lu}]{2}|\d\d)$/u.test(text.slice(at - 1, at + 1)),
  );
}

/** The value as `text` spells it, where the two differ only in white space. */
export function spelledIn(text: string, value: string): string | undefined {
  if (text.includes(squeeze(value))) return squeeze(value);
  const bare = value.replace(/\s/g, '');
  const at = text.replaceAll(' ', '').indexOf(bare);
  if (at < 0) return undefined;
  const places = Array.from(text.matchAll(/[^ ]/g), ({ index }) => index);
  return text.slice(places[at], places[at + bare.length - 1]! + 1);
}
