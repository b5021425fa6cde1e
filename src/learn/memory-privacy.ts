// Keeps what was typed into a page out of a rule's memory, also where the page repeats it.
import type { Fingerprint } from '../rule/memory.js';
import type { Survey } from '../resolve/heal/survey.js';
import { familyOf, roleOf } from '../resolve/heal/traits.js';

/** Shorter values turn up in any text by chance. */
const LEAST_LENGTH = 4;
const SHOWN_TEXT = /^(text|label|caption|before|after|section|row|href|\d+)$/;

export function withoutTypedValues(fingerprints: Fingerprint[], { spots }: Survey): Fingerprint[] {
  const typed = spots
    .filter(
      ({ tag, element }) => /^(input|textarea)$/.test(tag) && familyOf({ tag, role: roleOf(element) }) === 'field',
    )
    .map(({ element }) => ((element as HTMLInputElement).value ?? element.getAttribute('value') ?? '').trim())
    .filter((value) => value.length >= LEAST_LENGTH);
  const hide = (text: string, value: string): string => {
    // A text that was cut short may end in the middle of the value.
    const start = text.endsWith('…') ? text.indexOf(value.slice(0, 2 * LEAST_LENGTH)) : -1;
    return start < 0 ? text.replaceAll(value, '…') : `${text.slice(0, start)}…`;
  };
  return JSON.parse(JSON.stringify(fingerprints), (trait, value: unknown) =>
    typeof value === 'string' && SHOWN_TEXT.test(trait) ? typed.reduce(hide, value) : value,
  ) as Fingerprint[];
}
