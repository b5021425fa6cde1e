// Knows a rule's recorded examples when it meets them again.
import type { FieldExample } from '../../rule/field.js';
import { isGenerated } from '../../tree/tokens.js';
import { attributeOf, controlsIn, formOf } from './boxes.js';
import { RANK, type Claim } from './claims.js';
import { fitOf } from './lookup.js';
import { captionKey } from './normalize.js';
import type { Control, Outline, Phrase } from './outline.js';

/** What an example records of its control. It holds no value. */
export function identityOf(control: Control, outline: Outline): string {
  const name = nameOf(control);
  if (name) return name;
  const form = formOf(control);
  const controls = form ? controlsIn(outline, form) : outline.controls;
  return `${controls.indexOf(control) + 1} of ${controls.length}`;
}

/** The name that a developer gave a control. Radio buttons share their `name`, so there the `id` comes first. */
export function nameOf({ box, toggle }: Control): string | undefined {
  return (toggle ? ['id', 'name'] : ['name', 'id'])
    .map((attribute) => attributeOf(box, attribute))
    .find((name) => name && !isGenerated(name));
}

/** Makes a test of whether a caption and a control are one of the examples. */
export function exampleTest(
  examples: FieldExample[] = [],
  outline: Outline,
): (source: Phrase | string, control: Control) => FieldExample | undefined {
  const keys = examples.map(({ caption, shown }) => captionKey(shown || caption));
  return (source, control) => {
    const name = nameOf(control);
    return examples.find(
      (example, i) =>
        (name ? name === example.control : example.control?.includes(' of ')) &&
        fitOf(source, keys[i]!) < Infinity &&
        identityOf(control, outline) === example.control,
    );
  };
}

/** Claims for the examples whose caption is not the page's own: the same control, shown as it was then. */
export function renamedClaims(examples: FieldExample[], claims: Claim[], outline: Outline): Claim[] {
  return examples.flatMap(({ caption, shown, control: identity, beside = [] }) => {
    if (shown === undefined) return [];
    const says = (text: string): Claim[] => {
      const key = captionKey(text);
      return claims.filter(({ source }) => fitOf(source, key) < Infinity);
    };
    const neighbours = shown ? [] : beside.map(says);
    // With no caption to go by, a like name on another form proves nothing.
    const isAtHome = (control: Control): boolean =>
      neighbours.filter((some) => some.some((claim) => formOf(claim.control) === formOf(control))).length * 2 >=
      neighbours.length;
    const candidates = shown
      ? says(shown)
      : outline.controls
          .filter(
            (control) =>
              nameOf(control) === identity &&
              !claims.some((claim) => claim.control === control && claim.rank < RANK.value),
          )
          .map((control) => ({ control, element: control.element }));
    return candidates
      .filter(({ control }) => identityOf(control, outline) === identity && isAtHome(control))
      .map(({ control, element }) => ({ control, element, source: caption, rank: RANK.group }));
  });
}
