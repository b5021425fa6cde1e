// Prints where a node stands, with everything that could go into a selector for it.
import { placeOf, tagOf } from '../learn/describe.js';
import { toXPath } from '../rule/to-xpath.js';
import { isElement, isText } from '../tree/nodes.js';
import { checkNode } from './evaluate.js';

/** XPath 1.0 from the root to the node, with all attributes of each step, and its place if it has like siblings. */
export function fullPath(node: Node): string {
  checkNode(node);
  return pathTo(node) || '/';
}

function pathTo(node: Node): string {
  if (node.nodeType === 2) return `${pathTo((node as Attr).ownerElement!)}/@${node.nodeName}`;
  if (!node.parentNode && !isElement(node)) return '';
  const above = node.parentNode ? pathTo(node.parentNode) : '';
  if (isElement(node)) return above + stepTo(node);
  const like = Array.from(node.parentNode!.childNodes).filter((other) => kindOf(other) === kindOf(node));
  return `${above}/${kindOf(node)}()${like.length > 1 ? `[${like.indexOf(node as ChildNode) + 1}]` : ''}`;
}

function stepTo(element: Element): string {
  const attributes = Array.from(element.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
  const { nth, of } = placeOf(element);
  const attrs = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  return toXPath([{ axis: 'child', ...tagOf(element), attrs, ...(of > 1 && { nth }) }]);
}

function kindOf(node: Node): string {
  return isText(node) ? 'text' : ({ 7: 'processing-instruction', 8: 'comment' }[node.nodeType] ?? 'node');
}
