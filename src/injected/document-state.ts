// What the engine remembers about one document.
// Playwright runs one engine in the page's world and one in an isolated world. They share only the DOM, so they
// consult each other by events. A page that joins in can hold a heal back or hurry it, but cannot choose its element.
import type { Area } from '../view/area.js';
import { now, type Miss, type watchQuiet } from './quiet.js';

const QUESTION = 'likewise:question';
const REPLY = 'likewise:reply';

export interface HealState {
  area: Area;
  elements: Element[];
  /** Each thing that was reported, in words. */
  reported: Set<string>;
  /** Elements that were there at the time of a heal and lost to another. */
  passedOver: WeakSet<Element>;
  heldUntil: number;
}

export interface DocumentState {
  id: string;
  /** Queries that have matched exactly, and heals that Node has released. Both worlds see these. */
  facts: Set<string>;
  misses: Map<string, Miss>;
  heals: Map<string, HealState>;
  hasSettled?: ReturnType<typeof watchQuiet>;
}

// `page.setContent` keeps the Document and replaces its root element.
const states = new WeakMap<object, DocumentState>();
let asking = false;

export function documentState(): DocumentState {
  const top = document.documentElement ?? document;
  let state = states.get(top);
  if (!state) {
    state = { id: ask('') ?? `${now()}${Math.random()}`, facts: new Set(), misses: new Map(), heals: new Map() };
    states.set(top, state);
    document.addEventListener(QUESTION, reply);
  }
  return state;
}

/** Whether the engine of either world knows this. */
export function isKnown(fact: string): boolean {
  return documentState().facts.has(fact) || ask(fact) !== undefined;
}

/** The other engine replies with the document's id if it knows the fact, or if no fact is named. */
function ask(fact: string): string | undefined {
  let id: string | undefined;
  const hear = (event: Event): void => void (id = String((event as CustomEvent).detail));
  document.addEventListener(REPLY, hear);
  asking = true;
  document.dispatchEvent(new CustomEvent(QUESTION, { detail: fact }));
  asking = false;
  document.removeEventListener(REPLY, hear);
  return id;
}

function reply(event: Event): void {
  const state = states.get(document.documentElement);
  const fact = (event as CustomEvent<string>).detail;
  if (!asking && state && (!fact || state.facts.has(fact)))
    document.dispatchEvent(new CustomEvent(REPLY, { detail: state.id }));
}
