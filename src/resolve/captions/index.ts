// Finds the control of a caption.
import { nearest, quote } from '../../rule/error.js';
import type { FieldExample } from '../../rule/field.js';
import { append } from '../../tree/collections.js';
import { ancestorsOf, documentOf, isElement, isWithin, type Root } from '../../tree/nodes.js';
import { openModalOf } from '../../view/usable.js';
import type { FieldQuery } from '../query.js';
import type { Claim } from './claims.js';
import { renamedClaims } from './examples.js';
import { claimsOf, widgetClaimsOf } from './learned.js';
import { bestOf, matchesFor, namesOf, type Match } from './lookup.js';
import { captionKey } from './normalize.js';
import { outlineOf } from './outline.js';

export interface Field {
  caption: string;
  control: Element;
}

export interface Reading {
  document: Document;
  claims: Claim[];
  matches: Match[];
  /** The matches in each element. */
  inside?: Map<Node, Match[]>;
}

/** Playwright asks once for each element of a scope, all in one go; the page is read for the first only. */
const readings = new Map<FieldQuery, Reading>();

/** Every captioned control and group inside `root`, with the caption a person would give it. */
export function listFields(root: Root, rules: FieldQuery['rules']): Field[] {
  const document = documentOf(root);
  return fieldsIn(root, [...claimsOf(outlineOf(document), rules), ...widgetClaimsOf(document, rules)]);
}

/** Several controls are a tie. The control is `root` or inside it; its caption may stand outside. */
export function findField(query: FieldQuery, root: Root): Element[] {
  const reading = readFields(query, root);
  if (!isElement(root)) return bestOf(reading.matches.filter(({ element }) => isWithin(element, root)));
  if (!reading.inside) {
    reading.inside = new Map();
    for (const match of reading.matches)
      for (const outer of [match.element, ...ancestorsOf(match.element)]) append(reading.inside, outer, match);
  }
  return bestOf(reading.inside.get(root) ?? []);
}

export function explainFieldMiss(query: FieldQuery, root: Root): string {
  const { captions } = query;
  const { claims, matches } = readFields(query, root);
  const shown = claims.filter(({ control }) => control.visible);
  const fields = [shown, claims].map((some) => fieldsIn(root, some)).find(({ length }) => length) ?? [];
  const near = nearest(
    captions[0]!,
    fields.map(({ caption }) => caption),
  );
  return (
    `No field has the caption ${captions.map(quote).join(' or ')}${matches.length ? ' here, but one outside this scope has' : ''}. ` +
    (near.length ? `The nearest captions: ${near.map(quote).join(', ')}.` : 'There is no captioned field here.')
  );
}

export function readFields(query: FieldQuery, root: Root): Reading {
  const document = documentOf(root);
  const known = readings.get(query);
  if (known?.document === document) return known;
  const reading = readPage(query, document, patternOf(query.captions));
  if (!readings.size) void Promise.resolve().then(() => readings.clear());
  readings.set(query, reading);
  return reading;
}

function readPage(query: FieldQuery, document: Document, sought?: RegExp): Reading {
  const { captions, rules } = query;
  const outline = outlineOf(document, { sought });
  const claims = claimsOf(outline, rules);
  const examples = rules.flatMap((rule) => examplesFor(query, rule.examples));
  const modal = openModalOf(document);
  let matches = matchesFor(captions, [...claims, ...renamedClaims(examples, claims, outline)], modal);
  const seen = matches.some(({ visible }) => visible);
  // Skimming a list is safe only if the answer lies elsewhere.
  const bearsOn = (list: Element): boolean =>
    matches.some(({ element }) => list.contains(element) || (element.closest('form') ?? element).contains(list));
  if (outline.skimmed.some((list) => !seen || bearsOn(list))) return readPage(query, document);
  if (!seen) matches = [...matches, ...matchesFor(captions, widgetClaimsOf(document, rules), modal)];
  return { document, claims, matches };
}

/** Matches any text that may say one of the captions. */
function patternOf(captions: string[]): RegExp {
  const spellings = captions.map(
    (caption) =>
      captionKey(caption)
        .match(/[a-z\d]/g)
        ?.join('\\W{0,9}') ?? '',
  );
  return new RegExp(spellings.join('|'), 'i');
}

export function examplesFor({ captions }: FieldQuery, examples: FieldExample[] = []): FieldExample[] {
  const keys = captions.map(captionKey);
  return examples.filter(({ caption }) => keys.includes(captionKey(caption)));
}

function fieldsIn(root: Root, claims: Claim[]): Field[] {
  const names = namesOf(claims.filter(({ element }) => isWithin(element, root)));
  return Array.from(names, ([control, caption]) => ({ caption, control }));
}
