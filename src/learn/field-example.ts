// Finds a field example's caption and control in the outline of its page.
import { controlsIn, formOf } from '../resolve/captions/boxes.js';
import type { Claims } from '../resolve/captions/claims.js';
import { nameOf } from '../resolve/captions/examples.js';
import type { Field } from '../resolve/captions/index.js';
import { fitOf, namesOf } from '../resolve/captions/lookup.js';
import { captionKey } from '../resolve/captions/normalize.js';
import type { Control, Phrase } from '../resolve/captions/outline.js';
import { LikewiseError, quote } from '../rule/error.js';
import { previewOf } from '../tree/text.js';

/** A caption with more phrases and controls than this between it and its control is not that control's. */
const FARTHEST_CAPTION = 80;

export interface Located {
  caption: string;
  /** The control's own element, or the container of a group. */
  element: Element;
  control: Control;
  /** Absent where there is no layout to learn: the caption is an attribute, or a group's. */
  phrase?: Phrase;
  /** What the page calls the control, if not `caption`. */
  shown?: string;
}

export function locateExample({ caption, control: given }: Field, general: Claims): Located {
  const { outline } = general;
  const key = captionKey(caption);
  const inside = controlsIn(outline, outline.boxes.get(given));
  const labelled = general.all.find(
    ({ source }) => typeof source !== 'string' && source.label?.node === given,
  )?.control;
  // Codegen records a styled checkbox by its wrapper or its label.
  const control = inside.length > 1 ? undefined : (inside[0] ?? labelled);
  const element = control?.element ?? given;
  const own = general.all.filter((claim) => claim.element === element && fitOf(claim.source, key) < Infinity);
  if (!control) {
    const group = general.all.find((claim) => claim.element === given);
    if (group)
      return { caption, element, control: group.control, ...(!own.length && { shown: namesOf([group]).get(given) }) };
    throw new LikewiseError(
      `The example ${quote(caption)} is ${previewOf(given)}, which ${inside.length ? 'holds several controls' : 'is not a form control'}. ` +
        'Give the control itself, or learn a rule of kind "element".',
    );
  }

  const claimed = own.map(({ source }) => source).find((source) => typeof source !== 'string');
  if (own.length && !claimed) return { caption, element, control };
  const farness = (phrase: Phrase): number =>
    Math.abs(phrase.index - control.index) +
    fitOf(phrase, key) +
    (formOf(phrase) === formOf(control) ? 0 : FARTHEST_CAPTION / 2);
  const phrase =
    claimed ??
    outline.items
      .slice(Math.max(0, control.index - FARTHEST_CAPTION), control.index + FARTHEST_CAPTION)
      .filter((item): item is Phrase => !item.element && farness(item) < Infinity)
      .sort((a, b) => farness(a) - farness(b))[0];
  if (phrase) return { caption, element, control, phrase };
  const shown = namesOf(general.all).get(element) ?? '';
  if (shown || nameOf(control)) return { caption, element, control, shown };
  throw new LikewiseError(
    `The page does not show ${quote(caption)} near ${previewOf(element)}, which has no other caption and no name. ` +
      'Check the caption, or learn a rule of kind "element", which `field` finds by its name too.',
  );
}
