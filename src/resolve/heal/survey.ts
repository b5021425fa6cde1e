// One pass over a document, after which the text around any element is cheap to read.
import { documentOf, isElement, isText } from '../../tree/nodes.js';
import { isRead, tidy, traitsOf } from './traits.js';
import { hasLetters, patternOf } from './wording.js';

const TEXTS_IN_A_NAME = 6;
const HEADING_TAG = /^(h[1-6]|legend|caption)$/;

/** An element's place in the document. */
export interface Spot {
  element: Element;
  tag: string;
  parent?: Spot;
  /** The number of the spot, and that of the last one inside it. */
  index: number;
  last: number;
  /** Its share of the survey's texts. */
  from: number;
  to: number;
  /** How many headings come before it. */
  headingsBefore: number;
}

/** It describes one moment, so drop it when the document changes. */
export interface Survey {
  spots: Spot[];
  texts: string[];
  headings: Spot[];
  spotOf(element: Element): Spot | undefined;
  textAt(spot: Spot): string;
  /** The elements that read the same as this one, itself included, in document order. */
  twinsOf(spot: Spot): Spot[];
}

export function surveyOf(node: Node): Survey {
  const spots: Spot[] = [];
  const texts: string[] = [];
  const headings: Spot[] = [];
  const walk = (container: Node, parent: Spot | undefined, reading: boolean): void => {
    for (let child = container.firstChild; child; child = child.nextSibling)
      if (isElement(child)) {
        const { localName: tag, shadowRoot } = child;
        const [index, from] = [spots.length, texts.length];
        const spot = { element: child, tag, parent, index, last: 0, from, to: 0, headingsBefore: headings.length };
        spots.push(spot);
        if (shadowRoot) walk(shadowRoot, spot, reading);
        if (child.firstChild) walk(child, spot, reading && tag !== 'select' && isRead(child));
        spot.last = spots.length - 1;
        spot.to = texts.length;
        if (spot.to > from && HEADING_TAG.test(tag)) headings.push(spot);
      } else if (reading && isText(child)) {
        const text = child.data.trim();
        if (/[\p{L}\p{N}]/u.test(text)) texts.push(text);
      }
  };
  walk(documentOf(node), undefined, true);

  const textAt = ({ from, to }: Spot): string =>
    to - from === 1 ? texts[from]! : texts.slice(from, Math.min(to, from + TEXTS_IN_A_NAME)).join(' ');
  const byText = grouping((spot) => patternOf(textAt(spot).slice(0, 80)));
  const byLook = grouping(({ element }) => {
    const { role, text, icon, label, placeholder, classes } = traitsOf(element);
    return `${role} ${icon || patternOf(label || placeholder) || (role || text ? '' : classes)}`;
  });
  const byTag = grouping((spot) => spot.tag);
  const twinsOf = (spot: Spot): Spot[] => {
    const sameText = byText(byTag(spots, spot), spot);
    const same = hasLetters(tidy(textAt(spot))) ? sameText : byLook(sameText, spot);
    // A wrapper and what it wraps count once.
    return same.filter((twin, i) => twin === spot || !(overlap(twin, spot) || (i && holds(same[i - 1]!, twin))));
  };
  return {
    spots,
    texts,
    headings,
    textAt,
    twinsOf,
    spotOf: (element) => spots.find((spot) => spot.element === element),
  };
}

/** True for the spot itself, too. */
export function holds(outer: Spot, inner: Spot): boolean {
  return outer.index <= inner.index && inner.index <= outer.last;
}

export function overlap(one: Spot, other: Spot): boolean {
  return holds(one, other) || holds(other, one);
}

/** The spots around this one, nearest first. */
export function outersOf(spot: Spot): Spot[] {
  const outers: Spot[] = [];
  for (let outer = spot.parent; outer; outer = outer.parent) outers.push(outer);
  return outers;
}

/** Gives those of `all` that have the key of `spot`, and sorts each `all` only once. */
function grouping(keyOf: (spot: Spot) => string): (all: Spot[], spot: Spot) => Spot[] {
  const known = new Map<Spot[], Map<string, Spot[]>>();
  return (all, spot) => {
    let groups = known.get(all);
    if (!groups) {
      known.set(all, (groups = new Map()));
      for (const each of all) {
        const key = keyOf(each);
        if (!groups.get(key)?.push(each)) groups.set(key, [each]);
      }
    }
    return groups.get(keyOf(spot))!;
  };
}
