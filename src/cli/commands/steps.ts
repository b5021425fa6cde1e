// `likewise steps`: prints the built-in steps, as the project words them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { EDITOR_STEPS_FILE, printEditorSteps } from '../../gherkin/editor-steps.js';
import { keywordIn } from '../../gherkin/language.js';
import type { Step } from '../../gherkin/library.js';
import type { Phrases, Place } from '../../gherkin/phrases.js';
import { CONFIG_FILE, loadConfig, type Config } from '../../project/config.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { shown } from '../../project/files.js';
import { printJson } from '../print.js';

const SCOPES: Place[] = [
  { type: 'named', name: 'Billing' },
  { type: 'row', name: 'Ada' },
  { type: 'frame', name: 'Payment' },
  { type: 'near', name: 'Total' },
];
const ELEMENTS: Place[] = [
  { type: 'named', name: 'Buy', index: 1 },
  { type: 'named', name: 'Save', kind: 'button' },
  { type: 'row', name: 'Ada' },
  { type: 'cell', name: 'Ada', column: 'Status' },
];

export const command = new Command('steps')
  .description('Print the built-in Gherkin steps.')
  .argument('[word]', 'only the steps that mention this')
  .option('--json', 'print JSON')
  .addOption(
    new Option('--editor', `write ${EDITOR_STEPS_FILE}, where editors' Cucumber plug-ins find the steps`).conflicts(
      'json',
    ),
  )
  .addOption(new Option('--wording', `print every step and phrase as ${CONFIG_FILE} rewords them`).conflicts('editor'))
  .addHelpText('after', '\nExample:\n  likewise steps table')
  .action(async (word: string | undefined, options: { json?: boolean; editor?: boolean; wording?: boolean }) => {
    const { builtInPatterns, stepLibrary } = await import('../../gherkin/library.js');
    const config = loadConfig();
    // The wording is printed unchecked, since it is what a wrong one is mended from.
    if (options.wording) return printJson(wordingOf(config, builtInPatterns()));
    const all = stepLibrary(config);
    if (options.editor) {
      const file = join(config.root, EDITOR_STEPS_FILE);
      writeFileSync(file, printEditorSteps(all));
      return console.log(`Wrote ${all.length} steps to ${shown(file)}. Add it to your plug-in's "glue" setting.`);
    }
    const steps = all.filter(({ pattern, original, doc }) =>
      `${pattern} ${original} ${doc}`.toLowerCase().includes(word?.toLowerCase() ?? ''),
    );
    if (options.json) return printJson(steps.map(({ phrases: _, parameters: __, ...step }) => step));
    if (word && !steps.length)
      throw new LikewiseError(`No step mentions ${quote(word)}. \`likewise steps\` prints them all.`);
    const printed = steps.map((step, i) => print(step, steps[i - 1], config.language));
    console.log([...printed, ...(steps[0] ? [legend(steps[0].phrases)] : [])].join('\n\n'));
  });

function print(step: Step, previous: Step | undefined, language: string | undefined): string {
  const { topic, keyword, pattern, scoped, doc, example } = step;
  const heading = topic === previous?.topic ? '' : `${topic}\n\n`;
  const sample = keywordIn(language, keyword) + example.replaceAll('\n', '\n        ');
  return `${heading}  ${pattern}${scoped ? '  [scope]' : ''}\n      ${doc}\n      ${sample}`;
}

function legend(phrases: Phrases): string {
  return `A step marked [scope] also takes: ${SCOPES.map((place) => phrases.printScope(place)).join(', ')}.
For an element you can also write: ${ELEMENTS.map((place) => phrases.printPlace(place, 'namedElement')).join(', ')}.
Any text can hold {{a remembered value}} or {{env.VARIABLE}}.`;
}

function wordingOf({ steps, phrases }: Config, patterns: Record<'steps' | 'phrases', string[]>): object {
  return {
    steps: Object.fromEntries(patterns.steps.map((pattern) => [pattern, steps?.[pattern] ?? pattern])),
    phrases: Object.fromEntries(patterns.phrases.map((pattern) => [pattern, phrases?.[pattern] ?? pattern])),
  };
}
