// Tells how each rule stands on an open page.
import type { Frame, Locator, Page } from '@playwright/test';
import { holesOf } from '../rule/names.js';
import type { Rule } from '../rule/rule.js';
import { quote } from '../rule/error.js';
import type { Heal } from './heal.js';
import type { Rules } from './rules.js';

/** The best first. */
export const STANDINGS = ['exact', 'healed', 'ambiguous', 'missing'] as const;

export interface Sighting {
  url: string;
  status: (typeof STANDINGS)[number];
  count: number;
  heal?: Heal;
  /** For an ambiguous or missing rule. */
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
  const url = frame.url();
  const locator: Locator =
    rule.kind === 'field'
      ? rules.field(frame, rule.name)
      : session.locate(frame, { type: 'rule', rule, heal: session.healing }, `${quote(rule.name)} rule`);
  const { state, count } = await session.settle(locator);
  // With its holes open, a rule rightly finds one element in every row.
  const tie = count > 1 && rule.kind === 'element' && !holesOf(rule.name).length;
  if (tie || !count)
    return { url, status: tie ? 'ambiguous' : 'missing', count, explanation: await session.explain(locator) };
  if (state === 'exact') return { url, status: 'exact', count };
  return {
    url,
    status: 'healed',
    count,
    heal: rules.heals.findLast((heal) => heal.name === rule.name && heal.url === url),
  };
}
