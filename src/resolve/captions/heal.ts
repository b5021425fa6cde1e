// Finds the control of a recorded caption that has since been reworded.
import type { FieldExample } from '../../rule/field.js';
import type { Root } from '../../tree/nodes.js';
import { findHealed, type Healed } from '../heal/index.js';
import { formOf } from './boxes.js';
import type { Claim } from './claims.js';
import { nameOf } from './examples.js';
import { namesOf } from './lookup.js';
import { captionKey } from './normalize.js';

/** Captions shorter than this begin too many others by chance. */
const SHORTEST_STEM = 3;

/** Looking alike is not enough, since all fields do: it must be the same field, on the same form. */
export function healExample(
  example: FieldExample,
  others: FieldExample[],
  claims: Claim[],
  root: Root,
): Healed | undefined {
  const { caption, control: identity, beside = [], fingerprints } = example;
  const healed = fingerprints && findHealed({ kind: 'element', selectors: [], fingerprints }, root);
  const control = healed && claims.find(({ element }) => element === healed.elements[0])?.control;
  if (!control) return undefined;

  const form = claims.filter((claim) => formOf(claim.control) === formOf(control));
  const captions = namesOf(form);
  const now = captions.get(control.element) ?? '';
  const isOtherField = [...beside, ...others.map((other) => other.caption)].some(
    (other) => captionKey(other) === captionKey(now),
  );
  if (isOtherField || (nameOf(control) !== identity && !isReworded(caption, now))) return undefined;

  captions.delete(control.element);
  const names = new Set(form.map((claim) => nameOf(claim.control)));
  const stayed = beside.filter(
    (old) =>
      [...captions.values()].some((text) => isReworded(old, text)) ||
      others.some((other) => other.caption === old && other.control && names.has(other.control)),
  );
  const sameForm = beside.length ? stayed.length * 2 > beside.length : !captions.size;
  return sameForm ? healed : undefined;
}

/** One begins as the other does: "Email" and "E-mail address", but not "Name" and "Company name". */
function isReworded(old: string, now: string): boolean {
  const [short, long] = [old, now]
    .map((text) => captionKey(text).replace(/\p{P}/gu, ''))
    .sort((a, b) => a.length - b.length) as [string, string];
  return (
    short === long || (short.length >= SHORTEST_STEM && long.startsWith(short) && !/\d/.test(long.slice(short.length)))
  );
}
