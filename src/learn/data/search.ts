// Finds where an example's values stand on the page.
import { cutFrom } from '../../resolve/data/cut.js';
import { elementsOf } from '../../resolve/data/region.js';
import { LikewiseError, nearest, quote } from '../../rule/error.js';
import { parseJson } from '../../tree/json.js';
import { ancestorsOf, childrenOf, isElement, isText, type Root } from '../../tree/nodes.js';
import { captionOf, previewOf, shorten, squeeze } from '../../tree/text.js';
import { wordsOf } from '../../tree/tokens.js';
import { isEditable } from '../../view/role.js';
import { layOut, readText } from '../../view/text.js';
import { endsInColon } from './captions.js';
import type { Leaf } from './example.js';
import { holdersIn, isItemHop, isJsonDocument, trailsTo, valueAfter } from './json-search.js';
import { namesOf } from './names.js';
import { isWholeAt, occurrencesOf, spelledIn } from './occurrences.js';
import type { Sighting } from './sighting.js';

/** How much less likely each kind of place is to be the one meant. */
const OWN_TEXT_COST = 0.3;
const ATTRIBUTE_COST = 1.5;
const PART_COST = 2;
const IN_HEAD_COST = 2;
const UNMARKED_COST = 0.4;
const NOT_TITLE_COST = 0.2;
const MOST_PLACES = 2000;
const UNREAD = /^(script|style|noscript|template)$/;
const NOT_DATA = /^(class|style|on\w+)$/;
const LINK_FIELD = /(^|[^a-z])(url|href|link)$|[a-z](Url|URL|Href|Link)$/;

export interface Place extends Sighting {
  cost: number;
}

/** Every place that the leaf may mean, the likeliest first. There is at least one, or an error. */
export function placesOf(leaf: Leaf, root: Root, base?: string): Place[] {
  const { name, element, value } = leaf;
  if (value === undefined) return [{ ...shownBy(element!, leaf, base), cost: 0 }];
  const scope = element ?? root;
  const places = placesIn(scope, leaf, base);
  if (places.length) return places;
  const inData = placesInJson(scope, leaf);
  if (inData.length) return inData;

  const { text, runs } = layOut(scope);
  const texts = leaf.attribute
    ? elementsOf({ root: scope }).flatMap((inner) => cutFrom(inner, { attribute: leaf.attribute }, base))
    : runs.map(({ start, end }) => text.slice(start, end));
  const [near] = nearest(
    squeeze(value).slice(0, 200),
    texts.map((own) => own.slice(0, 200)),
    1,
  );
  throw new LikewiseError(
    `The value ${quote(shorten(value, 80))} for ${quote(name)} is not ${element ? `in ${previewOf(element)}` : 'on the page'}. ` +
      (near
        ? `The nearest text is ${quote(shorten(near, 80))}. Copy the value as the page has it.`
        : 'There is no text there.'),
  );
}

/** Where the markup has a leaf's value, which may be nowhere. */
export function placesIn(scope: Root, leaf: Leaf, base?: string): Place[] {
  const { element, value, attribute } = leaf;
  if (isJsonDocument(scope)) return [];
  const tops = isElement(scope) ? [scope] : childrenOf(scope);
  const inText = attribute ? [] : tops.flatMap((top) => inTextOf(top, value!, !element));
  const all = element && inText.length ? [] : elementsOf({ root: scope });
  return [...inText, ...all.flatMap((inner) => inAttributesOf(inner, leaf, base))]
    .slice(0, MOST_PLACES)
    .map((place) => ({ ...place, cost: place.cost + standingOf(place.element) }))
    .sort((a, b) => a.cost - b.cost);
}

function placesInJson(scope: Root, { name, value, attribute: wanted }: Leaf): Place[] {
  const words = String(wordsOf(name));
  return holdersIn(scope)
    .filter(({ attribute }) => !wanted || attribute === wanted)
    .flatMap(({ element, attribute, json: top }) =>
      trailsTo(value!, top).map((json) => ({
        element,
        attribute,
        json,
        value: squeeze(valueAfter(json.at(-1)!) as string),
        // The key that has the field's name is meant, and one outside any list rather than a mention in one.
        cost:
          (String(wordsOf(String(json.at(-1)!.key))) === words ? 0 : OWN_TEXT_COST) +
          json.filter(isItemHop).length * UNMARKED_COST,
      })),
    )
    .sort((a, b) => a.cost - b.cost);
}

/** What an element stands for when no value is given. */
function shownBy(element: Element, { name, attribute }: Leaf, base?: string): Sighting {
  const text = readText(element);
  const isLink = LINK_FIELD.test(name) && element.hasAttribute('href');
  attribute ??= isLink
    ? 'href'
    : text
      ? undefined
      : ['src', 'data-src', 'href', 'content', 'datetime', 'value', 'aria-label', 'title'].find((own) =>
          element.getAttribute(own),
        );
  const [value] = cutFrom(element, { attribute }, base);
  if (!value)
    throw new LikewiseError(
      `The example for ${quote(name)}, ${previewOf(element)}, has no ${attribute ? `attribute ${quote(attribute)}` : 'text'}. ` +
        'Point at the element that shows the value, or name the attribute that holds it: { locator, attribute }.',
    );
  return { element, value, attribute };
}

/** The innermost elements whose text has the value. */
function inTextOf(element: Element, wanted: string, asWords: boolean): Place[] {
  if (UNREAD.test(element.localName)) return [];
  const text = readText(element);
  const value = spelledIn(text, wanted);
  if (!value) return [];
  const inner = childrenOf(element).flatMap((child) => inTextOf(child, wanted, asWords));
  const own: Place[] = [];
  const stands = (within: string): boolean =>
    occurrencesOf(value, within).some((at) => !asWords || isWholeAt(within, at, value.length));
  for (let node = element.firstChild; node && text !== value; node = node.nextSibling)
    if (isText(node) && stands(squeeze(node.data)))
      own.push({ element, value, node, cost: squeeze(node.data) === value ? OWN_TEXT_COST : PART_COST });
  if (inner.length || own.length) return [...inner, ...own];
  return stands(text) ? [{ element, value, cost: text === value ? 0 : PART_COST }] : [];
}

function inAttributesOf(element: Element, leaf: Leaf, base?: string): Place[] {
  const wanted = squeeze(leaf.value!);
  return Array.from(element.attributes).flatMap(({ name: attribute, value: raw }): Place[] => {
    if (leaf.attribute ? attribute !== leaf.attribute : attribute !== 'class' && NOT_DATA.test(attribute)) return [];
    if (!raw.includes(wanted) && !wanted.includes(':') && !/\s/.test(raw)) return [];
    if (squeeze(raw) !== wanted && parseJson(raw)) return [];
    const [value = ''] = cutFrom(element, { attribute }, base);
    if (value === wanted || squeeze(raw) === wanted)
      return [{ element, attribute, value, cost: ATTRIBUTE_COST + (NOT_DATA.test(attribute) ? PART_COST : 0) }];
    const isPart = occurrencesOf(wanted, value).some((at) => isWholeAt(value, at, wanted.length));
    return isPart ? [{ element, attribute, value: wanted, cost: ATTRIBUTE_COST + PART_COST }] : [];
  });
}

/** A title, or what has a name or a caption, is more likely the value's home than a mention of it is. */
function standingOf(element: Element): number {
  const around = [element, ...ancestorsOf(element)];
  if (around.some((outer) => outer.localName === 'head' || outer.hasAttribute('hidden') || isEditable(outer)))
    return IN_HEAD_COST;
  if (around.some(({ localName }) => localName === 'h1')) return 0;
  const isMarked = around.slice(0, 2).some((own) => namesOf(own).length || endsInColon(captionOf(own)));
  return NOT_TITLE_COST + (isMarked ? 0 : UNMARKED_COST);
}
