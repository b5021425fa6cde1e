// Finds elements by a rule, by XPath or CSS, or by an attribute's value.
import { findAll } from '../resolve/match.js';
import { LikewiseError } from '../rule/error.js';
import { descendantsOf, type Root } from '../tree/nodes.js';
import { checkNode, elementsOf, isInHtml, type XPathOptions } from './evaluate.js';
import { asXPath } from './language.js';
import { isPathRule, type PathRule } from './simplify.js';

/**
 * The elements that a rule, XPath 3.1 or CSS finds in a document, or inside an element, in document order.
 * @throws If the XPath gives something other than elements; `evaluate` is for that.
 */
export function find(rule: PathRule | string, root: Root, options: XPathOptions = {}): Element[] {
  checkNode(root);
  if (isPathRule(rule)) return findAll(rule.path, root, holeValuesOf(options));
  if (typeof rule !== 'string') throw new LikewiseError('find takes a result of get or simplify, XPath or CSS.');
  return elementsOf(asXPath(rule, { xml: !isInHtml(root) }), root, options);
}

/** The elements that have an attribute with this value, whatever the attribute's name. */
export function findByAttributeValue(value: string | RegExp, root: Root): Element[] {
  checkNode(root);
  const fits = (own: Attr): boolean => (typeof value === 'string' ? own.value === value : own.value.search(value) >= 0);
  return descendantsOf(root).filter((element) => Array.from(element.attributes).some(fits));
}

function holeValuesOf({ variables = {} }: XPathOptions): Record<string, string> {
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, String(value)]));
}
