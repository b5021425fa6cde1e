// The elements that value and record rules read from.
import type { Learned } from '../rule/common.js';
import type { RecordRule, ValueRule } from '../rule/data.js';
import type { Root } from '../tree/nodes.js';
import type { Healed } from './heal/index.js';

export function findData(_rule: Learned<ValueRule | RecordRule>, _root: Root): Element[] {
  return [];
}

export function healData(_rule: Learned<ValueRule | RecordRule>, _root: Root): Healed | undefined {
  return undefined;
}

export function explainDataMiss(rule: Learned<ValueRule | RecordRule>, _root: Root): string {
  return `The page has no such ${rule.kind}.`;
}
