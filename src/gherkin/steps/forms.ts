// Steps that fill in fields, which they find by caption.
import type { Locator } from '@playwright/test';
import type { FieldState } from '../../injected/widgets/value.js';
import { isYesOrNo } from '../../playwright/widgets/compare.js';
import { choose, setChecked, setValue, typeInto } from '../../playwright/widgets/index.js';
import { sameText } from '../../playwright/widgets/options.js';
import type { FieldUse } from '../../resolve/query.js';
import { readBest } from '../assert.js';
import { step, type BuiltInContext, type StepDefinition } from '../definition.js';
import { projectFile } from '../files.js';
import { captionPlace, locatePlace } from '../places.js';
import { reach, READY } from '../reach.js';
import { confirmEntries, valuesNow, type Entry } from '../read-back.js';
import type { Scenario } from '../scenario.js';
import { typeSecret, unlessSecret } from '../secrets.js';
import { columnOf, pairsOf } from '../tables.js';

export const formSteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I type {string} in {string} field',
    args: ['text', 'field'],
    use: 'type',
    ready: READY.fillable,
    types: 0,
    doc: 'Types into a text field, date input, autocomplete or editor, in the place of what it held.',
    example: 'I type "11 234 234 444" in "ABN" field',
    run: ({ scenario }, text, field) => enter(scenario, field, text, typeInto),
  }),
  step({
    keyword: 'When',
    pattern: 'I type this in {string} field:',
    args: ['field', 'docString'],
    use: 'type',
    ready: READY.fillable,
    types: 1,
    doc: 'Types several lines.',
    example: 'I type this in "Notes" field:\n"""\nRing twice.\nMind the dog.\n"""',
    run: ({ scenario }, field, text) => enter(scenario, field, text, typeInto),
  }),
  step({
    keyword: 'When',
    pattern: 'I clear {string} field',
    args: ['field'],
    use: 'type',
    ready: READY.fillable,
    doc: 'Empties a field.',
    example: 'I clear "Phone" field',
    run: (_, field) => typeInto(field, ''),
  }),
  step({
    keyword: 'When',
    pattern: 'I select {string} in {string} field',
    args: ['text', 'field'],
    use: 'select',
    ready: READY.fillable,
    doc: 'Picks an option of a select or autocomplete by its text.',
    example: 'I select "Victoria" in "State" field',
    run: (_, option, field) => choose(field, option),
  }),
  step({
    keyword: 'When',
    pattern: 'I select these in {string} field:',
    args: ['field', 'table'],
    use: 'select',
    ready: READY.fillable,
    doc: 'Picks several options, and no others.',
    example: 'I select these in "Languages" field:\n| English |\n| French  |',
    run: (_, field, table) => choose(field, ...columnOf(table)),
  }),
  step({
    keyword: 'When',
    pattern: 'I choose {string} in {string} group',
    args: ['text', 'field'],
    use: 'choose',
    ready: READY.fillable,
    doc: 'Picks a radio button of a captioned group.',
    example: 'I choose "Monthly" in "Billing" group',
    run: (_, option, group) => choose(group, option),
  }),
  step({
    keyword: 'When',
    pattern: 'I check {string}',
    args: ['field'],
    use: 'check',
    ready: READY.fillable,
    doc: 'Turns on a checkbox, switch or radio button, or the checkbox of the row with this name.',
    example: 'I check "Send me offers"',
    run: (_, field) => setChecked(field, true),
  }),
  step({
    keyword: 'When',
    pattern: 'I uncheck {string}',
    args: ['field'],
    use: 'check',
    ready: READY.fillable,
    doc: 'Turns off a checkbox or switch.',
    example: 'I uncheck "Send me offers"',
    run: (_, field) => setChecked(field, false),
  }),
  step({
    keyword: 'When',
    pattern: 'I upload {string} in {string} field',
    args: ['text', 'field'],
    use: 'upload',
    ready: READY.present,
    doc: 'Gives a file of the project to a file input.',
    example: 'I upload "files/logo.png" in "Logo" field',
    run: ({ scenario }, name, field) => field.setInputFiles(projectFile(scenario, name)),
  }),
  step({
    keyword: 'When',
    pattern: 'I upload {string} by clicking {string}',
    args: ['text', 'element'],
    ready: READY.clickable,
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
    takesDirections: true,
    forOneField: 'I type {string} in {string} field',
    scoped: true,
    doc: 'Sets each field in the way that suits it, and reads them all back. A checkbox takes "yes" or "no".',
    example:
      'I fill in the form:\n| City           | Hobart   |\n| State          | Tasmania |\n| Send me offers | no       |',
    run: (context, table) => fillIn(context, pairsOf(table)),
  }),
];

async function fillIn(context: BuiltInContext, pairs: [caption: string, value: string][]): Promise<void> {
  const entries = new Map<string, Entry>();
  for (const [caption, written] of pairs) {
    const named = (use: FieldUse | undefined): Locator =>
      locatePlace(context, captionPlace(caption), { kind: 'field', purpose: 'act', use });
    let field = await reach(named(undefined), [...READY.fillable, 'hidden', 'unseen', 'disabled']);
    const [state] = await readBest(field, 'fieldState');
    const value = state?.kind === 'toggle' ? context.phrases.checkboxValue(written) : written;
    // A checkbox takes no other words, so they are for the box after it.
    if (state?.kind !== 'file')
      field = await reach(
        named(state?.kind === 'toggle' ? (isYesOrNo(value) ? 'check' : 'type') : useFor(state, value)),
        READY.fillable,
        unlessSecret(context.scenario, value),
      );
    await enter(context.scenario, field, value, setValue);
    entries.set(caption, { field, value, held: await valuesNow(field) });
  }
  await confirmEntries([...entries.values()]);
}

/** A select takes one of its options. Any other value is for something to type in. */
function useFor(state: FieldState | undefined, value: string): FieldUse | undefined {
  return state?.options && !state.options.some((option) => sameText(option, value)) ? 'type' : undefined;
}

async function enter(scenario: Scenario, field: Locator, text: string, set: typeof setValue): Promise<void> {
  if (!scenario.values.holdsSecret(text) || !(await typeSecret(scenario, field, text))) await set(field, text);
}
