// Finds the control of a recorded caption that has since been reworded.
import { formOf } from '../resolve/captions/boxes.js';
import type { Claim } from '../resolve/captions/claims.js';
import { nameOf } from '../resolve/captions/examples.js';
import { examplesFor, readFields } from '../resolve/captions/index.js';
import { namesOf } from '../resolve/captions/lookup.js';
import { captionKey } from '../resolve/captions/normalize.js';
import type { Control } from '../resolve/captions/outline.js';
import type { FieldQuery } from '../resolve/query.js';
import { quote } from '../rule/error.js';
import type { FieldExample } from '../rule/field.js';
import { documentOf, isWithin, type Root } from '../tree/nodes.js';
import { findHealed, findProposed, type Healed } from './index.js';

/** Captions shorter than this begin too many others by chance. */
const SHORTEST_STEM = 3;
/** A name such as `q` or `field2` is given to other fields on other forms. */
const TELLING_NAME = /^(?=.*\p{L}{3})\D+$/u;
/** The confidence of a heal that rests on the control's name and its neighbours. */
const BY_NAME_ALONE = 0.7;

/** The control of a recorded caption that has since been reworded. */
export function healField(query: FieldQuery, root: Root): Healed | undefined {
  const heals = query.rules.flatMap(({ examples = [] }) =>
    examplesFor(query, examples).flatMap((example) => {
      const others = examples.filter(({ caption }) => caption !== example.caption);
      return healExample(example, others, readFields(query, documentOf(root)).claims, root) ?? [];
    }),
  );
  return heals.every(({ elements }) => elements[0] === heals[0]!.elements[0]) ? heals[0] : undefined;
}

/** The fields that a person might take for a recorded caption's, the likeliest first. */
export function proposeFields(query: FieldQuery, root: Root): Healed[] {
  const examples = query.rules.flatMap((rule) => examplesFor(query, rule.examples ?? []));
  const fingerprints = examples.flatMap((example) => example.fingerprints ?? []);
  if (!fingerprints.length) return [];
  const captions = namesOf(readFields(query, documentOf(root)).claims);
  const others = examples.flatMap(({ beside = [] }) => beside).map(captionKey);
  return findProposed({ kind: 'element', selectors: [], fingerprints }, root).flatMap((proposal) => {
    const now = captions.get(proposal.elements[0]!);
    if (now === undefined || others.includes(captionKey(now))) return [];
    return { ...proposal, recorded: `field ${quote(examples[0]!.caption)}`, found: `field ${quote(now)}` };
  });
}

/** Looking alike is not enough, since all fields do: it must be the same field, on the same form. */
function healExample(example: FieldExample, others: FieldExample[], claims: Claim[], root: Root): Healed | undefined {
  const { caption, control: identity, beside = [], fingerprints } = example;
  const keepsName = (control: Control): boolean => nameOf(control) === identity && TELLING_NAME.test(identity ?? '');
  const alike = fingerprints && findHealed({ kind: 'element', selectors: [], fingerprints }, root);
  // A caption can change beyond recognition while its control keeps the name that its developer gave it.
  const found = claims.filter(({ element, control }) =>
    alike
      ? element === alike.elements[0]
      : control.visible &&
        element.localName === fingerprints?.[0]?.tag &&
        keepsName(control) &&
        isWithin(element, root),
  );
  if (!found[0] || found.some(({ element }) => element !== found[0]!.element)) return undefined;
  const { element, control } = found[0];

  const form = claims.filter((claim) => formOf(claim.control) === formOf(control));
  const captions = namesOf(form);
  const now = captions.get(element) ?? '';
  const isOtherField = [...beside, ...others.map((other) => other.caption)].some(
    (other) => captionKey(other) === captionKey(now),
  );
  if (isOtherField || (!keepsName(control) && !isReworded(caption, now))) return undefined;

  captions.delete(element);
  const names = new Set(form.map((claim) => nameOf(claim.control)));
  const stayed = beside.filter(
    (old) =>
      [...captions.values()].some((text) => isReworded(old, text)) ||
      others.some((other) => other.caption === old && other.control && names.has(other.control)),
  );
  const sameForm = beside.length ? stayed.length * 2 > beside.length : !captions.size;
  if (!sameForm) return undefined;
  return {
    elements: [element],
    confidence: alike?.confidence ?? BY_NAME_ALONE,
    recorded: `field ${quote(caption)}`,
    found: `field ${quote(now)}`,
    reasons: [...(alike?.reasons ?? [`same name ${quote(identity!)}`]), 'among the same fields'],
  };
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
