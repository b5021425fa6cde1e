// `likewise try`: a prompt where a typed step runs at once.
import { Command } from 'commander';
import { openProject } from '../../project/open.js';
import { toUrl } from '../address.js';
import { addBrowserFlags } from '../browser.js';
import { atLeast, dirOption } from '../options.js';
import type { TryFlags } from '../try-steps.js';

const DEFAULT_TIMEOUT_MS = 3000;

export const command = addBrowserFlags(
  new Command('try')
    .summary('run steps one by one, and save those that pass')
    .description(
      'Open a browser and a prompt. A step that you type runs at once. Tab completes steps, and the names on the page. ' +
        '`save FILE` writes the steps that passed as a scenario. Steps that are piped in run in a browser with no window.',
    )
    .argument('[url]', 'the page to open: a URL, a file, or a path under baseURL (default: baseURL)')
    .option('--timeout <ms>', 'how long a step waits', atLeast(1), DEFAULT_TIMEOUT_MS)
    .option('--headed', 'show the browser for steps that are piped in')
    .option('--headless', 'show no browser at the prompt')
    .addOption(dirOption())
    .option('--json', 'print the outcome of each step as JSON at the end'),
)
  .addHelpText(
    'after',
    `
The exit code is 1 if a step that was piped in failed.

Example:
  likewise try https://example.com
  echo 'I should see "Example Domain"' | likewise try https://example.com --json`,
  )
  .action(async (address: string | undefined, flags: TryFlags) => {
    const { config } = await openProject(flags);
    const url = toUrl(address ?? config.baseURL ?? 'about:blank', config.baseURL);
    await (await import('../try-steps.js')).trySteps(url, config, flags);
  });
