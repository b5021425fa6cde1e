// `likewise list`: the project's rules.
import { Command } from 'commander';
import { shown } from '../../project/files.js';
import { dirOption, kindOption } from '../options.js';
import { printJson, printTable } from '../print.js';
import { openProject } from '../../project/open.js';

export const command = new Command('list')
  .summary('list the rules')
  .description('List the rules, with their kinds, files and aliases.')
  .addOption(kindOption('only this kind'))
  .addOption(dirOption())
  .option('--json', 'print the list as JSON')
  .addHelpText('after', '\nExample:\n  likewise list --kind field')
  .action(async (flags: { kind?: string; dir?: string; json?: boolean }) => {
    const { store, config } = await openProject(flags);
    const rules = store
      .all()
      .filter(({ kind }) => !flags.kind || kind === flags.kind)
      .sort((a, b) => a.name.localeCompare(b.name, 'en'))
      .map(({ name, kind, aliases = [] }) => ({ name, kind, aliases, file: shown(store.fileOf(name)!) }));
    if (flags.json) return printJson(rules);
    if (!rules.length)
      return console.log(
        `There are no ${flags.kind ? `${flags.kind} ` : ''}rules in ${shown(config.dir)}. ` +
          'Make some with `likewise record` or `likewise learn`.',
      );
    const heading = ['NAME', 'KIND', 'FILE', rules.some(({ aliases }) => aliases.length) ? 'ALIASES' : ''];
    printTable([heading, ...rules.map(({ name, kind, file, aliases }) => [name, kind, file, aliases.join(', ')])]);
  });
