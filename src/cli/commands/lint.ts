// `likewise lint`: checks features, code and rules against each other.
import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { counted, LikewiseError } from '../../rule/error.js';
import { dirOption } from '../options.js';
import { printJson } from '../print.js';
import { openProject } from '../../project/open.js';

interface Flags {
  strict?: boolean;
  requireRules?: boolean;
  quiet?: boolean;
  prune?: boolean;
  dir?: string;
  json?: boolean;
}

export const command = new Command('lint')
  .summary('find unknown names, unused rules and rules that lean on position')
  .description(
    'Check features, page objects and specs against the rules, with no browser. ' +
      'Errors: names of rules that do not exist. Warnings: rules and remembered names that nothing uses, and rules that lean on position. ' +
      'Notes: names with no rule, which are looked for as text on the page.',
  )
  .argument('[path...]', 'the files and folders that use the rules (default: the whole project)')
  .option('--strict', 'fail on warnings too')
  .option('--require-rules', 'make a name with no rule an error')
  .option('--prune', 'forget the remembered names that nothing uses')
  .option('--quiet', 'leave out the notes')
  .addOption(dirOption())
  .option('--json', 'print the findings as JSON')
  .addHelpText('after', '\nExample:\n  likewise lint --strict')
  .action(async (paths: string[], flags: Flags) => {
    const missing = paths.find((path) => !existsSync(path));
    if (missing) throw new LikewiseError(`${missing} does not exist. Check the path.`);
    if (flags.prune && paths.length)
      throw new LikewiseError('--prune must see every use, so it takes no path. Leave the path out.');
    const { lint } = await import('../../codegen/usage/lint.js');
    const project = await openProject(flags);
    const findings = (await lint(project, paths, flags.prune))
      .map((finding) => (flags.requireRules && finding.check === 'no-rule' ? { ...finding, level: 'error' } : finding))
      .filter(({ level }) => !flags.quiet || level !== 'note');
    const count = (wanted: string): number => findings.filter(({ level }) => level === wanted).length;
    if (count('error') || (flags.strict && count('warning'))) process.exitCode = 1;
    if (flags.json) return printJson(findings);
    for (const { file, line, level, message } of findings) console.log(`${file}:${line ?? 1}: ${level}: ${message}`);
    const rules = counted(project.store.all().length, 'rule');
    console.log(
      `${counted(count('error'), 'error')} and ${counted(count('warning'), 'warning')} in a project of ${rules}.`,
    );
  });
