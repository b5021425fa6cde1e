// Steps that fill in fields, which they find by caption.
import type { Locator } from '@playwright/test';
import { choose, setChecked, setValue, typeInto } from '../../playwright/widgets/index.js';
import { step, type StepDefinition } from '../definition.js';
import { projectFile } from '../files.js';
import { fieldNamed } from '../places.js';
import type { Scenario } from '../scenario.js';
import { typeSecret } from '../secrets.js';
import { columnOf, pairsOf } from '../tables.js';

export const formSteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I type {string} in {string} field',
    args: ['text', 'field'],
    doc: 'Types into a text field, date input, autocomplete or editor, in the place of what it held.',
    example: 'I type "11 234 234 444" in "ABN" field',
    run: ({ scenario }, text, field) => enter(scenario, field, text, typeInto),
  }),
  step({
    keyword: 'When',
    pattern: 'I type this in {string} field:',
    args: ['field', 'docString'],
    doc: 'Types several lines.',
    example: 'I type this in "Notes" field:\n"""\nRing twice.\nMind the dog.\n"""',
    run: ({ scenario }, field, text) => enter(scenario, field, text, typeInto),
  }),
  step({
    keyword: 'When',
    pattern: 'I clear {string} field',
    args: ['field'],
    doc: 'Empties a field.',
    example: 'I clear "Phone" field',
    run: (_, field) => typeInto(field, ''),
  }),
  step({
    keyword: 'When',
    pattern: 'I select {string} in {string} field',
    args: ['text', 'field'],
    doc: 'Picks an option of a select or autocomplete by its text.',
    example: 'I select "Victoria" in "State" field',
    run: (_, option, field) => choose(field, option),
  }),
  step({
    keyword: 'When',
    pattern: 'I select these in {string} field:',
    args: ['field', 'table'],
    doc: 'Picks several options, and no others.',
    example: 'I select these in "Languages" field:\n| English |\n| French  |',
    run: (_, field, table) => choose(field, ...columnOf(table)),
  }),
  step({
    keyword: 'When',
    pattern: 'I choose {string} in {string} group',
    args: ['text', 'field'],
    doc: 'Picks a radio button of a captioned group.',
    example: 'I choose "Monthly" in "Billing" group',
    run: (_, option, group) => choose(group, option),
  }),
  step({
    keyword: 'When',
    pattern: 'I check {string}',
    args: ['field'],
    doc: 'Turns on a checkbox, switch or radio button.',
    example: 'I check "Send me offers"',
    run: (_, field) => setChecked(field, true),
  }),
  step({
    keyword: 'When',
    pattern: 'I uncheck {string}',
    args: ['field'],
    doc: 'Turns off a checkbox or switch.',
    example: 'I uncheck "Send me offers"',
    run: (_, field) => setChecked(field, false),
  }),
  step({
    keyword: 'When',
    pattern: 'I upload {string} in {string} field',
    args: ['text', 'field'],
    doc: 'Gives a file of the project to a file input.',
    example: 'I upload "files/logo.png" in "Logo" field',
    run: ({ scenario }, name, field) => field.setInputFiles(projectFile(scenario, name)),
  }),
  step({
    keyword: 'When',
    pattern: 'I upload {string} by clicking {string}',
    args: ['text', 'element'],
    doc: 'Clicks what opens the file chooser, and picks a file of the project.',
    example: 'I upload "files/logo.png" by clicking "Browse"',
    async run({ page, scenario }, name, element) {
      const file = projectFile(scenario, name);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), element.click()]);
      await chooser.setFiles(file);
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I fill in the form:',
    args: ['table'],
    scoped: true,
    doc: 'Sets each field in the way that suits it. A checkbox takes "yes" or "no".',
    example:
      'I fill in the form:\n| City           | Hobart   |\n| State          | Tasmania |\n| Send me offers | no       |',
    async run({ scenario, scope }, table) {
      for (const [caption, value] of pairsOf(table))
        await enter(scenario, fieldNamed(scenario, scope, caption), value, setValue);
    },
  }),
];

async function enter(scenario: Scenario, field: Locator, text: string, set: typeof setValue): Promise<void> {
  if (!scenario.values.holdsSecret(text) || !(await typeSecret(scenario, field, text))) await set(field, text);
}
