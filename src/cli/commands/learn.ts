// `likewise learn`: rules from codegen recordings, or from values that a page shows.
import { Command, InvalidArgumentError, Option } from 'commander';
import { counted, LikewiseError } from '../../rule/error.js';
import { addBrowserFlags } from '../browser.js';
import type { Example, ValueFlags } from '../learn-values.js';
import { atLeast, dirOption, repeated } from '../options.js';
import { printJson, printTable } from '../print.js';
import { headerOption, proxyOption, userAgentOption } from '../session.js';
import { openProject } from '../../project/open.js';
import type { Outcome, ReplayFlags } from '../../codegen/recording/learn.js';

const DEFAULT_TIMEOUT_MS = 15_000;

interface Flags extends ReplayFlags, Partial<ValueFlags> {
  next?: string;
  dir?: string;
  json?: boolean;
}

export const command = addBrowserFlags(
  new Command('learn')
    .summary('learn rules from codegen recordings, or from values on a page')
    .description(
      'Replay what `playwright codegen` recorded, and learn a rule from each element that it uses. ' +
        'The replay really performs the actions: it submits forms, buys and deletes. ' +
        'Or, with --url, learn a value, record or next-page rule from what a page shows; that needs no browser unless you give a browser option.',
    )
    .argument('[recording...]', 'files that codegen wrote, unedited')
    .option('--feature <file>', 'also write a feature, with a scenario for each recording')
    .option('--page-object <file>', 'also write a page object, with a method for each recording')
    .option('--spec <file>', 'also write a test that runs the page object')
    .option('--force', 'overwrite those files if they exist')
    .option('--base-url <url>', 'replay on this site, and not on the recorded one', parseUrl)
    .option('--test-id-attribute <name>', 'the attribute that codegen was given for test ids')
    .option('--timeout <ms>', 'how long to wait for each element', atLeast(1), DEFAULT_TIMEOUT_MS)
    .addOption(
      new Option('--url <url>', 'learn from values on this page or file').conflicts([
        'feature',
        'pageObject',
        'spec',
        'baseUrl',
      ]),
    )
    .option('--name <name>', 'with --url: the name of the rule')
    .option(
      '--example <field=text>',
      'with --url: a field of a record; no text if it lacks it; a repeated field starts the next record',
      addField,
    )
    .addOption(new Option('--value <text>', 'with --url: the one value to read').conflicts('example'))
    .option('--not <text>', 'with --url: a text in a record to leave out; may be repeated', repeated)
    .addOption(
      new Option('--next <text>', 'with --url: the words on the link or button to the next page').conflicts([
        'example',
        'value',
        'not',
      ]),
    )
    .option('--strict', 'with --url: fail if the result is in doubt')
    .option('--replace', "with --url: forget the rule's earlier examples")
    .addOption(headerOption())
    .addOption(userAgentOption())
    .addOption(proxyOption())
    .option('--headed', 'show the browser')
    .addOption(dirOption())
    .option('--json', 'print the outcome as JSON'),
)
  .addHelpText(
    'after',
    `
Examples:
  npx playwright codegen -o profile.recording.ts https://example.com
  likewise learn profile.recording.ts --feature features/profile.feature
  likewise learn --url books.html --name books --example title="Dune" --example price="9.99"
  likewise learn --url https://example.com/books --name "Next page" --next "Next"`,
  )
  .action(async (files: string[], flags: Flags, self: Command) => {
    const { url, name, example, value, next } = flags;
    if (url || name || example || value || next || !files.length) {
      if (files.length || !url || !name || !(example ?? value ?? flags.not ?? next))
        self.error('error: give either recordings, or --url and --name with --example or --value or --next');
      if (next)
        return (await import('../learn-next.js')).learnNext({ ...flags, url, name, next }, await openProject(flags));
      const { learnValues } = await import('../learn-values.js');
      return learnValues({ ...flags, url, name }, await openProject(flags));
    }
    if (flags.header ?? flags.proxy) self.error('error: --header and --proxy work with --url, and not with recordings');
    const { learnFromRecordings } = await import('../../codegen/recording/learn.js');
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

function addField(given: string, records: Example[] = []): Example[] {
  const [, field, text] = /^\s*([^=]*?)\s*=(.*)$/s.exec(given) ?? [];
  if (!field) throw new InvalidArgumentError('Write it as field=text, such as title="Dune".');
  const last = records.at(-1);
  if (!last || Object.hasOwn(last, field)) return [...records, { [field]: text || null }];
  return [...records.slice(0, -1), { ...last, [field]: text || null }];
}

function parseUrl(url: string): string {
  if (!/^https?:/.test(url) || !URL.canParse(url))
    throw new InvalidArgumentError('Write a whole address, such as "http://localhost:3000".');
  return url;
}
