// What a locator asks of the selector engine.
import type { FieldRule } from '../rule/field.js';
import type { HoleValues } from '../rule/path.js';
import type { Rule } from '../rule/rule.js';
import type { ScopeQuery } from './scopes/index.js';

export interface Healing {
  /** How long a miss must last on a quiet page before a heal is tried. */
  settleMs: number;
  /** Names the `Rules` that asked, and so gets the report. */
  owner: number;
}

export interface RuleQuery {
  type: 'rule';
  rule: Exclude<Rule, FieldRule>;
  values?: HoleValues;
  /** Absent when healing is off. */
  heal?: Healing;
}

export interface FieldQuery {
  type: 'field';
  /** The caption asked for, then those that stand for the same field. */
  captions: string[];
  rules: FieldRule[];
  heal?: Healing;
}

export type Query = RuleQuery | FieldQuery | ScopeQuery;
