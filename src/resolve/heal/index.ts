// Resolves a rule: by its selectors first, and by similarity when they miss.
import type { ElementRule, ListRule } from '../../rule/element.js';
import type { Learned } from '../../rule/common.js';
import type { HoleValues } from '../../rule/path.js';
import { toXPath } from '../../rule/to-xpath.js';
import type { Root } from '../../tree/nodes.js';
import { findAll, passes } from '../match.js';

export type Locating = Learned<ElementRule | ListRule>;

export interface Healed {
  elements: Element[];
  /** From 0 to 1. */
  confidence: number;
  /** The target as recorded and as found, each in a few words. */
  recorded: string;
  found: string;
  /** The evidence for and against, in plain words. */
  reasons: string[];
}

/** What the selectors find that still looks like the target. Several hits of an element rule are a tie. */
export function findExact(rule: Locating, root: Root, values?: HoleValues): Element[] {
  const hits = rule.selectors.map((path) =>
    findAll(path, root, values).filter((hit) => !rule.except?.some((test) => passes(hit, test))),
  );
  return hits.find((found) => (rule.kind === 'list' ? found.length : found.length === 1)) ?? hits[0]!;
}

/** The target after a change, if one candidate is safely it. */
export function findHealed(_rule: Locating, _root: Root, _values?: HoleValues): Healed | undefined {
  return undefined;
}

/** What was tried, and what came closest. */
export function explainMiss(rule: Locating, _root: Root, values?: HoleValues): string {
  return `Tried ${rule.selectors.map((path) => toXPath(path, values)).join(', ')}.`;
}
