// `likewise remove`: deletes rules.
import { Command } from 'commander';
import { quote } from '../../rule/error.js';
import { shown } from '../../project/files.js';
import { dirOption } from '../options.js';
import { printJson } from '../print.js';
import { openProject, requireByName } from '../../project/open.js';

export const command = new Command('remove')
  .summary('delete rules')
  .description('Delete rules and their files, and list the features and code that still use them.')
  .argument('<name...>', "the rules' names")
  .addOption(dirOption())
  .option('--json', 'print the outcome as JSON')
  .addHelpText('after', '\nExample:\n  likewise remove "Old banner"')
  .action(async (names: string[], flags: { dir?: string; json?: boolean }) => {
    const { printStale, staleUses } = await import('../../codegen/usage/stale.js');
    const project = await openProject(flags);
    const { store } = project;
    // All the names are checked first, so that a typo in one deletes none.
    const rules = [...new Set(names.map((name) => requireByName(store, name)))];
    const removed = rules.map(({ name }) => ({ name, file: shown(store.fileOf(name)!) }));
    const stillUsed = await staleUses(project, rules, async () => {
      for (const { name } of rules) await store.update(name, () => undefined);
    });
    if (flags.json) return printJson({ removed, stillUsed });
    for (const { name, file } of removed) console.log(`Removed ${quote(name)} (${file}).`);
    printStale(stillUsed, 'These still name what was removed:');
  });
