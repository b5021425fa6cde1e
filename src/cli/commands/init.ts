// `likewise init`: adds Likewise to a new or existing Playwright project.
import { relative } from 'node:path';
import { Command } from 'commander';
import { installCommand, isInstalled } from '../../project/peers.js';
import { printJson } from '../print.js';

export const command = new Command('init')
  .description('Add Likewise and a first feature to a new or existing Playwright project. Nothing is overwritten.')
  .argument('[folder]', "the project's folder", '.')
  .option('--cucumber', 'set up cucumber-js too')
  .option('--no-install', 'only say which packages are missing')
  .option('--json', 'print JSON')
  .addHelpText('after', '\nExample:\n  likewise init && npx playwright test')
  .action(async (folder: string, options: { cucumber?: boolean; install: boolean; json?: boolean }) => {
    const { writeProject } = await import('../../codegen/init/project.js');
    const { installPackages, missingPackages } = await import('../../codegen/init/packages.js');
    const { root, files } = writeProject(folder, options);
    if (!options.json)
      for (const { file, outcome, note } of files)
        console.log(`${outcome.padEnd(8)} ${file}${note ? `: ${note}` : ''}`);

    let missing = missingPackages(root, options);
    if (missing.length && options.install) {
      installPackages(root, missing);
      missing = [];
    }
    if (options.json) return printJson({ files, missingPackages: missing });

    const { findBrowser } = await import('../../playwright/browser.js');
    const next = [
      relative('.', root) && `cd ${JSON.stringify(relative('.', root))}`,
      !isInstalled(root, 'likewise') && '(install Likewise in this project, as its README says)',
      missing.length && installCommand(root, missing).join(' '),
      !findBrowser() && 'npx playwright install chromium',
      'npx playwright test',
      options.cucumber && 'npx cucumber-js',
    ];
    console.log(['\nNext:', ...next.filter(Boolean)].join('\n  '));
  });
