// `likewise steps`: prints the built-in steps, as the project words them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { EDITOR_STEPS_FILE, printEditorSteps } from '../../gherkin/editor-steps.js';
import type { Step } from '../../gherkin/library.js';
import { loadConfig } from '../../project/config.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { shown } from '../../project/files.js';
import { printJson } from '../print.js';

const LEGEND = `A step marked [scope] can end with: within "Billing", in the "Ada" row, in the "Payment" frame.
For an element you can also write: the 2nd "Buy", the "Ada" row, the "Status" cell of the "Ada" row,
"Save" button, "Edit" near "Billing".
Any text can hold {{a remembered value}} or {{env.VARIABLE}}.`;

export const command = new Command('steps')
  .description('Print the built-in Gherkin steps.')
  .argument('[word]', 'only the steps that mention this')
  .option('--json', 'print JSON')
  .addOption(
    new Option('--editor', `write ${EDITOR_STEPS_FILE}, where editors' Cucumber plug-ins find the steps`).conflicts(
      'json',
    ),
  )
  .addHelpText('after', '\nExample:\n  likewise steps table')
  .action(async (word: string | undefined, options: { json?: boolean; editor?: boolean }) => {
    const config = loadConfig();
    const all = (await import('../../gherkin/library.js')).stepLibrary(config);
    if (options.editor) {
      const file = join(config.root, EDITOR_STEPS_FILE);
      writeFileSync(file, printEditorSteps(all));
      return console.log(`Wrote ${all.length} steps to ${shown(file)}. Add it to your plug-in's "glue" setting.`);
    }
    const steps = all.filter(({ pattern, doc }) =>
      `${pattern} ${doc}`.toLowerCase().includes(word?.toLowerCase() ?? ''),
    );
    if (options.json) return printJson(steps);
    if (word && !steps.length)
      throw new LikewiseError(`No step mentions ${quote(word)}. \`likewise steps\` prints them all.`);
    console.log([...steps.map((step, i) => print(step, steps[i - 1])), LEGEND].join('\n\n'));
  });

function print({ topic, keyword, pattern, scoped, doc, example }: Step, previous: Step | undefined): string {
  const heading = topic === previous?.topic ? '' : `${topic}\n\n`;
  const sample = `${keyword} ${example.replaceAll('\n', '\n        ')}`;
  return `${heading}  ${pattern}${scoped ? '  [scope]' : ''}\n      ${doc}\n      ${sample}`;
}
