// The Playwright selector engine.
import type { Query } from '../resolve/query.js';
import { resolverFor } from '../resolve/resolver.js';
import type { Root } from '../tree/nodes.js';

export interface Engine {
  query(root: Root, selector: string): Element | undefined;
  queryAll(root: Root, selector: string): Element[];
}

/** `preloaded` holds, as JSON, the rules that selectors name by a short reference. */
export function createEngine(preloaded: Record<string, string>): Engine {
  const queries = new Map<string, Query>();
  const parse = (selector: string): Query => {
    if (!queries.has(selector)) {
      const expand = (_: string, value: { $ref?: string } | null): unknown =>
        value?.$ref ? JSON.parse(preloaded[value.$ref]!) : value;
      queries.set(selector, JSON.parse(selector, expand) as Query);
    }
    return queries.get(selector)!;
  };
  const queryAll = (root: Root, selector: string): Element[] => {
    const query = parse(selector);
    const resolver = resolverFor(query);
    const found = resolver.find(root);
    return found.length || !('heal' in query) ? found : (resolver.heal?.(root)?.elements ?? []);
  };
  return { queryAll, query: (root, selector) => queryAll(root, selector)[0] };
}
