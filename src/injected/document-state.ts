// What the engine remembers about one document.
// Playwright runs one engine in the page's world and one in an isolated world. They share only the DOM, so they
// consult each other by events. A page that joins in can hold a heal back or hurry it, but cannot choose its element.
import type { Area } from '../view/area.js';
import type { Recollection } from './protocol.js';
import { now, type Miss, type watchQuiet } from './quiet.js';

const QUESTION = 'likewise:question';
/** The longest that an element is withheld, should Node not answer. */
export const HOLD_MS = 2000;
const MARK = 'likewise:fact ';

interface HealState {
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
  recollections: Map<string, Recollection>;
  /** When each wait for Node began. */
  holds: Map<string, number>;
  hasSettled?: ReturnType<typeof watchQuiet>;
}

// `page.setContent` keeps the Document and replaces its root element.
const states = new WeakMap<object, DocumentState>();
let asking = false;
let isHeard: boolean | undefined;

export function documentState(): DocumentState {
  const top = document.documentElement ?? document;
  let state = states.get(top);
  if (!state) {
    const id = ask('') ?? `${now()}${Math.random()}`;
    state = { id, facts: new Set(), misses: new Map(), heals: new Map(), recollections: new Map(), holds: new Map() };
    states.set(top, state);
    document.addEventListener(QUESTION, reply);
    addFact('');
  }
  return state;
}

export function addFact(fact: string): void {
  const { facts, id } = documentState();
  if (facts.size < facts.add(fact).size && !hearsEvents()) performance.mark(MARK + fact, { detail: id });
}

/** True from the first call with this key, for `HOLD_MS`. */
export function isStillHeld(key: string): boolean {
  const { holds } = documentState();
  if (!holds.has(key)) holds.set(key, now());
  return now() - holds.get(key)! < HOLD_MS;
}

/** Whether the engine of either world knows this. */
export function isKnown(fact: string): boolean {
  return documentState().facts.has(fact) || ask(fact) !== undefined;
}

/** The other engine replies with the document's id if it knows the fact. Every engine knows the empty one. */
function ask(fact: string): string | undefined {
  // Both worlds see this node, so the reply needs no listener.
  const note = document.createTextNode(fact);
  asking = true;
  const isAnswered = !document.dispatchEvent(new FocusEvent(QUESTION, { relatedTarget: note, cancelable: true }));
  asking = false;
  const [mark] = isAnswered ? [] : (performance.getEntriesByName(MARK + fact) as PerformanceMark[]);
  return isAnswered ? note.data : (mark?.detail as string | undefined);
}

function reply(event: Event): void {
  const state = states.get(document.documentElement);
  const note = (event as FocusEvent).relatedTarget as Text;
  if (asking || !state?.facts.has(note.data)) return;
  note.data = state.id;
  event.preventDefault();
}

/** With JavaScript switched off the page's world hears no question, so it leaves its facts as performance marks. */
function hearsEvents(): boolean {
  if (isHeard === undefined) {
    const probe = document.createTextNode('');
    isHeard = false;
    probe.addEventListener(QUESTION, () => (isHeard = true));
    probe.dispatchEvent(new CustomEvent(QUESTION));
  }
  return isHeard;
}
