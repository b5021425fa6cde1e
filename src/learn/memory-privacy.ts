// Keeps what was typed into a page out of a rule's memory, also where the page repeats it.
import type { Survey } from '../heal/element/survey.js';
import { familyOf, storedRoleOf } from '../heal/element/traits.js';
import type { Fingerprint } from '../rule/memory.js';
import { SHORTEST_VALUE, withoutValue } from '../tree/redact.js';

const NEARBY_TEXT = /^(caption|before|after|section|href|outline|\d+)$/;
const NAMING_TEXT = /^(text|label|row)$/;

/**
 * What names a control or its row stays, unless it is a password: after a search for "Books", the link "Books" is
 * the page's own word, and the rule could not find it without.
 */
export function withoutTypedValues(fingerprints: Fingerprint[], survey: Survey): Fingerprint[] {
  const typed = typedValuesIn(survey);
  const passwords = typed.filter(({ role }) => role === 'password');

  return fingerprints.map((fingerprint) => {
    const isEcho = (trait: string): boolean =>
      NEARBY_TEXT.test(trait) || (trait === 'text' && familyOf(fingerprint) === 'content');
    return JSON.parse(JSON.stringify(fingerprint), (trait, text: unknown) => {
      if (typeof text !== 'string') return text;
      const hidden = isEcho(trait) ? typed : NAMING_TEXT.test(trait) ? passwords : [];
      return hidden.reduce((rest, { value }) => withoutValue(rest, value), text);
    }) as Fingerprint;
  });
}

export function typedValuesIn({ nodes }: Survey): { role: string; value: string }[] {
  return nodes
    .filter(({ tag }) => tag === 'input' || tag === 'textarea')
    .map(({ tag, element }) => ({
      tag,
      role: storedRoleOf(element),
      value: ((element as HTMLInputElement).value ?? element.getAttribute('value') ?? '').trim(),
    }))
    .filter((field) => familyOf(field) === 'field' && field.value.length >= SHORTEST_VALUE);
}
