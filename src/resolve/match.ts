// Runs paths over a document.
import { OPPOSITE } from '../rule/axes.js';
import type { Axis, HoleValues, Match, Path, Test } from '../rule/path.js';
import {
  ancestorsOf,
  childrenOf,
  classesOf,
  descendantsOf,
  documentOf,
  parentOf,
  selectAll,
  type Root,
} from '../tree/nodes.js';
import { captionOf, hasText, headingOf, normalizeSpace, ownTextsOf, textOf } from '../tree/text.js';

/** Printable ASCII, less the quotation mark and the backslash. */
const PLAIN_VALUE = /^[ !#-[\]-~]*$/;

/** The elements inside `root` that the path takes. As in CSS, its earlier steps may lie outside `root`. */
export function findAll(path: Path, root: Root, values?: HoleValues): Element[] {
  const sieve = sieveOf(path.at(-1)!);
  const sieved = (outer: Root): Element[] => selectAll(outer, sieve) ?? descendantsOf(outer);
  const holders = root === documentOf(root) ? holdersOf(path) : undefined;
  const candidates = holders ? [...new Set(findAll(holders, root, values).flatMap(sieved))] : sieved(root);
  return candidates.filter(matcher(path, values));
}

/** The start of a path that says less of its target than of what holds it, such as a row. To find that first is faster. */
function holdersOf(path: Path): Path | undefined {
  const isNamed = ({ heading, has }: Test): boolean => heading !== undefined || has !== undefined;
  const end = path.slice(0, -1).findLastIndex(isNamed) + 1;
  const leadsInside = path.slice(end).every(({ axis = 'descendant' }) => axis === 'descendant' || axis === 'child');
  const hasOwnName = Object.values(path.at(-1)!.attrs ?? {}).some((match) => typeof match === 'string');
  return end && leadsInside && !hasOwnName ? path.slice(0, end) : undefined;
}

/** Tells whether the path takes an element. It remembers ancestors, so drop it when the document changes. */
export function matcher(path: Path, values?: HoleValues): (element: Element) => boolean {
  const known = path.map(() => new Map<Element, boolean>());
  const isTaken = (element: Element, index: number): boolean => {
    let taken = known[index]!.get(element);
    if (taken === undefined) known[index]!.set(element, (taken = takes(element, index)));
    return taken;
  };
  const takes = (element: Element, index: number): boolean => {
    const step = path[index]!;
    if (!passes(element, step, values)) return false;
    const axis = step.axis ?? 'descendant';
    if (index === 0) return axis === 'descendant' || (axis === 'child' && !parentOf(element));
    if (axis !== 'descendant') return along(OPPOSITE[axis], element).some((earlier) => isTaken(earlier, index - 1));
    // The usual axis is walked without a list of ancestors for each element.
    for (let outer = parentOf(element); outer; outer = parentOf(outer)) if (isTaken(outer, index - 1)) return true;
    return false;
  };
  return (element) => takes(element, path.length - 1);
}

/** The elements reached by walking the path from `start`, in document order. */
export function follow(path: Path, start: Element, values?: HoleValues): Element[] {
  const reached = reach(path, start, values);
  const axes = path.map((step) => step.axis ?? 'descendant');
  const ordered = axes.every((axis) => axis === 'child') || (axes.length === 1 && !/ancestor|before/.test(axes[0]!));
  if (ordered || reached.length < 2) return reached;
  const inside = axes.every((axis) => axis === 'child' || axis === 'descendant');
  const wanted = new Set(reached);
  return descendantsOf(inside ? start : documentOf(start)).filter((element) => wanted.has(element));
}

function reach(path: Path, start: Element, values?: HoleValues): Element[] {
  let reached = [start];
  for (const step of path) {
    const from = (element: Element): Element[] => along(step.axis ?? 'descendant', element);
    const near = reached.length === 1 ? from(reached[0]!) : [...new Set(reached.flatMap(from))];
    reached = near.filter((element) => passes(element, step, values));
  }
  return reached;
}

/** The cheap conditions come first. */
export function passes(element: Element, test: Test, values?: HoleValues): boolean {
  const { tag } = test;
  if (tag && (typeof tag === 'string' ? tag !== element.localName : !tag.includes(element.localName))) return false;
  // In a feed, `atom:link` is no `link`.
  if (tag && !test.anyNamespace && element.prefix) return false;
  const { attrs, classes, classPrefixes, nth, text, ownText, heading, caption } = test;
  for (const name in attrs) {
    const value = element.getAttribute(name);
    if (value === null || (attrs[name] !== true && !fits(value, attrs[name]!, values))) return false;
  }
  if (classes || classPrefixes) {
    const own = classesOf(element);
    if (classes?.some((name) => !own.includes(name))) return false;
    if (classPrefixes?.some((prefix) => !own.some((name) => name.startsWith(prefix)))) return false;
  }
  return (
    (nth === undefined || isNth(element, nth, test)) &&
    (ownText === undefined || ownTextsOf(element).some((own) => fits(own, ownText, values))) &&
    (caption === undefined || fitsText(captionOf(element), caption, values)) &&
    (heading === undefined || fitsText(headingOf(element), heading, values)) &&
    (text === undefined || (text === true ? hasText(element) : fits(textOf(element), text, values))) &&
    (!test.anyOf || test.anyOf.some((branch) => passes(element, branch, values))) &&
    !test.not?.some((excluded) => passes(element, excluded, values)) &&
    !test.has?.some((path) => !reach(path, element, values).length)
  );
}

/** A CSS selector that lets through all that the test may pass. What CSS would need escaped is left out. */
function sieveOf({ tag, classes = [], attrs = {} }: Test): string {
  const plain = (name: unknown): boolean => typeof name === 'string' && /^[a-z][a-z\d_-]*$/.test(name);
  const attributes = Object.entries(attrs)
    .filter(([name]) => plain(name))
    .map(([name, match]) =>
      typeof match === 'string' && PLAIN_VALUE.test(match) ? `[*|${name}="${match}"]` : `[*|${name}]`,
    );
  return [plain(tag) ? tag : '*', ...classes.filter(plain)].join('.') + attributes.join('');
}

function fitsText(text: string, match: Match, values?: HoleValues): boolean {
  return text !== '' && fits(text, match, values);
}

export function fits(value: string, match: Match, values?: HoleValues): boolean {
  if (typeof match === 'string') return value === match;
  if (match === true) return value !== '';
  if ('starts' in match) return value.startsWith(match.starts);
  if ('contains' in match) return value.includes(match.contains);
  const filled = values?.[match.hole];
  return filled === undefined ? value !== '' : value === normalizeSpace(filled);
}

function isNth(element: Element, nth: number, { tag, anyNamespace }: Test): boolean {
  const direction = nth > 0 ? 'previousElementSibling' : 'nextElementSibling';
  let left = Math.abs(nth) - 1;
  for (let sibling = element[direction]; sibling && left >= 0; sibling = sibling[direction])
    if (typeof tag !== 'string' || (sibling.localName === tag && (anyNamespace || !sibling.prefix))) left--;
  return left === 0;
}

function along(axis: Axis, element: Element): Element[] {
  switch (axis) {
    case 'descendant':
      return descendantsOf(element);
    case 'child':
      return childrenOf(element);
    case 'ancestor':
      return ancestorsOf(element);
    case 'parent':
      return listOf(parentOf(element));
    case 'next':
      return listOf(element.nextElementSibling);
    case 'previous':
      return listOf(element.previousElementSibling);
    case 'after':
      return siblings(element, 'nextElementSibling');
    case 'before':
      return siblings(element, 'previousElementSibling');
  }
}

function listOf(element: Element | null): Element[] {
  return element ? [element] : [];
}

function siblings(element: Element, direction: 'nextElementSibling' | 'previousElementSibling'): Element[] {
  const found: Element[] = [];
  for (let sibling = element[direction]; sibling; sibling = sibling[direction]) found.push(sibling);
  return found;
}
