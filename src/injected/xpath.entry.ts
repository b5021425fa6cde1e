// XPath 3.1 inside a page: the opt-in selector engine, and what `toHaveXPath` reads.
import { elementsOf, type XPathOptions } from '../xpath/evaluate.js';
import { findingsOf, type Findings } from '../xpath/findings.js';
import type { Engine } from './protocol.js';

export function createEngine(): Engine {
  return queryAll;
}

/** The selector is XPath, or URL-encoded JSON that holds its variables too. */
function queryAll(root: Node, selector: string): Element[] {
  if (!selector.startsWith('%')) return elementsOf(selector, root);
  const { xpath, ...options } = JSON.parse(decodeURIComponent(selector)) as XPathOptions & { xpath: string };
  return elementsOf(xpath, root, options);
}

export function inspect(element: Element, whole: boolean, xpath: string, options: XPathOptions): Findings {
  return findingsOf(xpath, whole ? element.ownerDocument : element, options);
}
