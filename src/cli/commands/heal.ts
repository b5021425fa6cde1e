// `likewise heal`: the last run's heals, as changes to the rule files.
import { Command } from 'commander';
import type { PlannedHeal } from '../../playwright/heals/plan.js';
import { healInFull } from '../../playwright/heals/heal.js';
import { loadConfig } from '../../project/config.js';
import { counted, LikewiseError, quote } from '../../rule/error.js';
import { shown } from '../../project/files.js';
import { printJson } from '../print.js';

interface Flags {
  write?: boolean;
  json?: boolean;
  dir?: string;
}

export const command = new Command('heal')
  .description("Show the last test run's heals as a diff of the rule files.")
  .argument('[names...]', 'only the heals of these rules')
  .option('--write', 'take each heal into its rule, as a further example')
  .option('--dir <folder>', 'the folder of rule files, if not the one that the tests used')
  .option('--json', 'print JSON')
  .addHelpText('after', '\nExample:\n  likewise heal\n  likewise heal --write "Sign in"')
  .action(async (names: string[], { write, json, dir }: Flags) => {
    const { readHeals } = await import('../../playwright/heals/journal.js');
    const { planHeals } = await import('../../playwright/heals/plan.js');
    const { root } = loadConfig();
    const records = readHeals(root);
    const healed = [...new Set(records.map(({ name }) => name))].sort();
    const unknown = names.find((name) => !healed.includes(name));
    if (unknown !== undefined)
      throw new LikewiseError(
        `The last run did not heal ${quote(unknown)}. It healed ${healed.map(quote).join(', ') || 'nothing'}.`,
      );

    const chosen = records.filter(({ name }) => !names.length || names.includes(name));
    const heals = await Promise.all((await planHeals(chosen, { root, dir, write })).map(withDiff));
    if (json) printJson(heals);
    else console.log([...heals.map(describe), conclusion(heals)].join('\n\n'));
  });

type ShownHeal = Omit<PlannedHeal, 'change'> & { file?: string; diff?: string };

async function withDiff({ change, ...heal }: PlannedHeal): Promise<ShownHeal> {
  if (!change) return heal;
  const { createTwoFilesPatch } = await import('diff');
  const file = shown(change.file);
  const patch = createTwoFilesPatch(`a/${file}`, `b/${file}`, change.before, change.after);
  return { ...heal, file, diff: patch.slice(patch.indexOf('--- ')) };
}

function describe({ status, obstacle, diff, ...heal }: ShownHeal): string {
  const withoutDiff = {
    blocked: `It cannot be written. ${obstacle}`,
    written: 'It is in the rule already.',
    pending: 'A change above takes it in.',
  };
  return `${healInFull(heal)}\n\n${diff?.trimEnd() ?? withoutDiff[status]}`;
}

function conclusion(heals: ShownHeal[]): string {
  if (!heals.length) return 'The last test run healed nothing.';
  const changed = new Set(heals.flatMap(({ file }) => file ?? [])).size;
  if (!changed) return 'There is nothing to write.';
  return heals.some(({ status }) => status === 'pending')
    ? `If the right elements were found, run \`likewise heal --write\` to change ${counted(changed, 'rule file')}.`
    : `Changed ${counted(changed, 'rule file')}.`;
}
