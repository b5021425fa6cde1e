// Proposes cuts that take a value out of an element's text or attribute.
import { cutFrom, piecesOf, unitsOf } from '../../resolve/data/cut.js';
import { isLazyAttribute, sourceOf } from '../../resolve/data/images.js';
import { layOut, type Layout } from '../../view/text.js';
import { distinct } from '../merge.js';
import { endsInColon, isCaptionLike, LONGEST_CAPTION } from './captions.js';
import { occurrencesOf } from './occurrences.js';
import { SEPARATOR, trimsFor, type Proposal } from './trims.js';

/** A value to cut out. */
export interface Wanted {
  value: string;
  attribute?: string;
  /** The values of the record's other fields in the same element, which are data and never marks. */
  others?: string[];
}

/** The simplest and safest come first. */
export function cutsFor(content: Element | Node[], { value, attribute, others }: Wanted, base?: string): Proposal[] {
  const frames: Proposal[] = attribute
    ? attributeFrames(content as Element, attribute)
    : framesFor(layOut(content), value);
  const cuts = frames.flatMap((frame) =>
    piecesOf(content, frame, base).flatMap((piece) =>
      trimsFor(piece, value, others, !!frame.caption).map(({ by, ...trimmed }): Proposal => {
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
  const isCaptioned = valid.some(({ by, caption }) => by === 'caption' && caption && !/\d/.test(caption));
  return valid.filter(
    ({ by, caption, after }) => !isCaptioned || caption || !after || (by !== 'caption' && !endsInColon(after)),
  );
}

/** Where an image's `src` is the address that a script loads, the images further down may still have a placeholder. */
function attributeFrames(element: Element, attribute: string): Proposal[] {
  const isLazy = attribute === 'src' && element.localName === 'img' && sourceOf(element, true) === sourceOf(element);
  const hasWaiting = Array.from(element.attributes ?? []).some(({ name }) => isLazyAttribute(name));
  if (element.localName === 'img' && isLazyAttribute(attribute))
    return [{ attribute: 'src', lazy: true }, { attribute }];
  return [{ attribute, ...(isLazy && hasWaiting && { lazy: true }) }];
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
      // A figure is read together with the currency before it, since a minus would stand there.
      const isParted =
        unit === 'text' && units[index]?.start === start && /^\P{L}*\p{Sc} ?$/u.test(text.slice(0, start));
      if (index < 0 || isParted) continue;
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
