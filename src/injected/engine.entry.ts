// The Playwright selector engine.
import type { Query } from '../resolve/query.js';
import type { Root } from '../tree/nodes.js';
import { areaOf, type Area } from '../view/area.js';
import { answer, refuse } from './channel.js';
import { documentState } from './document-state.js';
import { Lookup } from './lookup.js';
import type { Engine, Request, Status, StatusRequest } from './protocol.js';
import { holdPlainText } from './readers/plain-text.js';
import { read, statusOf } from './status.js';

/** `preloaded` holds, as JSON, the rules that selectors name by a short reference. `prefix` starts each event. */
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
    const area = areaOf(root);
    if (!('ask' in request)) return [...lookUp(selector).resolve(area).elements];
    if (request.ask === 'refuse') return refuse(request.message);
    if (request.ask === 'read')
      return answer(request, area, () => read(request.reader, root as Element, request.argument));
    const lookup = lookUp(request.about);
    if (request.ask === 'explain') return answer(request, area, () => lookup.explain(area));
    if (request.ask === 'status') return answerStatus(request, lookup, area);
    if (request.ask === 'absence') return answer(request, area, () => lookup.absence(area, request.listsControls));
    if (request.ask === 'rewording') return answer(request, area, () => lookup.rewording(request.proposal) ?? null);
    if (request.ask === 'recall') {
      lookup.memory?.receive(request.recollection);
      return [];
    }
    if (request.document !== documentState().id) return [];
    if (request.ask === 'healed') return [...lookup.healed(request.exactly, request.proposal)];
    lookup.release();
    return [];
  };
}

/** Gives no answer until one is due, so that Playwright asks again. */
function answerStatus(request: StatusRequest, lookup: Lookup, area: Area): Element[] {
  let isDue: boolean | undefined;
  const note = answer(request, area, (): Status => {
    const resolution = lookup.resolve(area);
    const { elements } = resolution;
    const status = statusOf(lookup.query, resolution, area, request);
    const hasMore = status.frames.length > 0 || status.hasVirtualRows || !!status.needsMemory;
    isDue = hasMore || (request.until?.includes(status.standing) ?? true);
    if (isDue && request.sight) status.sighting = lookup.sight(area);
    // This comes last, since the focus may change the page.
    if (request.holdAs && status.state === 'exact' && status.standing === 'usable' && elements.length === 1)
      status.hold = holdPlainText(elements[0]!, request.holdAs);
    return status;
  });
  return (isDue ?? !note[0]!.textContent.startsWith('null')) ? note : [];
}
