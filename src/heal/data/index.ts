// The elements that value and record rules read from.
import type { Learned } from '../../rule/common.js';
import type { RecordRule, ValueRule } from '../../rule/data.js';
import type { Root } from '../../tree/nodes.js';
import { describeWay, healValue } from './value.js';
import { followKeys, jsonIn } from '../../resolve/data/json.js';
import { elementsAt, readValue } from '../../resolve/data/read.js';
import { isFilled, readRow } from '../../resolve/data/records.js';
import { findRebuilt, type HealedRecords } from './redesign.js';
import { regionsOf, type Region } from '../../resolve/data/region.js';
import { isHeadingRow } from '../../resolve/data/table.js';
import { explainMiss, findExact, findHealed } from '../index.js';

type DataRule = Learned<ValueRule | RecordRule>;

/** The element that holds a value, or the outer (or first) element of each record. */
export function findData(rule: DataRule, root: Root): Element[] {
  if (rule.kind === 'value') {
    const hit = readValue(rule, { root, page: true }, {});
    return hit ? [hit.element] : [];
  }
  const reading = {};
  return recordsOf(rule, root)
    .filter((region) => isFilled(readRow(rule.fields, region, reading)))
    .map((region) => ((region.root as Document).documentElement ?? region.root) as Element);
}

/** Where records may be. `elements` stand in for what the rule's own selectors find. */
export function recordsOf({ container, span, data }: Learned<RecordRule>, root: Root, elements?: Element[]): Region[] {
  if (data)
    return elementsAt(data, { root, page: true }, {}).flatMap((holder) =>
      followKeys(jsonIn(holder, data.attribute), data.json ?? []).map((item) => ({ root: holder, item })),
    );
  if (!container) return [{ root, page: true }];
  const grids = new Map();
  const found = (elements ?? findExact(container, root)).filter((element) => !isHeadingRow(element, grids));
  return regionsOf(found, span);
}

export function healData(rule: DataRule, root: Root): HealedRecords | undefined {
  if (rule.kind === 'value') return healValue(rule, [{ root, page: true }], {});
  return rule.container && (findHealed(rule.container, root) ?? findRebuilt(rule, root));
}

export function explainDataMiss(rule: DataRule, root: Root): string {
  if (rule.kind === 'value') return `Tried ${[...new Set(rule.ways.map(describeWay))].join(', ')}.`;
  return rule.container ? explainMiss(rule.container, root) : 'The page has none of its fields.';
}
