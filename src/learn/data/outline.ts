// Works out where each example record begins and ends: in a wrapper of its own, or in a run of siblings.
import { columnOf, isHeading } from '../../resolve/data/table.js';
import { passes } from '../../resolve/match.js';
import type { Span } from '../../rule/data.js';
import { LikewiseError } from '../../rule/error.js';
import type { Test } from '../../rule/path.js';
import {
  ancestorsOf,
  childrenOf,
  commonAncestor,
  descendantsOf,
  isElement,
  isWithin,
  parentOf,
} from '../../tree/nodes.js';
import { captionOf, headingOf, textOf } from '../../tree/text.js';
import { isCell } from '../constraints.js';
import { tagOf } from '../describe.js';
import { distinct } from '../merge.js';
import { endsInColon, isCaptionLike } from './captions.js';
import { leavesOf, type Group } from './example.js';
import { namesOf } from './names.js';

const OPENERS_TRIED = 10;

export interface Outline {
  /** Each example's wrapper, or the first element of its run. */
  starts: Element[];
  span?: Span;
  /** What tells the first element of a run from the others. */
  opener?: Test;
  /** The opener is a guess, which only finding more records can justify. */
  isHopeful?: boolean;
}

/** `limit` is the outer record, which a nested one must lie inside. */
export function outlineOf(examples: Group[], limit?: Element): Outline {
  const nodes = examples.map(nodesOf);
  const inner = nodes.map((own) => commonAncestor(own.map(elementOf))!);
  const overlaps = inner.some((own, i) =>
    nodes.some((others, j) => i !== j && others.every((node) => isWithin(node, own))),
  );
  const runs = nodes.map((own, i) => runOf(own, inner[i]!));
  if (!overlaps && !inner.includes(limit!) && !runs.some(repeats)) return { starts: levelled(inner) };

  const members = runsOf(nodes, inner);
  if (!members)
    throw new LikewiseError('The example records overlap. Take all the fields of each example from one record.');
  const starts = members.map(([first]) => first!);
  const longest = Math.max(...members.map(({ length }) => length));
  return (
    outlinesOfRuns(members, openersOf(starts[0]!))[0] ?? {
      starts,
      span: Math.max(2, longest),
      opener: tagOf(starts[0]!),
    }
  );
}

/** Every way to take the examples for runs of siblings, one for each test that tells a run's first element. */
export function runOutlinesOf(examples: Group[]): Outline[] {
  const nodes = examples.map(nodesOf);
  const members = runsOf(
    nodes,
    nodes.map((own) => commonAncestor(own.map(elementOf))!),
  );
  if (!members) return [];
  const hopeful = outlinesOfRuns(members, hopefulOpenersOf(members[0]!));
  return [
    ...outlinesOfRuns(members, openersOf(members[0]![0]!)),
    ...hopeful.map((own) => ({ ...own, isHopeful: true })),
  ];
}

/** Nothing, where they overlap. */
function runsOf(nodes: Node[][], inner: Element[]): Element[][] | undefined {
  // An example that shows only one field lies deeper than the run does.
  const parent = inner.toSorted((a, b) => ancestorsOf(a).length - ancestorsOf(b).length)[0]!;
  const members = nodes.map((own, i) => runOf(own, isWithin(inner[i]!, parent) ? parent : inner[i]!));
  const all = members.flat();
  return members.some((run) => !run.length) || new Set(all).size < all.length ? undefined : members;
}

function outlinesOfRuns(members: Element[][], openers: Test[]): Outline[] {
  const starts = members.map(([first]) => first!);
  const followers = members.flatMap((run) => run.slice(1));
  return distinct(openers)
    .filter((test) => starts.every((start) => passes(start, test)) && !followers.some((other) => passes(other, test)))
    .slice(0, OPENERS_TRIED)
    .map((opener) => ({ starts, span: true, opener }));
}

/** Where the example's values stand. Under a heading, a cell that spans rows belongs to several records, so it marks out none. */
export function nodesOf(example: Group): Node[] {
  const nodes = leavesOf(example).map(({ sighting }) => sighting!.node ?? sighting!.element);
  const isShared = (node: Node): boolean => {
    const cell = [elementOf(node), ...ancestorsOf(node)].find((outer) => isCell(tagOf(outer)));
    return !!cell && (cell.getAttribute('rowspan') ?? '1') !== '1' && isHeading(columnOf(cell, new Map()));
  };
  const own = nodes.filter((node) => !isShared(node));
  return own.length ? own : nodes;
}

function elementOf(node: Node): Element {
  return isElement(node) ? node : parentOf(node)!;
}

/** The children of `parent` from the first to the last that holds a field. Bare text goes with the element before it. */
function runOf(nodes: Node[], parent: Element): Element[] {
  const children = childrenOf(parent);
  const places = nodes.flatMap((node) => {
    let top: Node | null | undefined = [node, ...ancestorsOf(node)].find((outer) => parentOf(outer) === parent);
    while (top && !isElement(top)) top = top.previousSibling;
    return top ? children.indexOf(top) : [];
  });
  return children.slice(Math.min(...places), Math.max(...places) + 1);
}

/** Whether the same sequence of elements stands again among the run's siblings. */
function repeats(run: Element[]): boolean {
  const [first] = run;
  if (!first || run.length < 2 || /^t[dh]$/.test(first.localName)) return false;
  const siblings = childrenOf(parentOf(first)!);
  const kindIn =
    (deep: boolean) =>
    (element: Element): string =>
      kindOf(element, deep, element === first || element.localName !== 'dd' || first.localName === 'dd');
  const deep = new Set(run.map(kindIn(false))).size < 2;
  const kinds = run.map(kindIn(deep));
  if (new Set(kinds).size < 2 || (deep && first.localName !== 'tr' && first.localName !== 'dd')) return false;
  const all = siblings.map(kindIn(deep));
  const start = siblings.indexOf(first);
  return all.some((kind, at) => {
    if (kind !== kinds[0] || Math.abs(at - start) < 2 || run.includes(siblings[at]!)) return false;
    const next = all.indexOf(kind, at + 1);
    return all.slice(at + 1, next < 0 ? undefined : next).includes(kinds.findLast((own) => own !== kind)!);
  });
}

/** Its caption is part of an element's kind: the rows of a table of facts are not records. */
function kindOf(element: Element, deep: boolean, isCaptioned: boolean): string {
  const label = element.localName === 'dd' ? isCaptioned && captionOf(element) : headingOf(element);
  const isLabel = label && (element.localName === 'dd' || endsInColon(label));
  const inside = deep ? childrenOf(element).map((child) => [child.localName, child.getAttribute('class')]) : [];
  return JSON.stringify([element.localName, namesOf(element).find(({ classes }) => classes), isLabel && label, inside]);
}

/** An example that shows fewer fields has a smaller wrapper. Each is widened until it matches the widest. */
function levelled(inner: Element[]): Element[] {
  const widest = inner.toSorted((a, b) => ancestorsOf(a).length - ancestorsOf(b).length)[0]!;
  return inner.map((own) => {
    const free = [own, ...ancestorsOf(own)].filter((outer) =>
      inner.every((other) => other === own || !isWithin(other, outer)),
    );
    const alike = free.filter(({ localName }) => localName === widest.localName);
    return alike.find((outer) => ancestorsOf(outer).length === ancestorsOf(widest).length) ?? alike[0] ?? own;
  });
}

function openersOf(start: Element): Test[] {
  const tag = tagOf(start);
  const inside = descendantsOf(start);
  const having = (test: Test): Test => ({ ...tag, has: [[test]] });
  const cells = childrenOf(start).filter(({ localName }) => localName === 'td').length;
  const [text, heading, caption] = [textOf(start), headingOf(start), captionOf(start)];
  return [
    tag,
    ...namesOf(start).filter(({ attrs }) => !attrs?.id),
    ...(endsInColon(text) ? [{ ...tag, text }] : endsInColon(heading) ? [{ ...tag, heading }] : []),
    ...(start.localName === 'dd' ? [{ ...tag, caption }] : []),
    ...inside
      .flatMap(namesOf)
      .filter(({ attrs }) => !attrs?.id)
      .map(having),
    ...(cells > 1 ? [having({ tag: 'td', nth: cells })] : []),
    ...inside.map((inner) => having(tagOf(inner))),
    { ...tag, not: [{ attrs: { class: true } }] },
  ];
}

/** Only the page can show whether these hold: words that may be data, and being first after a rule or a gap. */
function hopefulOpenersOf(run: Element[]): Test[] {
  const tag = tagOf(run[0]!);
  const [heading, caption] = [headingOf(run[0]!), captionOf(run[0]!)];
  return [
    ...(isCaptionLike(heading) ? [{ ...tag, heading }] : []),
    ...(isCaptionLike(caption) ? [{ ...tag, caption }] : []),
    { ...tag, not: [{ has: [[{ axis: 'previous', tag: tag.tag, text: true }]] }] },
  ];
}
