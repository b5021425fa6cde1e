// `likewise rename`: gives a rule another name.
import { Command } from 'commander';
import { LikewiseError, quote } from '../../rule/error.js';
import { holesOf } from '../../rule/names.js';
import type { Rule } from '../../rule/rule.js';
import { shown } from '../../project/files.js';
import { dirOption } from '../options.js';
import { printJson } from '../print.js';
import { openProject, requireByName } from '../../project/open.js';

export const command = new Command('rename')
  .summary('rename a rule')
  .description('Rename a rule and its file, and list the features and code that still use the old name.')
  .argument('<name>', "the rule's name")
  .argument('<new-name>', 'its new name')
  .option('--keep-alias', 'keep the old name as an alias, so that its uses go on working')
  .addOption(dirOption())
  .option('--json', 'print the outcome as JSON')
  .addHelpText('after', '\nExample:\n  likewise rename "Submit" "Place order"')
  .action(async (name: string, to: string, flags: { keepAlias?: boolean; dir?: string; json?: boolean }) => {
    const { printStale, staleUses } = await import('../../codegen/usage/stale.js');
    const project = await openProject(flags);
    const { store } = project;
    const rule = requireByName(store, name);
    const stillUsed = await staleUses(project, [rule], () =>
      store.update(rule.name, (current = rule) => {
        checkName(current, to, store.all());
        const { aliases = [], ...rest } = current;
        const kept = [...aliases, ...(flags.keepAlias ? [current.name] : [])].filter((alias) => alias !== to);
        return { ...rest, name: to, ...(kept.length && { aliases: kept }) };
      }),
    );
    const file = shown(store.fileOf(to)!);
    if (flags.json) return printJson({ from: rule.name, to, file, stillUsed });
    console.log(`Renamed ${quote(rule.name)} to ${quote(to)}, in ${file}.`);
    printStale(stillUsed, 'These still use the old name. Change them too:');
  });

function checkName(rule: Rule, to: string, rules: Rule[]): void {
  if (!to.trim()) throw new LikewiseError('The new name is empty. Give one such as "Sign in".');
  const isTo = (name: string): boolean => name.toLowerCase() === to.toLowerCase();
  const other = rules.find(({ name, aliases = [] }) => name !== rule.name && [name, ...aliases].some(isTo));
  if (other)
    throw new LikewiseError(
      `${quote(to)} already means the rule ${quote(other.name)}. Choose another name, or remove it.`,
    );
  const [had, has] = [rule.name, to].map((name) =>
    holesOf(name)
      .sort()
      .map((hole) => `{${hole}}`)
      .join(', '),
  );
  if (had !== has) throw new LikewiseError(`The new name must have the holes of the old one: ${had || 'none'}.`);
}
