// `likewise init`: adds Likewise to a new or existing Playwright project.
import { join } from 'node:path';
import { Command } from 'commander';
import type { FileOutcome } from '../../codegen/init/project.js';
import { shown } from '../../project/files.js';
import { installCommand, isInstalled } from '../../project/peers.js';
import { printJson } from '../print.js';

export const command = new Command('init')
  .description('Add Likewise and a first feature to a new or existing Playwright project. Nothing is overwritten.')
  .argument(
    '[folder]',
    'the folder of the Playwright config (default: this one, or the only one below it that has one)',
  )
  .option('--cucumber', 'set up cucumber-js too')
  .option('--no-install', 'only say which packages are missing')
  .option('--json', 'print JSON')
  .addHelpText('after', '\nExample:\n  likewise init && npx playwright test')
  .action(async (given: string | undefined, options: { cucumber?: boolean; install: boolean; json?: boolean }) => {
    const { readLayout } = await import('../../codegen/init/layout.js');
    const { writeProject } = await import('../../codegen/init/project.js');
    const { installPackages, missingPackages } = await import('../../codegen/init/packages.js');
    const { addFeaturesTo } = await import('../../codegen/init/playwright-config.js');
    const layout = readLayout(given);
    const { folder, root, packageDir, playwrightConfig } = layout;
    const print = ({ file, outcome, note }: FileOutcome): void => {
      if (!options.json) console.log(`${outcome.padEnd(8)} ${shown(join(root, file))}${note ? `: ${note}` : ''}`);
    };
    const files = writeProject(layout, options);
    files.forEach(print);

    let missing = missingPackages(packageDir, options);
    if (missing.length && options.install) {
      installPackages(packageDir, missing);
      missing = [];
    }
    // This comes last, since the suite must still load if installing fails.
    if (playwrightConfig) {
      files.push(addFeaturesTo(root, shown(join(folder, playwrightConfig), root)));
      print(files.at(-1)!);
    }
    if (options.json) return printJson({ files, missingPackages: missing });

    const { defaultBrowserName, findBrowser } = await import('../../playwright/browser.js');
    const next = [
      shown(root) !== '.' && `cd ${JSON.stringify(shown(root))}`,
      !isInstalled(root, 'likewise') && '(install Likewise in this project, as its README says)',
      missing.length && installCommand(root, missing).join(' '),
      defaultBrowserName() === 'chromium' && !findBrowser() && 'npx playwright install chromium',
      missing.length && playwrightConfig && 'npx likewise init',
      `npx playwright test${folder === root ? '' : ` -c ${JSON.stringify(shown(folder, root))}`}`,
      options.cucumber && 'npx cucumber-js',
    ];
    console.log(['\nNext:', ...next.filter(Boolean)].join('\n  '));
  });
