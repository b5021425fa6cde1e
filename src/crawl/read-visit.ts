// Judges a loaded page and reads it by the plan. Every kind of crawl, and `createHandler`, goes through here.
import type { Data, Row } from '../extract/extract.js';
import type { NextControls } from '../extract/next-control.js';
import type { RuleStore } from '../project/store.js';
import { isFilled } from '../resolve/data/records.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Rule } from '../rule/rule.js';
import { fieldsOf, rowsOf, type Plan } from './plan.js';
import type { PageReader, ReadOptions } from './readers.js';
import { isWebAddress, pageAddress } from './sites.js';
import { digestOf, listVisit, type EarlierPages, type Outcome, type Task, type Visit } from './visit.js';
import { checkContent, checkLanding, type Evidence } from './wrong-page.js';

/** Some sites link to a next page for ever. */
const MOST_EMPTY_PAGES = 20;

/** @throws If the page is not the one that was asked for, or cannot be read. */
export async function readVisit(plan: ReadOptions, store: RuleStore, task: Task, page: PageReader): Promise<Outcome> {
  const { record } = task;
  if (!plan.anyPage) checkLanding(task.url, page.url, record && task.from);
  const name = record ? plan.detail! : plan.rule;
  const { rule } = store.require(name);
  const signs = await page.signs();
  const judge = (found: Evidence['found']): void => {
    if (!plan.anyPage) checkContent(signs, page.url, { record, found });
  };
  const data = await page.data(name).catch((error: unknown) => {
    // That it is the wrong page says more than what the rule makes of it.
    judge('nothing');
    throw error;
  });
  judge(foundIn(rule, data));
  if (record) return { rows: [{ ...record, ...detailOf(plan, rule, record, data) }], visits: [], notes: page.notes };

  const first = rowsOf(rule, data);
  // One value, or none, may well be the same on two pages.
  const digestWith = (rows: Row[]): string =>
    digestOf(rows.flatMap(Object.values).length > 1 ? rows : [rows, signs.text]);
  const digest = digestWith(first);
  if (task.earlier && repeats(first, digest, task.earlier)) {
    page.note('empty', `it repeats the records of an earlier page, so the list is taken to end at ${task.from}`);
    return { rows: [], visits: [], notes: page.notes };
  }

  const { rows, clicks } = (await page.readOn?.(first, task)) ?? { rows: first, clicks: 0 };
  const scrolled = rows.slice(first.length).map(digestOf);
  const earlier: EarlierPages = {
    first: task.earlier?.first ?? digest,
    last: digest,
    ...(scrolled.length && { scrolled }),
    ...(!rows.length && { empty: (task.earlier?.empty ?? 0) + 1 }),
  };
  const next = plan.next && nextAddress(plan.next, await page.next(plan.next), task, page);
  const visits: Visit[] = [];
  if (next && earlier.empty === MOST_EMPTY_PAGES)
    page.note(
      'empty',
      `it is the last of ${MOST_EMPTY_PAGES} pages in a row with no records, so the list is taken to end`,
    );
  else if (next) visits.push({ ...listVisit(next), from: page.url, earlier });

  const done: Row[] = [];
  for (const [index, row] of rows.entries()) {
    const url = plan.follow && row[plan.follow];
    if (typeof url === 'string' && isWebAddress(url))
      visits.push({ key: `${task.key} ${index}`, url, record: row, from: page.url });
    else done.push(row);
  }
  const why = rows.length ? undefined : await page.explain(name);
  return { rows: done, visits, why, notes: page.notes, ...(clicks && { clicks }) };
}

function foundIn(rule: Rule, data: Data): Evidence['found'] {
  if (!isFilled(data)) return 'nothing';
  return rule.kind === 'list' || (rule.kind === 'record' && rule.container) ? 'items' : 'one';
}

/** Past its last page, a site may show that page again, or the first. */
function repeats(rows: Row[], digest: string, { first, last, scrolled }: EarlierPages): boolean {
  if (!rows.length) return false;
  const known = new Set(scrolled);
  return digest === first || digest === last || rows.every((row) => known.has(digestOf(row)));
}

function nextAddress(name: string, controls: NextControls, task: Task, page: PageReader): string | undefined {
  const { button, missed } = controls;
  // The same link often stands above and below a list.
  const addresses = [...new Set(controls.addresses.map(pageAddress))];
  if (addresses.length > 1)
    page.note(
      'failed',
      `${quote(name)} finds links to ${addresses.join(' and ')}. Exclude the wrong one from the rule`,
    );
  else if (addresses.length) return addresses[0];
  else if (missed && pageAddress(missed) !== pageAddress(page.url))
    page.note(
      'empty',
      `${quote(name)} finds nothing, but a link to ${missed} looks like the next page. If it is, learn the rule on this page too`,
    );
  // Where the pages so far had real links, a link to nowhere marks the last.
  else if (button && !page.readOn && !(button.idle && task.earlier))
    page.note(
      'failed',
      `${quote(name)} finds ${button.preview}, which has no address to follow. To click it, add --render`,
    );
  return undefined;
}

function detailOf(plan: Plan, rule: Rule, record: Row, data: Data): Row {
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
