// `likewise explain`: a rule in plain words.
import { Command } from 'commander';
import type { BrowserFlags } from '../../playwright/launch.js';
import { shown } from '../../project/files.js';
import { openProject } from '../../project/open.js';
import { quote } from '../../rule/error.js';
import { addBrowserFlags } from '../browser.js';
import type { Matches } from '../explain-live.js';
import { dirOption } from '../options.js';
import { printJson } from '../print.js';

const MOST_SHOWN = 20;

export const command = addBrowserFlags(
  new Command('explain')
    .summary('say what a rule relies on, and what it matches now')
    .description(
      'Say in plain words what a rule relies on, and what it ignored and why. ' +
        'With a page, also say what it matches there; the exit code is 1 if that is nothing, or a tie.',
    )
    .argument('<name>', "the rule's name or alias, with any holes filled in")
    .argument('[url]', 'a page to try it on: an address or a file')
    .addOption(dirOption())
    .option('--json', 'print the explanation as JSON'),
)
  .addHelpText('after', '\nExample:\n  likewise explain "Sign in" https://example.com/login')
  .action(async (name: string, url: string | undefined, flags: BrowserFlags & { dir?: string; json?: boolean }) => {
    const { describeRule } = await import('../../codegen/export/words.js');
    const project = await openProject(flags);
    const { rule } = project.store.require(name);
    const { kind, aliases = [] } = rule;
    const file = shown(project.store.fileOf(rule.name)!);
    const words = describeRule(rule);
    const matches = url
      ? await (await import('../explain-live.js')).matchesNow(rule, name, url, project, flags)
      : undefined;
    if (matches?.status === 'missing' || matches?.status === 'several') process.exitCode = 1;
    if (flags.json) return printJson({ name: rule.name, kind, aliases, file, ...words, matches });

    console.log(`${quote(rule.name)} finds ${words.finds} (${file}).`);
    if (aliases.length) console.log(`It is also called ${aliases.map(quote).join(', ')}.`);
    const inTurn = (kind === 'element' || kind === 'list') && words.reliesOn.length > 1;
    printPart(`It relies on${inTurn ? ' these, in turn' : ''}:`, words.reliesOn);
    printPart('It never takes:', words.neverTakes);
    printPart(
      'It ignored:',
      words.ignored.map(({ what, why }) => `${what}: ${why}`),
    );
    if (words.leansOnPosition) console.log('\nIt leans on position: a new element before its target would mislead it.');
    if (matches) printMatches(matches);
  });

function printPart(heading: string, lines: string[]): void {
  if (lines.length) console.log(`\n${heading}\n${lines.map((line) => `  - ${line}`).join('\n')}`);
}

function printMatches({ url, status, found, detail }: Matches): void {
  const more = found.length > MOST_SHOWN ? [`and ${found.length - MOST_SHOWN} more; --json prints all`] : [];
  const verdict = {
    found: `it matches ${found.length}:`,
    healed: 'its selectors miss, and it heals to:',
    several: `it matches ${found.length}, which is a tie and so an error in a test:`,
    missing: 'it matches nothing.',
  }[status];
  if (found.length) printPart(`On ${url} ${verdict}`, [...found.slice(0, MOST_SHOWN), ...more]);
  else console.log(`\nOn ${url} ${verdict}`);
  if (detail) console.log(detail);
}
