// Finds the control of a caption.
import { nearest, quote } from '../../rule/error.js';
import type { FieldExample } from '../../rule/field.js';
import { append } from '../../tree/collections.js';
import { selfAndAncestors } from '../../tree/drawn.js';
import { ancestorsOf, descendantsOf, documentOf, isElement, type Root } from '../../tree/nodes.js';
import { areaOf, isInArea, thingsIn, type Area } from '../../view/area.js';
import { isShown } from '../../view/faces.js';
import { looksClickable } from '../../view/pointer.js';
import { perTick } from '../../view/style.js';
import type { FieldQuery, Filter } from '../query.js';
import { findOnly } from '../scopes/only.js';
import { findRows } from '../scopes/rows.js';
import { findValues } from '../scopes/values.js';
import type { Claim } from './claims.js';
import { renamedClaims } from './examples.js';
import { claimsOf, widgetClaimsOf } from './learned.js';
import { matchesFor, namesOf, type Match } from './lookup.js';
import { captionKey } from './normalize.js';
import { outlineOf, type Outline } from './outline.js';
import { pickControls } from './pick.js';
import { settle } from './settle.js';
import { isSkimmingSafe } from './skim-check.js';
import { misfitOf } from './uses.js';

export interface Field {
  caption: string;
  control: Element;
}

export interface Reading {
  outline: Outline;
  claims: Claim[];
  matches: Match[];
  /** The matches in each element. */
  inside?: Map<Node, Match[]>;
}

/** Playwright asks once for each element of a scope, all in one go; the page is read for the first only. */
const readings = perTick((_: Document) => new Map<FieldQuery, Reading>());

/** Every captioned control and group inside `root`, with the caption a person would give it. */
export function listFields(root: Root, rules: FieldQuery['rules']): Field[] {
  const document = documentOf(root);
  return fieldsIn(areaOf(root), [...claimsOf(outlineOf(document), rules), ...widgetClaimsOf(document, rules)]);
}

/** Several controls are a tie. The control is in the area; its caption may stand outside. */
export function findField(query: FieldQuery, area: Area, accepts: Filter = () => true): Element[] {
  const reading = readFields(query, area.document);
  const found = pickControls(
    query,
    reading,
    matchesIn(reading, area),
    (control) => isInArea(control, area) && accepts(control),
  );
  if (found.some((control) => isShown(control) && !misfitOf(control, query.use))) return found;
  const others = withoutCaption(query, area).filter(accepts);
  return others.length && (query.use === 'check' || !found.some(isShown)) ? others : found;
}

/** What a name may mean where no control has it as its caption. */
function withoutCaption({ captions, use }: FieldQuery, area: Area): Element[] {
  const [name] = captions as [string];
  if (use === 'check') return thingsIn(findRows(name, area)).flatMap(([row]) => findOnly('checkbox', areaOf(row!)));
  const values =
    use && use !== 'upload' ? findValues(name, area).filter((value) => use === 'value' || takesClicks(value)) : [];
  const kind = /^search( box)?$/i.test(name) ? 'search box' : /^editor$/i.test(name) ? 'editor' : undefined;
  return !values.length && kind && use ? findOnly(kind, area) : values;
}

/** A select or a group of choices may be drawn with no roles at all. */
function takesClicks(value: Element): boolean {
  return descendantsOf(value, [value]).some((part) => looksClickable(part) || part.matches('button, [tabindex]'));
}

function matchesIn(reading: Reading, area: Area): Match[] {
  const [only, another] = area.nodes;
  if (another || !isElement(only!)) return reading.matches.filter(({ element }) => isInArea(element, area));
  if (!reading.inside) {
    reading.inside = new Map();
    for (const match of reading.matches)
      for (const outer of new Set([...selfAndAncestors(match.element), ...ancestorsOf(match.element)]))
        append(reading.inside, outer, match);
  }
  return reading.inside.get(only) ?? [];
}

export function explainFieldMiss(query: FieldQuery, area: Area): string {
  const { captions } = query;
  const { claims, matches } = readPage(query, area.document);
  const shown = claims.filter(({ control }) => control.visible);
  const fields = [shown, claims].map((some) => fieldsIn(area, some)).find(({ length }) => length) ?? [];
  const near = nearest(
    captions[0]!,
    fields.map(({ caption }) => caption),
  );
  return (
    `No field has the caption ${captions.map(quote).join(' or ')}${matches.length ? ' here, but one outside this scope has' : ''}. ` +
    (near.length ? `The nearest captions: ${near.map(quote).join(', ')}.` : 'There is no captioned field here.')
  );
}

export function readFields(query: FieldQuery, document: Document): Reading {
  const known = readings(document);
  if (!known.has(query)) known.set(query, readPage(query, document, query.captions));
  return known.get(query)!;
}

function readPage(query: FieldQuery, document: Document, sought?: string[]): Reading {
  const { captions, rules } = query;
  const outline = outlineOf(document, { sought });
  const general = settle(outline);
  const claims = claimsOf(outline, rules, general);
  const examples = rules.flatMap((rule) => examplesFor(query, rule.examples));
  let matches = matchesFor(captions, [...claims, ...renamedClaims(examples, claims, outline)]);
  if (!isSkimmingSafe(query, general, matches)) return readPage(query, document);
  if (!matches.some(({ visible }) => visible))
    matches = [...matches, ...matchesFor(captions, widgetClaimsOf(document, rules))];
  return { outline, claims, matches };
}

export function examplesFor({ captions }: FieldQuery, examples: FieldExample[] = []): FieldExample[] {
  const keys = captions.map(captionKey);
  return examples.filter(({ caption }) => keys.includes(captionKey(caption)));
}

function fieldsIn(area: Area, claims: Claim[]): Field[] {
  const names = namesOf(claims.filter(({ element }) => isInArea(element, area)));
  return Array.from(names, ([control, caption]) => ({ caption, control }));
}
