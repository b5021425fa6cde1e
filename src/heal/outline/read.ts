// Reads the outline of a page: its controls, headings and landmarks, with no data and nothing typed.
import { printEntry, printOutline, type OutlineEntry } from '../../rule/outline.js';
import { publicAddress, withoutPersonalData } from '../../tree/redact.js';
import { shorten } from '../../tree/text.js';
import { areLikeRows, hasLikeSibling, isMenu } from '../../view/rows.js';
import { isTableRow } from '../../view/table.js';
import { isRendered } from '../../view/visibility.js';
import type { PageNode, Survey } from '../element/survey.js';
import { familyOf, joinWords, traitsOf } from '../element/traits.js';

const LANDMARK = /^(nav|header|footer|aside|main|form|dialog|table)$/;
const NAME_LENGTH = 32;
/** A stored outline is cut to about this many characters. */
const MOST_STORED = 6000;
/** The page as it is now is read further, so that whatever was stored can be found in it. */
const MOST_READ = 600;
/** More like boxes than this in a row are records of data; fewer are the panels of a page. */
const MOST_PANELS = 8;
/** A table with more rows than this holds data, even in its fields. */
const LONGEST_FORM = 40;

export interface Outline {
  entries: OutlineEntry[];
  nodes: PageNode[];
}

const outlines = new WeakMap<Survey, Outline>();

export function outlineOf(survey: Survey): Outline {
  if (!outlines.has(survey)) {
    const nodes = outlinedNodes(survey);
    outlines.set(survey, { nodes, entries: nodes.map(entryOf) });
  }
  return outlines.get(survey)!;
}

/** What a fingerprint keeps: the outline, and the target's line in it. A target between two lines has a half. */
export function recordOutline(target: PageNode, survey: Survey): { outline: string; line: number } {
  const kept = trimmed(outlineOf(survey), target);
  const path = publicAddress(target.element.ownerDocument.URL ?? '').replace(/^file:.*\/|^\w+:(\/\/[^/]*)?/, '');
  return { outline: printOutline(path.replace(/\d+/g, '*') || '/', kept.entries), line: placeOf(target, kept) };
}

/** The line of the control that the node is, is a part of or wraps; or else the place between two lines. */
export function placeOf(node: PageNode, { nodes }: Outline): number {
  const next = nodes.findIndex(({ index }) => index >= node.index);
  const after = next < 0 ? nodes.length : next;
  const [before, first, second] = [nodes[after - 1], nodes[after], nodes[after + 1]];
  const isSameText = (other: PageNode): boolean => Math.abs(other.to - other.from - (node.to - node.from)) < 2;
  if (first === node) return after;
  if (before?.role && before.last >= node.index && isSameText(before)) return after - 1;
  const wrapsOne =
    !!first?.role && first.index <= node.last && !(second && second.index <= node.last) && isSameText(first);
  return wrapsOne ? after : after - 0.5;
}

function outlinedNodes({ nodes }: Survey): PageNode[] {
  const found: PageNode[] = [];
  const siblings = new Map<PageNode | undefined, PageNode[]>();
  const childrenOf = (parent: PageNode): PageNode[] => {
    if (!siblings.has(parent)) {
      const children: PageNode[] = [];
      for (let at = parent.index + 1; at <= parent.last; at = nodes[at]!.last + 1) children.push(nodes[at]!);
      siblings.set(parent, children);
    }
    return siblings.get(parent)!;
  };
  // A short table may lay out a form. A field's own label there may name a row's data.
  let onlyFieldsUntil = -1;
  for (let at = 0; at < nodes.length && found.length < MOST_READ; at++) {
    const node = nodes[at]!;
    const family = familyOf(node);
    const rows = node.parent && node.last > at ? dataRowCount(node, childrenOf(node.parent)) : 0;
    if (rows > LONGEST_FORM) at = node.last;
    else if (rows) onlyFieldsUntil = Math.max(onlyFieldsUntil, node.last);
    else if (
      at <= onlyFieldsUntil
        ? family === 'field' && !node.element.hasAttribute('aria-label')
        : node.role || LANDMARK.test(node.tag)
    )
      if (node.role !== 'hidden') found.push(node);
  }
  return found;
}

/** How many rows of data the node is one of. Zero for anything else, such as a menu's item or a table's headings. */
function dataRowCount(node: PageNode, siblings: PageNode[]): number {
  const { element, tag, from, to } = node;
  if (tag === 'tr' || (!node.bare && isTableRow(element)))
    return node.parent!.tag === 'thead' || element.firstElementChild?.getAttribute('role') === 'columnheader'
      ? 0
      : siblings.length;
  const fewest = tag === 'li' || tag === 'article' ? 2 : MOST_PANELS + 1;
  if (siblings.length < fewest || to - from < 2) return 0;
  if (siblings.length > LONGEST_FORM) return hasLikeSibling(element) ? siblings.length : 0;
  const like = siblings.filter(
    (other) =>
      areLikeRows(element, other.element) && (tag === 'li' || other.last - other.index === node.last - node.index),
  );
  return like.length >= fewest && !element.querySelector?.('label, li') && !isMenu(element) ? like.length : 0;
}

function entryOf({ element, tag, role }: PageNode): OutlineEntry {
  if (!role) return { role: tag, name: plain(element.getAttribute('aria-label') ?? ''), id: '', href: '', icon: '' };
  const look = traitsOf(element);
  const name =
    (role !== 'select' && /\p{L}/u.test(look.text!) && look.text) ||
    look.label ||
    look.placeholder ||
    (role === 'select' ? '' : look.text);
  return {
    role,
    name: plain(name ?? ''),
    id: plain(joinWords([look.names!.replaceAll(',', ''), look.does!], 4)),
    href: plain(look.href!),
    // With no name and no icon, its classes are all that tells it from its neighbours.
    icon: plain(look.icon || (name || look.names ? '' : joinWords([look.classes!], 4))),
  };
}

/** A count beside a name changes from run to run. A number that is the whole name, as in a pager, stays. */
function plain(text: string): string {
  const lasting = /^\d{1,3}$/.test(text) ? text : withoutPersonalData(text).replace(/\d[\d.,:/-]*/g, '0');
  return shorten(lasting.replaceAll('|', '/'), NAME_LENGTH).trim();
}

/** A long page is cut into parts that overlap, so that rules near each other share one. What is hidden goes first. */
function trimmed(outline: Outline, target: PageNode): Outline {
  const own = Math.ceil(placeOf(target, outline));
  const places = [...outline.nodes.keys()];
  const sizeOf = (some: number[]): number =>
    some.reduce((sum, at) => sum + printEntry(outline.entries[at]!).length + 1, 0);
  const shown =
    sizeOf(places) <= MOST_STORED || !isRendered(target.element)
      ? places
      : places.filter((at) => isRendered(outline.nodes[at]!.element));
  const length = Math.floor((shown.length * MOST_STORED) / Math.max(sizeOf(shown), MOST_STORED));
  const stride = Math.ceil(length / 2) || 1;
  const position = shown.filter((at) => at < own).length;
  const start = Math.max(0, Math.min(Math.round(position / stride - 1) * stride, shown.length - length));
  const kept = shown.slice(start, start + length);
  return { nodes: kept.map((at) => outline.nodes[at]!), entries: kept.map((at) => outline.entries[at]!) };
}
