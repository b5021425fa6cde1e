// What Node and the selector engines say to each other. Types only, so that both sides can import it.
import type { Healed } from '../heal/index.js';
import type { Healing, Query } from '../resolve/query.js';
import type { Learned } from '../rule/common.js';
import type { Costs } from '../rule/costs.js';
import type { Fingerprint } from '../rule/memory.js';
import type { StoredOutline } from '../rule/outline.js';
import type { RememberedLook } from '../rule/remembered.js';
import type { Rule } from '../rule/rule.js';
import type { Root } from '../tree/nodes.js';

/** Gives all that a selector's body finds. */
export type Engine = (root: Root, selector: string) => Element[];

export interface EngineHealing extends Healing {
  /** Withhold a healed element for a moment, until Node has pictured and learned it. */
  hold?: true;
}

/**
 * Node's own questions travel as selectors, because only a selector reaches the isolated world.
 * `about` is the body of a query's selector.
 */
export type Request =
  | StatusRequest
  /** Answers with an `Explanation`, and changes nothing. */
  | { ask: 'explain'; about: string }
  /** Gives the healed elements, or those of a proposal; with `exactly`, only if that query finds just them without a heal. */
  | { ask: 'healed'; about: string; document: string; exactly?: Query; proposal?: number }
  | { ask: 'release'; about: string; document: string }
  /** Answers with the words that name the healed thing now, or that of a proposal; `null` if none do. */
  | { ask: 'rewording'; about: string; proposal?: number }
  /** Hands over what is remembered of the query's thing. */
  | { ask: 'recall'; about: string; recollection: Recollection }
  /** For a name that finds nothing. Answers with an `Absence`. */
  | { ask: 'absence'; about: string; listsControls: boolean }
  | { ask: 'refuse'; message: string }
  /** Chained to a locator, it reads each of its elements. */
  | { ask: 'read'; reader: string; argument?: unknown };

/** Resolves the query, and answers with a `Status`. */
export interface StatusRequest {
  ask: 'status';
  about: string;
  /** Gives no answer until the query stands so, or there is somewhere else to look. */
  until?: Standing[];
  /** When to list the frames and virtual tables in which there may be more. */
  explore?: 'always' | 'unlessUsable';
  /** Reads each thing that is found. */
  reader?: string;
  argument?: unknown;
  /** Adds a sighting, if the name has found a thing whose look is not remembered. */
  sight?: true;
  /** Holds the one thing that is found under this number, if it is a plain text box that can be used. */
  holdAs?: number;
}

/** `plain` is text where a click was asked for. `unseen` is transparent, clipped or off the page. */
export type Standing = 'usable' | 'plain' | 'disabled' | 'covered' | 'unseen' | 'hidden' | 'missing';

export interface Status {
  state: 'exact' | 'healed' | 'waiting' | 'missing';
  standing: Standing;
  /** Of things: a section with no wrapper is one. */
  count: number;
  results: unknown[];
  /** Where to click, if not in the middle. */
  point?: { x: number; y: number };
  /** `holdsField` says that the caption asked for is the frame's. */
  frames: { name?: string; isCovered: boolean; holdsField: boolean }[];
  hasVirtualRows: boolean;
  /** The name has failed, and what is remembered has not been sent to this document. */
  needsMemory?: boolean;
  /** Given with a heal, since the same name may heal differently on another page. */
  url?: string;
  sighting?: ThingSighting;
  hold?: Hold | null;
}

/** A text box that the engine follows while it is typed in. */
export interface Hold {
  id: number;
  /** It has the focus and its text is selected, so that keys replace that text. */
  isSelected: boolean;
}

export interface ThingSighting {
  url: string;
  /** With its outline's text. */
  fingerprint: Fingerprint;
  /** What the page's fields held, but for passwords. */
  typed: string[];
}

/** What is remembered of one thing on one page. */
export interface Recollection {
  page: string;
  fingerprints: RememberedLook[];
  outlines: StoredOutline[];
  absentAmong: string[];
}

export interface Absence {
  url: string;
  /** The remembered control, if it is there under other words. */
  stillThere?: string;
  controls?: string[];
}

export interface Explanation {
  count: number;
  isTie?: boolean;
  /** Why nothing is found, what ties, or what is in the way. Empty if none of these is the case. */
  text: string;
  /** What a heal was not sure enough of, the likeliest first. */
  proposals?: HealEvent[];
}

export interface HealEvent extends Omit<Healed, 'elements' | 'reasons'> {
  type: 'heal';
  owner: number;
  /** The selector's body. */
  selector: string;
  /** Tells documents apart, and is the same in both worlds. */
  document: string;
  url: string;
  /** One a line, because old libraries give arrays a `toJSON` of their own. */
  reasons: string;
}

/** A page object's member that has no rule yet. Its examples are marked first, and then it is learned. */
export type MemberRequest = { example: number } | MemberLesson;

export interface MemberLesson {
  owner: number;
  name: string;
  kind: 'element' | 'list' | 'field';
  /** How many example locators were marked. */
  examples: number;
  /** The rule as it stands, if it is to be kept when the examples add nothing to it. */
  previous?: Rule;
  costs?: Partial<Costs>;
}

export interface MemberEvent {
  type: 'member';
  owner: number;
  name: string;
  rule: Learned<Rule>;
  /** The previous rule with these examples added. */
  extended?: Learned<Rule>;
}

export type EngineEvent = HealEvent | MemberEvent;
