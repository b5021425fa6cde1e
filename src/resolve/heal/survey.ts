// One pass over a document, after which the text around any element is cheap to read.
import { append } from '../../tree/collections.js';
import { documentOf, isElement, isText } from '../../tree/nodes.js';
import { bareRoleOf, familyOf, isRead, isReadTag, roleOf, tidy, traitsOf } from './traits.js';
import { hasLetters, patternOf } from './wording.js';

const TEXTS_IN_A_NAME = 6;
const PARTS_OF_A_CONTROL = 12;
const HEADING_TAG = /^(h[1-6]|legend|caption)$/;

/** An element's place in the document. */
export interface Spot {
  element: Element;
  tag: string;
  role: string;
  /** Many elements have no attributes, and need not be asked for each. */
  bare: boolean;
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
  const keep = (text: string): unknown => /[\p{L}\p{N}]/u.test(text) && texts.push(text.trim());
  const walk = (container: Node, parent: Spot | undefined, reading: boolean): void => {
    // Frameworks write one phrase as several nodes.
    let text = '';
    for (let child = container.firstChild; child; child = child.nextSibling) {
      if (!isElement(child)) {
        if (reading && isText(child)) text += child.data;
        continue;
      }
      const { localName: tag, shadowRoot } = child;
      if (text && tag === 'wbr') continue;
      if (text) keep(text);
      text = '';
      const bare = !child.hasAttributes();
      const role = bare ? bareRoleOf(tag) : roleOf(child);
      const from = texts.length;
      const spot = {
        element: child,
        tag,
        role,
        bare,
        parent,
        index: spots.length,
        last: 0,
        from,
        to: 0,
        headingsBefore: headings.length,
      };
      spots.push(spot);
      if (shadowRoot) walk(shadowRoot, spot, reading);
      walk(child, spot, reading && tag !== 'select' && (bare ? isReadTag(tag) : isRead(child)));
      spot.last = spots.length - 1;
      spot.to = texts.length;
      if (spot.to > from && HEADING_TAG.test(tag)) headings.push(spot);
    }
    if (text) keep(text);
  };
  walk(documentOf(node), undefined, true);

  const textAt = ({ from, to }: Spot): string =>
    to - from === 1 ? texts[from]! : texts.slice(from, Math.min(to, from + TEXTS_IN_A_NAME)).join(' ');
  const byKind = grouping((spot) =>
    familyOf(spot) === 'action' ? '' : spot.tag === 'input' ? `input ${spot.role}` : spot.tag,
  );
  const byReading = grouping((spot) => {
    const reading = tidy(textAt(spot));
    if (hasLetters(reading) || spot.last - spot.index > PARTS_OF_A_CONTROL) return patternOf(reading);
    const { role, text, icon, label, placeholder, classes } = traitsOf(spot.element);
    const look = `${role} ${icon || patternOf(label || placeholder || (role ? text : classes))}`;
    return role !== 'select' && hasLetters(text) ? patternOf(text) : look;
  });
  const twinsOf = (spot: Spot): Spot[] => {
    const same = byReading(byKind(spots, spot), spot);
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
      for (const each of all) append(groups, keyOf(each), each);
    }
    return groups.get(keyOf(spot))!;
  };
}
