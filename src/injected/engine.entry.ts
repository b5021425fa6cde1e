// The Playwright selector engine.
import type { Query } from '../resolve/query.js';
import type { Root } from '../tree/nodes.js';
import { answer, refuse } from './channel.js';
import { documentState } from './document-state.js';
import { Lookup } from './lookup.js';
import type { Engine, Request, Status } from './protocol.js';
import { loadReaders, read } from './readings.js';

/** `preloaded` holds, as JSON, the rules that selectors name by a short reference. `prefix` starts each line of event. */
export function createEngine(preloaded: Record<string, string>, prefix: string): Engine {
  const parsed = new Map<string, Query | Request>();
  const lookups = new Map<string, Lookup>();

  const expand = (_: string, value: { $ref?: string } | null): unknown =>
    value?.$ref ? JSON.parse(preloaded[value.$ref]!) : value;
  const parse = (selector: string): Query | Request => {
    if (!parsed.has(selector)) parsed.set(selector, JSON.parse(selector, expand) as Query | Request);
    return parsed.get(selector)!;
  };
  const lookUp = (selector: string): Lookup => {
    if (!lookups.has(selector)) lookups.set(selector, new Lookup(parse(selector) as Query, selector, prefix));
    return lookups.get(selector)!;
  };

  return (root: Root, selector: string): Element[] => {
    const request = parse(selector);
    if (!('ask' in request)) return [...lookUp(selector).resolve(root).elements];
    if (request.ask === 'refuse') return refuse(request.message);
    if (request.ask === 'load') return loadReaders(request.script);
    if (request.ask === 'read') return read(root as Element, request);
    const lookup = lookUp(request.about);
    if (request.ask === 'explain') return answer(lookup.explain(root));
    if (request.ask === 'status') {
      const { state, elements } = lookup.resolve(root);
      return answer({ state, count: elements.length } satisfies Status);
    }
    if (request.document !== documentState().id) return [];
    if (request.ask === 'healed') return [...lookup.healed(request.exactly)];
    lookup.release();
    return [];
  };
}
