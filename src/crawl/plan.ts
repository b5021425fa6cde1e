// What to read from each page of a site, and where to go from there.
import type { z } from 'zod';
import type { Data, Row } from '../extract/extract.js';
import type { RuleStore } from '../project/store.js';
import { isFilled } from '../resolve/data/records.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { RuleName } from '../rule/rule-name.js';
import type { Rule } from '../rule/rule.js';

export interface Plan {
  /** The value, list or record rule that reads each page. */
  rule: RuleName;
  /** An element rule for the link to the next page. */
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

/** A page to read. One with a `record` is that record's detail page. */
export interface Visit {
  /** The same in every run, and unlike that of any other visit. */
  key: string;
  url: string;
  record?: Row;
}

/** One page, in a browser or not. */
export interface PageReader {
  url: string;
  data(rule: string): Promise<Data>;
  /** Why the rule gives no rows. */
  explain(rule: string): Promise<string>;
  /** Where the link that the rule finds leads. */
  link(rule: string): Promise<string | undefined>;
}

export interface Outcome {
  /** The finished rows. One that waits for its detail page is in `visits`. */
  rows: Row[];
  visits: Visit[];
  /** Why a list page has no records. */
  why?: string;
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

export async function readVisit(plan: Plan, store: RuleStore, visit: Visit, page: PageReader): Promise<Outcome> {
  if (visit.record)
    return { rows: [{ ...visit.record, ...(await detailOf(plan, store, visit.record, page)) }], visits: [] };
  const rows = rowsOf(store.require(plan.rule).rule, await page.data(plan.rule));
  const next = plan.next && (await page.link(plan.next));
  const visits = next ? [listVisit(next)] : [];
  const done: Row[] = [];
  for (const [index, record] of rows.entries()) {
    const url = plan.follow && record[plan.follow];
    if (typeof url === 'string' && isWebAddress(url)) visits.push({ key: `${visit.key} ${index}`, url, record });
    else done.push(record);
  }
  return { rows: done, visits, why: rows.length ? undefined : await page.explain(plan.rule) };
}

export function listVisit(address: string): Visit {
  const url = new URL(address);
  // A fragment names a place in a page, unless an application routes by it.
  if (!/^#[!/]/.test(url.hash)) url.hash = '';
  return { key: url.href, url: url.href };
}

export function isWebAddress(text: string): boolean {
  return /^https?:/i.test(text) && URL.canParse(text);
}

/** The same host and port, with or without `www.`. */
export function isSameSite(a: string, b: string): boolean {
  const siteOf = (address: string): string => new URL(address).host.replace(/^www\./, '');
  return siteOf(a) === siteOf(b);
}

/** A value, or each item of a list, is a row with one field that bears the rule's name. */
export function rowsOf(rule: Rule, data: Data): Row[] {
  return rule.kind === 'record'
    ? (data as Row[])
    : [data].flat().map((value) => ({ [rule.name]: value as string | null }));
}

function fieldsOf(rule: Rule): string[] {
  return rule.kind === 'record' ? Object.keys(rule.fields) : [rule.name];
}

async function detailOf(plan: Plan, store: RuleStore, record: Row, page: PageReader): Promise<Row> {
  const { rule } = store.require(plan.detail!);
  const data = await page.data(plan.detail!);
  const rows = rule.kind === 'record' ? (data as Row[]) : [{ [rule.name]: data }];
  if (rows.length > 1)
    throw new LikewiseError(`${quote(rule.name)} finds ${rows.length} records on a detail page, which must hold one.`);
  // What the list said of a field stands, if the detail page says nothing.
  return Object.fromEntries(
    fieldsOf(rule).map((field) => {
      const name = (plan.detailPrefix ?? '') + field;
      const value = rows[0]?.[field] ?? null;
      return [name, isFilled(value) ? value : (record[name] ?? value)];
    }),
  );
}
