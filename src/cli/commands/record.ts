// `likewise record`: a scenario by using the page, or rules by pointing and clicking.
import { Command, Option } from 'commander';
import { report } from '../../codegen/live/report.js';
import type { LiveScenario } from '../../codegen/live/scenario.js';
import { withBrowser, type BrowserFlags } from '../../playwright/launch.js';
import type { SavedRule } from '../../playwright/recorder/index.js';
import { openProject } from '../../project/open.js';
import { counted, LikewiseError } from '../../rule/error.js';
import type { RuleKind } from '../../rule/rule.js';
import { notOpened, toUrl } from '../address.js';
import { addBrowserFlags } from '../browser.js';
import { dirOption, kindOption } from '../options.js';
import { printJson } from '../print.js';

const NO_DISPLAY = /Missing X server|XServer|cannot open display|no DISPLAY/i;

interface Flags extends BrowserFlags {
  feature?: string;
  name?: string;
  kind?: RuleKind;
  dir?: string;
  json?: boolean;
}

export const command = addBrowserFlags(
  new Command('record')
    .summary('record a scenario, or learn rules by pointing and clicking')
    .description(
      'Open a browser with a small panel. With --feature, use the page as usual, and each action becomes a step. ' +
        'For a rule, click an element, and all that the rule matches lights up. ' +
        'Click a missed one to add it, or a wrong one to exclude it. Name the rule and save it. Close the window to finish.',
    )
    .argument('[url]', 'the page to open: a URL, a file, or a path under baseURL (default: baseURL)')
    .addOption(
      new Option('--feature <file>', 'record a scenario, and add it to this feature').conflicts(['name', 'kind']),
    )
    .option('--name <name>', 'the rule to refine, or the name for a new one')
    .addOption(kindOption('the kind of rule to start with (default: list)'))
    .addOption(dirOption())
    .option('--json', 'print the saved rules, or with --feature the outcome, as JSON at the end'),
)
  .addHelpText(
    'after',
    `
Examples:
  likewise record https://example.com --feature features/sign-in.feature
  likewise record https://example.com
  likewise record https://example.com/shop --name "product names" --load-storage auth.json`,
  )
  .action(record);

async function record(address: string | undefined, flags: Flags): Promise<void> {
  const project = await openProject(flags);
  const { config, store } = project;
  const url = toUrl(address ?? config.baseURL ?? 'about:blank', config.baseURL);
  const { attachRecorder, RecordingSession } = await import('../../playwright/recorder/index.js');
  // Every write is told in the terminal, where no page can hide it.
  const tell = flags.json ? console.error : console.log;
  const onSave = ({ change, kind, name, file }: SavedRule): void =>
    tell(`${change}  ${kind}  ${JSON.stringify(name)}  ${file}`);
  const live = await import('../../codegen/live/scenario.js');
  const { feature, kind, name } = flags;
  let scenario = feature === undefined ? undefined : new live.LiveScenario(project, feature);
  const scenarioNamed = (title: string): LiveScenario => (scenario = live.LiveScenario.named(project, title));
  const session = new RecordingSession({
    store,
    kind,
    name,
    onSave,
    scenario,
    ...(!kind && !name && { scenarioNamed }),
  });
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) throw noDisplay();

  await withBrowser(
    { ...flags, headed: true, endsWithBrowser: true },
    async (context) => {
      const { closed } = await attachRecorder(context, session, config.costs);
      const page = await context.newPage();
      await page.goto(url, { waitUntil: 'commit' }).catch((cause: Error) => {
        if (!page.isClosed()) throw notOpened(url, cause);
      });
      tell(`Recording on ${url}. Close the window to finish.`);
      await closed;
    },
    // The page follows the size of the window, unless a flag fixes it.
    { viewport: null },
  ).catch((error: Error) => {
    throw NO_DISPLAY.test(error.message) ? noDisplay() : error;
  });

  if (scenario) for (const line of report(scenario.outcome, config, flags.loadStorage)) tell(line);
  if (scenario?.outcome.unwritten) process.exitCode = 1;
  if (flags.json) printJson(feature ? scenario!.outcome : session.saved);
  else if (!scenario || session.saved.length)
    tell(`Saved ${counted(new Set(session.saved.map(({ name }) => name)).size, 'rule')}.`);
  if (session.hasUnsavedPicks) tell('note: The last picks were not saved.');
}

function noDisplay(): LikewiseError {
  return new LikewiseError(
    'The recorder opens a window, and there is no display to show it on. Run it on a desktop, or set DISPLAY. ' +
      'Without a display, learn rules with `likewise learn` or `rules.learn`.',
  );
}
