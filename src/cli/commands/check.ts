// `likewise check`: how each rule stands on some pages.
import { Command } from 'commander';
import { healInFull, printable } from '../../project/heals/heal.js';
import { withBrowser, type BrowserFlags } from '../../playwright/launch.js';
import { bestOf, checkRule, STANDINGS, type Sighting } from '../../playwright/rule-check.js';
import type { HealMode } from '../../project/config.js';
import { openProject } from '../../project/open.js';
import { LikewiseError } from '../../rule/error.js';
import type { RuleKind } from '../../rule/rule.js';
import { publicAddress, withoutCredentials } from '../../tree/redact.js';
import { openPage, toUrl } from '../address.js';
import { addBrowserFlags } from '../browser.js';
import { dirOption, healOption, repeated } from '../options.js';
import { printJson } from '../print.js';

interface Flags extends BrowserFlags {
  dir?: string;
  rule?: string[];
  heal?: HealMode;
  json?: boolean;
}

interface Checked extends Sighting {
  name: string;
  kind: RuleKind;
  pages: Pick<Sighting, 'url' | 'status' | 'count'>[];
}

export const command = addBrowserFlags(
  new Command('check')
    .description('Tell whether each rule is exact, healed, ambiguous or missing on these pages.')
    .argument('<urls...>', 'pages or files; each rule is judged by the one where it does best')
    .option('--rule <name>', 'check only this rule; may be repeated', repeated)
    .addOption(healOption('with "fail", a healed rule fails too'))
    .addOption(dirOption())
    .option('--json', 'print JSON'),
)
  .addHelpText(
    'after',
    '\nThe exit code is 1 if a rule is ambiguous or missing.\n\nExample:\n  likewise check https://example.com/login https://example.com/shop',
  )
  .action(async (addresses: string[], flags: Flags) => {
    const { openRules } = await import('../../playwright/rules.js');
    const { config } = await openProject(flags);
    const urls = addresses.map((address) => toUrl(address, config.baseURL));
    const rules = await openRules({ ...config, heal: flags.heal ?? config.heal, update: 'none' });
    const { store, mode } = rules.session;
    const chosen = flags.rule ? [...new Set(flags.rule.map((name) => store.require(name).rule))] : store.all();
    if (!chosen.length) throw new LikewiseError(`There are no rules in ${store.dir}. Name their folder with --dir.`);

    const byPage = await withBrowser(flags, async (context) => {
      const sightings: Sighting[][] = [];
      for (const url of urls) {
        const page = await openPage(context, url);
        sightings.push(await Promise.all(chosen.map((rule) => checkRule(rules, page, rule))));
        await page.close();
      }
      return sightings;
    });
    // A query that the user typed tells the pages apart. One that a redirect or a frame brought may hold a token.
    const shown = (url: string): string => (urls.includes(url) ? withoutCredentials(url) : publicAddress(url));
    const checked = chosen.map(({ name, kind }, i): Checked => {
      const sightings = byPage.map((page) => ({ ...page[i]!, url: shown(page[i]!.url) }));
      const pages = sightings.map(({ url, status, count }) => ({ url, status, count }));
      return { name, kind, ...bestOf(sightings), pages };
    });

    if (flags.json) printJson(checked);
    else console.log([...checked.map(describe), '', tally(checked)].join('\n'));
    if (checked.some(({ status }) => status !== 'exact' && (status !== 'healed' || mode === 'fail')))
      process.exitCode = 1;
  });

function describe({ name, status, heal, explanation }: Checked): string {
  const detail = heal ? healInFull(heal) : (explanation ?? '');
  const lines = detail ? detail.split('\n').map((line) => `${' '.repeat(13)}${line}`) : [];
  return [`${status.padEnd(11)}${name}`, ...lines].map(printable).join('\n');
}

function tally(checked: Checked[]): string {
  return STANDINGS.map((standing) => `${checked.filter(({ status }) => status === standing).length} ${standing}`).join(
    ', ',
  );
}
