// What a locator asks of the selector engine.
import type { FieldRule } from '../rule/field.js';
import type { StoredOutline } from '../rule/outline.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import type { Direction } from '../view/position.js';

export const ELEMENT_KINDS = ['button', 'link', 'tab', 'menu item', 'option', 'heading', 'image', 'icon'] as const;
export type ElementKind = (typeof ELEMENT_KINDS)[number];

/** The controls that a person can name by their kind alone. */
export type OnlyKind = 'editor' | 'search box' | 'checkbox' | 'field';

export const FIELD_USES = ['type', 'select', 'choose', 'check', 'upload'] as const;
/** What is to be done with a field. `value` gives every control whose value could be meant. */
export type FieldUse = (typeof FIELD_USES)[number] | 'value';

export interface Healing {
  /** How long a miss must last on a quiet page before a heal is tried. */
  settleMs: number;
  /** Names the `Rules` that asked, and so gets the report. */
  owner: number;
}

interface Recorded {
  /** Absent when healing is off. */
  heal?: Healing;
  /** Those that its rules name. */
  outlines?: StoredOutline[];
  memory?: MemoryNote;
}

/**
 * What the caller needs of a thing that may be remembered.
 * - `act`: one thing to use, or to look in.
 * - `read`: one thing to make an assertion about.
 * - `peek`: whatever is there, so several are no tie.
 * - `absence`: that it is gone.
 */
export type Need = 'act' | 'read' | 'peek' | 'absence';

/** The little that a query says of what is remembered. Node sends the rest only when the name has failed. */
export interface MemoryNote {
  /** Tells this thing from one of the same name in another scope. */
  key: string;
  /** Names the `Rules` that asked. */
  owner: number;
  need: Need;
  /** Its scope stands for any row. */
  isInAnyRow?: true;
  /** Withhold an element with a new look for a moment, until Node has taken its fingerprint. */
  hold?: true;
  /** By the key of each page on which it is remembered. */
  pages: Record<string, { looks: string[]; isControl?: true; aliases?: string[] }>;
}

export interface Relation {
  direction: Direction;
  /** The name of what it stands near, below or beside. */
  anchor: string;
}

/** What any query may add. */
export interface Narrowing {
  /**
   * - `act`: one thing to point at or type in. What can be used wins, and two links to one address are one.
   * - `read`: one thing to look at.
   * - `count`: all that a person would count, in any case of letters.
   */
  purpose?: 'act' | 'read' | 'count';
  /** One of several, from 0. The last is -1. */
  index?: number;
  relations?: Relation[];
}

export interface RuleQuery extends Narrowing, Recorded {
  type: 'rule';
  rule: Exclude<Rule, FieldRule>;
  values?: HoleValues;
  /** Playwright's `testIdAttribute`, if the project has set one. */
  testId?: string;
}

export interface FieldQuery extends Narrowing, Recorded {
  type: 'field';
  /** The caption asked for, then those that stand for the same field. */
  captions: string[];
  rules: FieldRule[];
  use?: FieldUse;
}

export interface NamedQuery extends Narrowing, Recorded {
  type: 'named';
  name: string;
  kind?: ElementKind;
}

interface SectionQuery extends Narrowing, Recorded {
  type: 'section';
  name: string;
}

export type ScopeQuery = Narrowing &
  (
    | NamedQuery
    | SectionQuery
    | { type: 'row' | 'value' | 'text'; name: string }
    /** `name` is the text of the row. */
    | { type: 'cell'; name: string; column: string }
    /** The data rows. In a virtual table, `offset` picks the one that far down. */
    | { type: 'rows'; offset?: number }
    /** The only control of a kind, which needs no caption. */
    | { type: 'only'; kind: OnlyKind }
    /** The frames that are seen, or those with this title, label, name or id. */
    | { type: 'frames'; name?: string }
    | { type: 'tables' }
  );

export type Query = RuleQuery | FieldQuery | ScopeQuery;

/** What is found by a name, and can be remembered. */
export type NameQuery = NamedQuery | SectionQuery | FieldQuery;

/** Tells the candidates that stand where the query says. */
export type Filter = (element: Element) => boolean;

export function isCounting({ purpose, index }: Narrowing): boolean {
  return purpose === 'count' || index !== undefined;
}

export function isNameQuery(query: Query): query is NameQuery {
  return query.type === 'named' || query.type === 'section' || query.type === 'field';
}

export function nameIn(query: NameQuery): string {
  return query.type === 'field' ? query.captions[0]! : query.name;
}

export function withName(query: NameQuery, name: string): NameQuery {
  return query.type === 'field' ? { ...query, captions: [name] } : { ...query, name };
}
