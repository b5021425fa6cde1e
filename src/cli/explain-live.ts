// Opens a page, and tells what a rule matches there now.
import type { Frame } from '@playwright/test';
import type * as Naming from '../injected/naming.entry.js';
import { withBrowser, type BrowserFlags } from '../playwright/launch.js';
import { openRules, type Rules } from '../playwright/rules.js';
import { pageTools } from '../playwright/scripts/page-tools.js';
import type { Project } from '../project/open.js';
import type { Rule } from '../rule/rule.js';
import { publicAddress } from '../tree/redact.js';
import { openPage, toUrl } from './address.js';

const naming = pageTools<typeof Naming>('naming');

export interface Matches {
  url: string;
  /** `several` is an element rule's tie; `healed` is a miss that similarity mends. */
  status: 'found' | 'healed' | 'several' | 'missing';
  /** A line for each element, field, value or record. */
  found: string[];
  /** For a miss, what was tried; for a heal, the evidence. */
  detail?: string;
}

/** `name` is as the user gave it, and so may fill the rule's holes. */
export async function matchesNow(
  rule: Rule,
  name: string,
  address: string,
  { config }: Project,
  flags: BrowserFlags,
): Promise<Matches> {
  const url = toUrl(address, config.baseURL);
  const rules = await openRules({ ...config, heal: 'report' });
  return withBrowser(flags, async (context) => {
    const page = await openPage(context, url);
    let outcome: Omit<Matches, 'url'> | undefined;
    for (const frame of page.frames()) {
      const inFrame = await matchesIn(frame, rule, name, rules);
      const place = frame.parentFrame() ? ` (in the frame ${publicAddress(frame.url())})` : '';
      const found = [...(outcome?.found ?? []), ...inFrame.found.map((line) => line + place)];
      outcome = { ...(!outcome || (outcome.status === 'missing' && found.length) ? inFrame : outcome), found };
      if (found.length && rule.kind !== 'field') break;
    }
    return { url, ...outcome! };
  });
}

async function matchesIn(frame: Frame, rule: Rule, name: string, rules: Rules): Promise<Omit<Matches, 'url'>> {
  const found = await linesFor(frame, rule, name, rules);
  const heal = rules.heals.at(-1);
  if (found.length && heal) return { status: 'healed', found, detail: heal.reasons.join('; ') };
  if (found.length) return { status: rule.kind === 'element' && found.length > 1 ? 'several' : 'found', found };
  const detail = rule.kind === 'field' ? undefined : await rules.session.explain(rules.locator(frame, name));
  return { status: 'missing', found, detail };
}

async function linesFor(frame: Frame, rule: Rule, name: string, rules: Rules): Promise<string[]> {
  if (rule.kind === 'field') return naming(frame, 'previewFields', [rule] as never);
  const locator = rules.locator(frame, name);
  await rules.session.settle(locator);
  if (rule.kind === 'element' || rule.kind === 'list') return naming(frame, 'previews', await locator.elementHandles());
  return [(await rules.extract(frame, name)) ?? []].flat().map((datum) => JSON.stringify(datum));
}
