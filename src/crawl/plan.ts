// What to read from each page of a site, and where to go from there.
import type { z } from 'zod';
import type { Data, Row } from '../extract/extract.js';
import type { RuleStore } from '../project/store.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { RuleName } from '../rule/rule-name.js';
import type { Rule } from '../rule/rule.js';

export interface Plan {
  /** The value, list or record rule that reads each page. */
  rule: RuleName;
  /** An element rule for the link or button that leads to the next page. */
  next?: RuleName;
  /** The field that holds each record's link to its detail page. */
  follow?: string;
  /** The value or record rule that reads a detail page. What it finds is added to the record. */
  detail?: RuleName;
  /**
   * Goes before the name of each field of `detail`. Without it, a field that both rules have holds the detail page's
   * value, or the list's where that page has none.
   */
  detailPrefix?: string;
  /** Validates each finished record. */
  schema?: z.ZodType;
}

export function checkPlan({ rule, next, follow, detail, detailPrefix }: Plan, store: RuleStore): void {
  const main = store.require(rule).rule;
  if (next && store.require(next).rule.kind !== 'element')
    throw new LikewiseError(`The next page is found by an element rule, and ${quote(next)} is none. Record its link.`);
  if (!follow !== !detail)
    throw new LikewiseError(
      'Detail pages need both `follow`, the field with the link, and `detail`, the rule to read.',
    );
  if (follow && !fieldsOf(main).includes(follow))
    throw new LikewiseError(
      `${quote(rule)} has no field ${quote(follow)}. It has ${fieldsOf(main).map(quote).join(', ')}.`,
    );
  if (detail) store.require(detail);
  else if (detailPrefix)
    throw new LikewiseError('A prefix is for the fields of detail pages. Give `follow` and `detail` too.');
}

/** The names under which the plan's records hold their values. */
export function fieldsOfPlan({ rule, detail, detailPrefix = '' }: Plan, store: RuleStore): string[] {
  const added = detail ? fieldsOf(store.require(detail).rule).map((field) => detailPrefix + field) : [];
  return [...new Set([...fieldsOf(store.require(rule).rule), ...added])];
}

/** The rules that the plan names. */
export function rulesOfPlan({ rule, next, detail }: Plan, store: RuleStore): Rule[] {
  return [...new Set([rule, next, detail].flatMap((name) => (name ? store.require(name).rule : [])))];
}

/** A value, or each item of a list, is a row with one field that bears the rule's name. */
export function rowsOf(rule: Rule, data: Data): Row[] {
  return rule.kind === 'record'
    ? (data as Row[])
    : [data].flat().map((value) => ({ [rule.name]: value as string | null }));
}

export function fieldsOf(rule: Rule): string[] {
  return rule.kind === 'record' ? Object.keys(rule.fields) : [rule.name];
}
