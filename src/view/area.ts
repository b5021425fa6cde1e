// A part of the page that may be several nodes: a section with no wrapper, or a row with pinned columns.
import { append } from '../tree/collections.js';
import { isDrawnWithin } from '../tree/drawn.js';
import { commonAncestor, descendantsOf, isElement, isWithin, parentOf, type Root } from '../tree/nodes.js';
import { perTick } from './style.js';

export interface Area {
  /** In reading order. A whole document or shadow root is one node. */
  nodes: Node[];
  document: Document;
  /** How many characters of its text are a caption, and no part of it. */
  captionLength?: number;
}

/** Playwright passes only elements from one part of a selector to the next, so their areas wait here meanwhile. */
const areas = perTick((_: Document) => new Map<Node, Area>());

/** Makes each of `elements` stand for all of `nodes`, in what is chained to them. */
export function joinArea(elements: Element[], nodes: Node[], captionLength?: number): Element[] {
  const document = elements[0]!.ownerDocument;
  const area = { nodes, document, captionLength };
  for (const element of elements) areas(document).set(element, area);
  return elements;
}

/** The same object for all the elements of one area. */
export function areaOf(root: Root): Area {
  const document = root.ownerDocument ?? root;
  const known = areas(document);
  if (!known.has(root)) known.set(root, { nodes: [root], document });
  return known.get(root)!;
}

/** The elements grouped by the thing that they are part of. */
export function thingsIn(elements: Element[]): Element[][] {
  const things = new Map<Area, Element[]>();
  for (const element of elements) append(things, areaOf(element), element);
  return [...things.values()];
}

export function isInArea(node: Node, { nodes }: Area): boolean {
  return nodes.some((outer) => isWithin(node, outer) || isDrawnWithin(node, outer));
}

/** With the area's own elements. */
export function elementsIn({ nodes }: Area): Element[] {
  const found: Element[] = [];
  for (const node of nodes) {
    if (isElement(node)) found.push(node);
    if (isElement(node) || node.firstChild) descendantsOf(node as Root, found);
  }
  return found;
}

/** The nodes to read the area's text from. */
export function contentOf({ nodes }: Area): Node[] {
  return nodes.flatMap((node) => (node.parentNode ? node : [...node.childNodes]));
}

/** The one node of the area, or the element around its several. */
export function rootOf({ nodes, document }: Area): Root {
  if (nodes.length === 1) return nodes[0] as Root;
  return commonAncestor(nodes.map((node) => (isElement(node) ? node : parentOf(node)!))) ?? document;
}

/** The elements of the thing at this place among them; the last is -1. With no index, all. */
export function pick(elements: Element[], index: number | undefined): Element[] {
  return index === undefined ? elements : (thingsIn(elements).at(index) ?? []);
}
