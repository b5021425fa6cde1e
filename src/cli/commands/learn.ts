// `likewise learn`: rules from codegen recordings.
import { Command, InvalidArgumentError } from 'commander';
import { LikewiseError } from '../../rule/error.js';
import { addBrowserFlags } from '../browser.js';
import { counted, dirOption, openProject, printJson, printTable } from '../project.js';
import type { Outcome, ReplayFlags } from '../recording/learn.js';

const DEFAULT_TIMEOUT_MS = 15_000;

interface Flags extends ReplayFlags {
  dir?: string;
  json?: boolean;
}

export const command = addBrowserFlags(
  new Command('learn')
    .summary('learn rules from codegen recordings')
    .description(
      'Replay what `playwright codegen` recorded, and learn a rule from each element that it uses. ' +
        'The replay really performs the actions: it submits forms, buys and deletes.',
    )
    .argument('<recording...>', 'files that codegen wrote, unedited')
    .option('--feature <file>', 'also write a feature, with a scenario for each recording')
    .option('--page-object <file>', 'also write a page object, with a method for each recording')
    .option('--spec <file>', 'also write a test that runs the page object')
    .option('--force', 'overwrite those files if they exist')
    .option('--base-url <url>', 'replay on this site, and not on the recorded one', parseUrl)
    .option('--test-id-attribute <name>', 'the attribute that codegen was given for test ids')
    .option('--timeout <ms>', 'how long to wait for each element', parseTimeout, DEFAULT_TIMEOUT_MS)
    .option('--headed', 'show the browser')
    .addOption(dirOption())
    .option('--json', 'print the outcome as JSON'),
)
  .addHelpText(
    'after',
    `
Example:
  npx playwright codegen -o profile.recording.ts https://example.com
  likewise learn profile.recording.ts --feature features/profile.feature`,
  )
  .action(async (files: string[], flags: Flags) => {
    const { learnFromRecordings } = await import('../recording/learn.js');
    const outcome = await learnFromRecordings(files, flags, await openProject(flags));
    if (flags.json) printJson(outcome);
    else print(outcome);
    if (!outcome.errors.length) return;
    const kept = outcome.rules.length ? [`Saved the ${counted(outcome.rules.length, 'rule')} learned so far.`] : [];
    const unwritten = flags.feature || flags.pageObject ? ['No feature or page object was written.'] : [];
    throw new LikewiseError([...outcome.errors, ...kept, ...unwritten].join('\n'));
  });

function print({ rules, written, variables, notes }: Outcome): void {
  printTable(rules.map(({ change, kind, name, file }) => [change, kind, name, file]));
  for (const file of written) console.log(`Wrote ${file}.`);
  if (variables.length) console.log(`Passwords are read from the environment. Set ${variables.join(', ')}.`);
  for (const note of notes) console.log(`note: ${note}`);
}

function parseUrl(url: string): string {
  if (!/^https?:/.test(url) || !URL.canParse(url))
    throw new InvalidArgumentError('Write a whole address, such as "http://localhost:3000".');
  return url;
}

function parseTimeout(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Write a number of milliseconds, such as 30000.');
  return Number(text);
}
