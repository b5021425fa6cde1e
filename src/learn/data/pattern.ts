// What an example record looks like inside, and how well another part of the page matches it.
import { ALIKE, likenessTo, looksOf, type Look } from '../../resolve/data/likeness.js';
import { kindsOf, signatureOf } from '../../resolve/data/template.js';
import { ancestorsOf, childrenOf, descendantsOf, isElement, isText } from '../../tree/nodes.js';
import { hasText } from '../../tree/text.js';
import { readText } from '../../view/text.js';
import { placeOf } from '../describe.js';
import type { Sighting } from './sighting.js';

/** Markup that one record puts around a value and the next does not. */
const INLINE = /^(a|b|i|u|em|strong|font|span|small|abbr|time|p)$/;
/** How far above a value a class still names it. */
const NAMING_LEVELS = 3;
const MOST_NAMESAKES = 4;
const SKELETON_DEPTH = 4;

interface FieldPattern {
  /** From the top of the record down to the value's element. Empty for the record's own text. */
  route: Element[];
  /** The classes of the nearest element on the route that has any. */
  names: string[];
  attribute?: string;
  /** None for JSON, which only has to be there. */
  looks?: Look[];
}

export type Pattern = FieldPattern[];

/** `outer` is the example's wrapper, or the parent of its run. */
export function patternOf(sightings: Sighting[], outer: Element): Pattern {
  return sightings.map(({ element, attribute, node, json }) => {
    const chain = [element, ...ancestorsOf(element)];
    const route = chain.slice(0, Math.max(0, chain.indexOf(outer))).reverse();
    const named = route.slice(-NAMING_LEVELS).findLast((step) => kindsOf(step).length);
    const text = attribute
      ? (element.getAttribute(attribute) ?? '')
      : readText(route.length || !node ? element : [node]);
    return { route, names: named ? kindsOf(named) : [], attribute, looks: json ? undefined : looksOf([text]) };
  });
}

/** Whether every field has a counterpart that looks like it. `content` is a wrapper, or the nodes of a run. */
export function matches(pattern: Pattern, content: Element | Node[]): boolean {
  return verdictsOn(pattern, content).every((verdict) => verdict === 'alike');
}

/** One for each field. */
export function verdictsOn(pattern: Pattern, content: Element | Node[]): ('alike' | 'unlike' | 'absent')[] {
  const tops = Array.isArray(content) ? content.filter(isElement) : childrenOf(content);
  let inside: Element[] | undefined;
  return pattern.map(({ route, names, attribute, looks }) => {
    const textOf = (node: Node): string =>
      attribute
        ? (isElement(node) && node.getAttribute(attribute)) || ''
        : looks
          ? readText([node])
          : node.textContent!;
    let texts = (route.length ? counterparts(route, tops) : ownTexts(content, attribute)).map(textOf).filter(Boolean);
    if (!texts.length && names.length) {
      inside ??= tops.flatMap((top) => descendantsOf(top, [top]));
      const named = inside.filter((inner) => names.every((name) => kindsOf(inner).includes(name)));
      // What has the name many times over holds a list, and is no record.
      texts = named.length > MOST_NAMESAKES ? [] : named.map(textOf).filter(Boolean);
    }
    if (!texts.length) return 'absent';
    return texts.some((text) => !looks || likenessTo(looks, text) >= ALIKE) ? 'alike' : 'unlike';
  });
}

/** Of the same tag, and with no classes that set them apart. */
export function isAkin(a: Element, b: Element): boolean {
  return a.localName === b.localName && (!kindsOf(a).length || !kindsOf(b).length || sharesKind(a, b));
}

export function sharesKind(a: Element, b: Element): boolean {
  return kindsOf(a).some((kind) => kindsOf(b).includes(kind));
}

/** From 0 to 1: how much of their upper structure two elements have in common. */
export function resemblance(a: Element, b: Element): number {
  const [left, right] = [skeletonOf(a), skeletonOf(b)];
  const shared = [...left].filter((part) => right.has(part)).length;
  return left.size + right.size ? (2 * shared) / (left.size + right.size) : 1;
}

/** Whether the element has only parts that the record has too, as a record that lacks fields does. */
export function hasNothingNew(element: Element, record: Element): boolean {
  const parts = skeletonOf(record);
  return sharesKind(element, record) && [...skeletonOf(element)].every((part) => parts.has(part));
}

function skeletonOf(element: Element, depth = SKELETON_DEPTH, parts = new Set<string>()): Set<string> {
  for (const child of depth ? childrenOf(element) : []) skeletonOf(child, depth - 1, parts.add(signatureOf(child)));
  return parts;
}

function ownTexts(content: Element | Node[], attribute?: string): Node[] {
  const nodes = Array.isArray(content) ? content : [content, ...Array.from(content.childNodes)];
  return nodes.filter((node) => (attribute ? isElement(node) : isText(node) || node === content));
}

function counterparts([step, ...rest]: Element[], among: Element[]): Element[] {
  const isCell = /^t[dh]$/.test(step!.localName);
  const likes = among.filter((other) =>
    isCell ? other.localName === step!.localName && placeOf(other).nth === placeOf(step!).nth : isAkin(step!, other),
  );
  if (!rest.length) return likes;
  const deeper = likes.flatMap((like) => counterparts(rest, childrenOf(like)));
  const isOptional =
    rest.every(({ localName }) => INLINE.test(localName)) && readText(step!) === readText(rest.at(-1)!);
  return deeper.some(hasText) || !isOptional ? deeper : likes;
}
