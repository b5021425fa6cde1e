// Sums up an XPath's result as plain data, which can leave a page.
import { normalizeSpace, previewOf, shorten } from '../tree/text.js';
import { evaluateAll, isNode, type XPathOptions } from './evaluate.js';
import { printBranch } from './print.js';
import { isGap, parseXPath } from './syntax.js';

const SHOWN = 5;
const SHOWN_LENGTH = 80;

export interface Findings {
  /** The text of each item, with its white space collapsed. */
  values: string[];
  /** Some node was found, or a value other than false, 0 or nothing. */
  any: boolean;
  /** The first few items, for a message. */
  shown: string[];
  /** If nothing was found: the longest beginning of the path that finds something, and what that holds. */
  reached?: string;
}

export function findingsOf(xpath: string, root: Node, options?: XPathOptions): Findings {
  const items = evaluateAll(xpath, root, options, true);
  return {
    values: items.map(valueOf),
    any: items.some(Boolean),
    shown: items.slice(0, SHOWN).map(show),
    ...(!items.length && { reached: reachOf(xpath, root, options) }),
  };
}

function reachOf(xpath: string, root: Node, options?: XPathOptions): string | undefined {
  const path = parseXPath(xpath);
  if (path.kind !== 'path') return undefined;
  const beginnings = path.steps.flatMap((step, i) =>
    Array.from({ length: isGap(step) ? 0 : step.predicates.length + 1 }, (_, kept) => [
      ...path.steps.slice(0, i),
      { ...step, predicates: step.predicates.slice(0, kept) },
    ]),
  );
  for (const steps of beginnings.reverse().slice(1)) {
    try {
      const shorter = printBranch({ absolute: path.absolute, steps });
      const items = evaluateAll(shorter, root, options, true);
      if (items.length) return [`${shorter} finds ${items.length}:`, ...items.slice(0, SHOWN).map(show)].join('\n  ');
    } catch {
      // This beginning cannot be printed, and a shorter one may be.
    }
  }
  const top = (root as Document).documentElement ?? root;
  return `The search began at ${show(top)}`;
}

function valueOf(item: unknown): string {
  if (isNode(item)) return normalizeSpace(((item as Document).documentElement ?? item).textContent ?? '');
  if (item instanceof Date) return item.toISOString();
  return typeof item === 'object' ? JSON.stringify(item) : normalizeSpace(String(item as string));
}

function show(item: unknown): string {
  if (isNode(item) && item.nodeType === 1) return previewOf(item as Element);
  const text = JSON.stringify(typeof item === 'object' ? shorten(valueOf(item), SHOWN_LENGTH) : item);
  return isNode(item) && item.nodeType === 2 ? `${item.nodeName}=${text}` : text;
}
