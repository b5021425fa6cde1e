// Tells how each rule stands on an open page.
import type { Frame, Locator, Page } from '@playwright/test';
import type { Row } from '../extract/extract.js';
import type { RecordRule } from '../rule/data.js';
import { quote } from '../rule/error.js';
import type { FieldRule } from '../rule/field.js';
import { holesOf } from '../rule/names.js';
import type { Rule } from '../rule/rule.js';
import type { Heal } from '../project/heals/heal.js';
import type { Rules } from './rules.js';

/** The best first. */
export const STANDINGS = ['exact', 'healed', 'ambiguous', 'missing'] as const;

export interface Sighting {
  url: string;
  status: (typeof STANDINGS)[number];
  count: number;
  heal?: Heal;
  /** What ties, or what is missing. */
  explanation?: string;
}

/** The rule's best standing in any of the page's frames. */
export async function checkRule(rules: Rules, page: Page, rule: Rule): Promise<Sighting> {
  const inner = page.frames().filter((frame) => frame.parentFrame() && frame.url());
  const [main, ...others] = await Promise.all([
    checkInFrame(rules, page.mainFrame(), rule),
    // Frames such as adverts come and go.
    ...inner.map((frame) => checkInFrame(rules, frame, rule).catch(() => undefined)),
  ]);
  return bestOf([main, ...others.filter((sighting) => !!sighting)]);
}

export function bestOf(sightings: Sighting[]): Sighting {
  return sightings.toSorted((a, b) => STANDINGS.indexOf(a.status) - STANDINGS.indexOf(b.status))[0]!;
}

async function checkInFrame(rules: Rules, frame: Frame, rule: Rule): Promise<Sighting> {
  const { session } = rules;
  if (rule.kind === 'field') return checkCaptions(rules, frame, rule);
  const locator = session.locate(frame, { type: 'rule', rule, heal: session.healing }, `${quote(rule.name)} rule`);
  // With its holes open, a rule rightly finds one element in every row.
  const single = rule.kind === 'element' && !holesOf(rule.name).length;
  const sighting = await sight(rules, locator, frame.url(), rule.name, single);
  return rule.kind === 'record' && sighting.count ? checkFields(rules, frame, rule, sighting) : sighting;
}

/** Records can be found while one of their fields has moved, or is lost. */
async function checkFields(
  rules: Rules,
  frame: Frame,
  { name, fields }: RecordRule,
  records: Sighting,
): Promise<Sighting> {
  const rows = await rules.extract<Row[]>(frame, name);
  const lost = Object.keys(fields).filter((field) => rows.every((row) => row[field] === null));
  if (lost.length)
    return {
      url: records.url,
      count: records.count,
      status: 'missing',
      explanation: `No record has ${lost.map(quote).join(' or ')}.`,
    };
  const heal = healOf(rules, name, records.url);
  return heal ? { ...records, status: 'healed', heal } : records;
}

/** A field rule's captions may come from several forms, so it is missing only when all of them are. */
async function checkCaptions(rules: Rules, frame: Frame, { name, examples }: FieldRule): Promise<Sighting> {
  const captions = examples?.length ? [...new Set(examples.map(({ caption }) => caption))] : [name];
  const sightings = await Promise.all(
    captions.map((caption) => sight(rules, rules.field(frame, caption), frame.url(), caption, true)),
  );
  const [telling] = (['ambiguous', 'healed', 'exact', 'missing'] as const).flatMap((standing) =>
    sightings.filter(({ status }) => status === standing),
  );
  const absent = captions.filter((_, i) => sightings[i]!.status === 'missing').map(quote);
  return {
    ...(absent.length && { explanation: `Not on this page: ${absent.join(', ')}.` }),
    ...telling!,
    count: sightings.reduce((sum, { count }) => sum + count, 0),
  };
}

async function sight(rules: Rules, locator: Locator, url: string, name: string, single: boolean): Promise<Sighting> {
  const { state, count } = await rules.session.settle(locator);
  if (!count || (single && count > 1))
    return { url, status: count ? 'ambiguous' : 'missing', count, explanation: await rules.session.explain(locator) };
  if (state === 'exact') return { url, status: 'exact', count };
  return { url, status: 'healed', count, heal: healOf(rules, name, url) };
}

function healOf({ session }: Rules, name: string, url: string): Heal | undefined {
  return session.log.healsOn(url, name).at(-1);
}
