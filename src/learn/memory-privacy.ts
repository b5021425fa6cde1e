// Keeps what was typed into a page out of a rule's memory, also where the page repeats it.
import type { Survey } from '../heal/element/survey.js';
import { familyOf, storedRoleOf } from '../heal/element/traits.js';
import type { Fingerprint } from '../rule/memory.js';

/** Shorter values turn up in any text by chance. */
const LEAST_LENGTH = 4;
const NEARBY_TEXT = /^(caption|before|after|section|href|outline|\d+)$/;
const NAMING_TEXT = /^(text|label|row)$/;

/**
 * What names a control or its row stays, unless it is a password: after a search for "Books", the link "Books" is
 * the page's own word, and the rule could not find it without.
 */
export function withoutTypedValues(fingerprints: Fingerprint[], { nodes }: Survey): Fingerprint[] {
  const typed = nodes
    .filter(({ tag }) => tag === 'input' || tag === 'textarea')
    .map(({ tag, element }) => ({
      tag,
      role: storedRoleOf(element),
      value: ((element as HTMLInputElement).value ?? element.getAttribute('value') ?? '').trim(),
    }))
    .filter((field) => familyOf(field) === 'field' && field.value.length >= LEAST_LENGTH);
  const passwords = typed.filter(({ role }) => role === 'password');

  return fingerprints.map((fingerprint) => {
    const isEcho = (trait: string): boolean =>
      NEARBY_TEXT.test(trait) || (trait === 'text' && familyOf(fingerprint) === 'content');
    return JSON.parse(JSON.stringify(fingerprint), (trait, text: unknown) => {
      if (typeof text !== 'string') return text;
      const hidden = isEcho(trait) ? typed : NAMING_TEXT.test(trait) ? passwords : [];
      return hidden.reduce((rest, { value }) => hide(rest, value), text);
    }) as Fingerprint;
  });
}

function hide(text: string, value: string): string {
  // A text that was cut short may end in the middle of the value.
  const start = text.endsWith('…') ? text.indexOf(value.slice(0, 2 * LEAST_LENGTH)) : -1;
  return start < 0 ? text.replaceAll(value, '…') : `${text.slice(0, start)}…`;
}
