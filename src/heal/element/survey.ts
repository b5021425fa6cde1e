// One pass over a document, after which the text around any element is cheap to read.
import { hasLetters, patternOf } from '../../resolve/similarity.js';
import { append } from '../../tree/collections.js';
import { documentOf, isElement, isText } from '../../tree/nodes.js';
import { isIconFont } from '../../view/drawn-text.js';
import { isEditor } from '../../view/role.js';
import { isUnreadTag } from '../../view/text.js';
import { bareRoleOf, familyOf, storedRoleOf, tidy, traitsOf } from './traits.js';

const TEXTS_IN_A_NAME = 6;
const PARTS_OF_A_CONTROL = 12;
const HEADING_TAG = /^(h[1-6]|legend|caption)$/;

/** An element's place in the document. */
export interface PageNode {
  element: Element;
  tag: string;
  role: string;
  /** Many elements have no attributes, and need not be asked for each. */
  bare: boolean;
  parent?: PageNode;
  /** The number of the node, and that of the last one inside it. */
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
  nodes: PageNode[];
  texts: string[];
  headings: PageNode[];
  nodeOf(element: Element): PageNode | undefined;
  textAt(node: PageNode): string;
  /** The elements that read the same as this one, itself included, in document order. */
  twinsOf(node: PageNode): PageNode[];
}

export function surveyOf(node: Node): Survey {
  const nodes: PageNode[] = [];
  const texts: string[] = [];
  const headings: PageNode[] = [];
  const keep = (text: string): unknown => /[\p{L}\p{N}]/u.test(text) && texts.push(text.trim());
  const walk = (container: Node, parent: PageNode | undefined, reading: boolean): void => {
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
      const role = bare ? bareRoleOf(tag) : storedRoleOf(child);
      const from = texts.length;
      const node = {
        element: child,
        tag,
        role,
        bare,
        parent,
        index: nodes.length,
        last: 0,
        from,
        to: 0,
        headingsBefore: headings.length,
      };
      nodes.push(node);
      if (shadowRoot) walk(shadowRoot, node, reading);
      walk(child, node, reading && holdsWords(child, bare));
      node.last = nodes.length - 1;
      node.to = texts.length;
      if (node.to > from && HEADING_TAG.test(tag)) headings.push(node);
    }
    if (text) keep(text);
  };
  walk(documentOf(node), undefined, true);

  const textAt = ({ from, to }: PageNode): string =>
    to - from === 1 ? texts[from]! : texts.slice(from, Math.min(to, from + TEXTS_IN_A_NAME)).join(' ');
  const byKind = grouping((node) =>
    familyOf(node) === 'action' ? '' : node.tag === 'input' ? `input ${node.role}` : node.tag,
  );
  const byReading = grouping((node) => {
    const reading = tidy(textAt(node));
    if (hasLetters(reading) || node.last - node.index > PARTS_OF_A_CONTROL) return patternOf(reading);
    const { role, text, icon, label, placeholder, classes } = traitsOf(node.element);
    const look = `${role} ${icon || patternOf(label || placeholder || (role ? text : classes))}`;
    return role !== 'select' && hasLetters(text) ? patternOf(text) : look;
  });
  const twinsOf = (node: PageNode): PageNode[] => {
    const same = byReading(byKind(nodes, node), node);
    // A wrapper and what it wraps count once.
    return same.filter((twin, i) => twin === node || !(overlap(twin, node) || (i && holds(same[i - 1]!, twin))));
  };
  return {
    nodes,
    texts,
    headings,
    textAt,
    twinsOf,
    nodeOf: (element) => nodes.find((node) => node.element === element),
  };
}

/** False where the text inside is code, a list of options, an icon's name, or what somebody typed. */
function holdsWords(element: Element, bare: boolean): boolean {
  return !isUnreadTag(element.localName) && (bare || !(isEditor(element) || isIconFont(element)));
}

/** True for the node itself, too. */
export function holds(outer: PageNode, inner: PageNode): boolean {
  return outer.index <= inner.index && inner.index <= outer.last;
}

export function overlap(one: PageNode, other: PageNode): boolean {
  return holds(one, other) || holds(other, one);
}

/** The nodes around this one, nearest first. */
export function parentsOf(node: PageNode): PageNode[] {
  const outers: PageNode[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) outers.push(outer);
  return outers;
}

/** Gives those of `all` that have the key of `node`, and sorts each `all` only once. */
function grouping(keyOf: (node: PageNode) => string): (all: PageNode[], node: PageNode) => PageNode[] {
  const known = new Map<PageNode[], Map<string, PageNode[]>>();
  return (all, node) => {
    let groups = known.get(all);
    if (!groups) {
      known.set(all, (groups = new Map()));
      for (const each of all) append(groups, keyOf(each), each);
    }
    return groups.get(keyOf(node))!;
  };
}
