// `likewise heal`: the last run's heals and proposals, as changes to the rule files and features.
import { Command, Option } from 'commander';
import { healInFull, proposalsInFull, type HealRecord } from '../../project/heals/heal.js';
import type { PlannedHeal } from '../../project/heals/plan.js';
import { loadConfig } from '../../project/config.js';
import { shown } from '../../project/files.js';
import { counted, LikewiseError, quote } from '../../rule/error.js';
import { printJson } from '../print.js';
import { byRule, withDiff, type ShownHeal } from '../review/changes.js';

interface Flags {
  write?: boolean;
  alias?: boolean;
  accept?: string;
  candidate?: string;
  review?: boolean;
  open: boolean;
  json?: boolean;
  dir?: string;
}

export const command = new Command('heal')
  .description(
    "Show the last test run's heals as a diff of the rule files and features, and then what it only proposes.",
  )
  .argument('[names...]', 'only the heals of these rules and names')
  .option('--write', 'take each heal into its rule as a further example, or into its step as new words')
  .option('--alias', 'keep both wordings of a remembered name, and leave the features as they are')
  .option('--accept <name>', "take this rule's first proposal into it")
  .option('--candidate <number>', 'with --accept: take this proposal instead')
  .addOption(new Option('--review', 'decide on each change in a browser').conflicts(['write', 'accept', 'json']))
  .option('--no-open', "with --review: only print the page's address")
  .option('--dir <folder>', 'the folder of rule files, if not the one that the tests used')
  .option('--json', 'print JSON')
  .addHelpText(
    'after',
    '\nExample:\n  likewise heal\n  likewise heal --write "Sign in"\n  likewise heal --write --alias\n  likewise heal --accept "Publish" --candidate 2',
  )
  .action(async (names: string[], flags: Flags) => {
    const { write, alias, accept, candidate = '1', review, open, json, dir } = flags;
    const { readHeals, rootWithHeals, writePicture } = await import('../../project/heals/journal.js');
    const { planHeals } = await import('../../project/heals/plan.js');
    const root = await rootWithHeals(loadConfig().root);
    const wanted = accept === undefined || (write && !names.length) ? names : [...names, accept];
    const records = named(readHeals(root), wanted);
    if (accept !== undefined) checkAcceptable(await planHeals(records, { root, dir, alias }), accept, candidate);
    else if (flags.candidate) throw new LikewiseError('--candidate needs --accept and the name of a rule.');
    if (review && records.length)
      return (await import('../review/server.js')).serveReview(records, { root, dir, alias, open });

    const isChosen = (heal: PlannedHeal): boolean =>
      heal.candidate ? heal.name === accept && heal.candidate === Number(candidate) : !!write;
    const writes = write || accept !== undefined ? isChosen : undefined;
    const all = await Promise.all((await planHeals(records, { root, dir, alias, writes })).map(withDiff));
    if (json)
      return printJson(
        all.map((heal) => ({ ...heal, picture: heal.picture && shown(writePicture(root, heal.picture)) })),
      );
    const heals = all.filter((heal) => !heal.candidate);
    const proposals = byRule(all.filter((heal) => heal.candidate));
    console.log([...heals.map(describe), ...proposals.map(describeProposals), ...conclusions(all)].join('\n\n'));
  });

function named(records: HealRecord[], names: string[]): HealRecord[] {
  const known = [...new Set(records.map(({ name }) => name))].sort();
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new LikewiseError(
      `The last run did not heal ${quote(unknown)}, or propose anything for it. It has changes for ${known.map(quote).join(', ') || 'no rule'}.`,
    );
  return records.filter(({ name }) => !names.length || names.includes(name));
}

function checkAcceptable(planned: PlannedHeal[], name: string, candidate: string): void {
  const own = planned.filter((heal) => heal.candidate && heal.name === name);
  if (!own.length)
    throw new LikewiseError(`${quote(name)} has no proposal. To take in a heal, run \`likewise heal --write\`.`);
  const chosen = own.find((heal) => heal.candidate === Number(candidate));
  if (!chosen)
    throw new LikewiseError(
      `${quote(name)} has ${counted(own.length, 'proposal')}. Give --candidate a number from 1 to ${own.length}.`,
    );
  if (chosen.obstacle)
    throw new LikewiseError(`That proposal for ${quote(name)} cannot be written. ${chosen.obstacle}`);
}

function describe({ status, obstacle, diff, ...heal }: ShownHeal): string {
  const withoutDiff =
    status === 'blocked'
      ? `It cannot be written. ${obstacle}`
      : status === 'written'
        ? `It is in the ${heal.isRemembered ? 'files' : 'rule'} already.`
        : 'A change above takes it in.';
  return `${healInFull(heal)}\n\n${diff?.trimEnd() ?? withoutDiff}`;
}

function describeProposals(candidates: ShownHeal[]): string {
  const taken = candidates.find(({ status }) => status === 'written');
  const notes = taken
    ? [`Candidate ${taken.candidate} is in the ${taken.isRemembered ? 'files' : 'rule'}.`, taken.diff?.trimEnd()]
    : candidates.map(({ candidate, obstacle }) => obstacle && `Candidate ${candidate} cannot be written. ${obstacle}`);
  return [proposalsInFull(candidates), ...notes].filter(Boolean).join('\n\n');
}

function conclusions(all: ShownHeal[]): string[] {
  if (!all.length) return ['The last test run healed nothing.'];
  const filesOf = (wanted: ShownHeal['status']): string => {
    const own = all.filter(({ status, files }) => status === wanted && files);
    const count = new Set(own.flatMap(({ files }) => files!)).size;
    return count ? counted(count, own.some(({ isRemembered }) => isRemembered) ? 'file' : 'rule file') : '';
  };
  const [written, pending] = [filesOf('written'), filesOf('pending')];
  const lines = [
    written && `Changed ${written}.`,
    pending && `If the right elements were found, run \`likewise heal --write\` to change ${pending}.`,
    all.some(({ status }) => status === 'proposed') &&
      'To take a proposal, run `likewise heal --accept NAME`. To see pictures, run `likewise heal --review`.',
  ].filter((line): line is string => !!line);
  return lines.length ? lines : ['There is nothing to write.'];
}
