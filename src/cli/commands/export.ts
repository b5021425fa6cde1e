// `likewise export`: rules in forms that need no Likewise, and types for their names.
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { Command, Option } from 'commander';
import { LikewiseError } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import { plainPageObject } from '../../codegen/export/page-object.js';
import { exportRule, type Exported, type SelectorFormat } from '../../codegen/export/selectors.js';
import { nameTypes, TYPES_HEADER } from '../../codegen/export/types.js';
import { checkWritable, readText, shown, writeText } from '../../project/files.js';
import { classNameOf, oneLine } from '../../codegen/generate/code.js';
import { dirOption } from '../options.js';
import { openProject } from '../../project/open.js';

interface Flags {
  format: SelectorFormat | 'page-object' | 'types';
  output?: string;
  force?: boolean;
  dir?: string;
  json?: boolean;
}

export const command = new Command('export')
  .summary('print rules as XPath, CSS, Playwright code or types')
  .description(
    'Print rules as XPath 1.0, CSS, Playwright locators or a page object, none of which needs Likewise. ' +
      'The format "types" declares the names of the rules, so that a typo fails to compile.',
  )
  .argument('[name...]', 'the rules to export (default: all)')
  .addOption(
    new Option('-f, --format <format>', 'what to print')
      .choices(['xpath', 'css', 'locator', 'page-object', 'types'])
      .default('xpath'),
  )
  .option('-o, --output <file>', 'write to this file')
  .option('--force', 'overwrite that file if it exists')
  .addOption(dirOption())
  .option('--json', 'print xpath, css or locator as JSON')
  .addHelpText(
    'after',
    '\nExamples:\n  likewise export "Sign in" --format css\n  likewise export --format types -o rule-names.d.ts',
  )
  .action(async (names: string[], flags: Flags, self: Command) => {
    const { format, output, json } = flags;
    if (json && (format === 'page-object' || format === 'types'))
      self.error(`error: the format ${format} is code, so it cannot go with --json`);
    if (output) checkWritable(output, flags.force || (format === 'types' && isGeneratedTypes(output)));
    const { store, config } = await openProject(flags);
    const rules = names.length ? [...new Set(names.map((name) => store.require(name).rule))] : store.all();
    if (!rules.length && !json && format !== 'types')
      throw new LikewiseError(`There are no rules in ${shown(config.dir)}. Make some with \`likewise record\`.`);
    const text = print(rules, flags, names.length === 1);
    if (!output) return void process.stdout.write(text);
    writeText(output, text);
    console.log(`Wrote ${output}.`);
  });

/** One rule asked for by name is printed bare, for use in a script. */
function print(rules: Rule[], { format, output, json }: Flags, single: boolean): string {
  if (format === 'types') return nameTypes(rules);
  if (format === 'page-object') return plainPageObject(classNameOf(basename(output ?? 'app')), rules);
  const exported = rules.map((rule) => exportRule(rule, format));
  if (json) return `${JSON.stringify(exported, null, 2)}\n`;
  const { name, selector, note, fields } = exported[0]!;
  if (!single || fields) return exported.flatMap(blocksOf).join('\n');
  if (!selector) throw new LikewiseError(`${JSON.stringify(name)} cannot be written as ${format}: ${note}.`);
  if (note) console.error(`note: ${note}`);
  return `${selector}\n`;
}

function blocksOf({ name, selector, note, fields = {} }: Exported): string[] {
  const hasFields = Object.keys(fields).length > 0;
  const body = selector ?? (hasFields ? note : `(cannot be expressed: ${note})`);
  return [
    `${oneLine(name)}${selector && note ? ` (${note})` : ''}\n  ${body}\n`,
    ...Object.entries(fields).flatMap(([key, field]) => blocksOf({ name: `${name}, ${key}`, kind: 'value', ...field })),
  ];
}

function isGeneratedTypes(file: string): boolean {
  return existsSync(file) && statSync(file).isFile() && readText(file).startsWith(TYPES_HEADER);
}
