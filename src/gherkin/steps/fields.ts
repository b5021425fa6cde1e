// Steps that check fields. All of them retry.
import type { Locator } from '@playwright/test';
import { readOne } from '../../playwright/engine/client.js';
import { isChecked, valueOf } from '../../playwright/widgets/index.js';
import { step, type StepDefinition } from '../definition.js';
import { fieldNamed } from '../places.js';
import type { StepContext } from '../scenario.js';
import { expectMasked } from '../secrets.js';
import { pairsOf } from '../tables.js';

export const fieldSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: '{string} field should have value {string}',
    args: ['field', 'text'],
    doc: 'Checks the value as a person reads it: for a select or radio group, the text of what is chosen.',
    example: '"State" field should have value "Victoria"',
    run: (context, field, value) => expectValue(context, field, value),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be empty',
    args: ['field'],
    doc: 'Checks that a field holds nothing.',
    example: '"Phone" field should be empty',
    run: (context, field) => expectValue(context, field, ''),
  }),
  step({
    keyword: 'Then',
    pattern: 'the form should have values:',
    args: ['table'],
    scoped: true,
    doc: 'Checks several fields. A checkbox takes "yes" or "no".',
    example: 'the form should have values:\n| City           | Hobart |\n| Send me offers | no     |',
    async run(context, table) {
      for (const [caption, value] of pairsOf(table)) {
        const field = fieldNamed(context.scenario, context.scope, caption);
        await expectValue(context, field, value, /^(yes|no)$/.test(value) ? answerOf : valueOf);
      }
    },
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be checked',
    args: ['field'],
    doc: 'Checks that a checkbox, switch or radio button is on.',
    example: '"Send me offers" should be checked',
    run: (context, field) => expectChecked(context, field, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not be checked',
    args: ['field'],
    doc: 'Checks that a checkbox, switch or radio button is there, and is off.',
    example: '"Send me offers" should not be checked',
    run: (context, field) => expectChecked(context, field, false),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be visible',
    args: ['field'],
    doc: 'Checks that a field is shown.',
    example: '"ABN" field should be visible',
    run: ({ expect }, field) => expect(field).toBeVisible(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should not be visible',
    args: ['field'],
    doc: 'Checks that a field is hidden or absent.',
    example: '"EIN" field should not be visible',
    run: ({ expect }, field) => expect(field).toBeHidden(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be enabled',
    args: ['field'],
    doc: 'Checks that a field can be used.',
    example: '"Email" field should be enabled',
    run: ({ expect }, field) => expect(field).toBeEnabled(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be disabled',
    args: ['field'],
    doc: 'Checks that a field is there and cannot be used.',
    example: '"Email" field should be disabled',
    run: ({ expect }, field) => expect(field).toBeDisabled(),
  }),
];

async function expectValue(
  { expect, scenario }: StepContext,
  field: Locator,
  wanted: string,
  read = valueOf,
): Promise<void> {
  // Unlike a poll, this says why a field was not found.
  await expect(field).toBeAttached();
  await expectMasked(scenario, `The value of ${field.description()}`, () => read(field), 'toBe', wanted);
}

async function expectChecked({ expect }: StepContext, field: Locator, checked: boolean): Promise<void> {
  await expect(field).toBeAttached();
  await expect.poll(() => isChecked(field), { message: `Whether ${field.description()} is checked` }).toBe(checked);
}

/** "yes" or "no" for a checkbox; other controls may hold those words as their value. */
async function answerOf(field: Locator): Promise<string> {
  const toggles = await readOne(field, 'isToggle');
  return toggles ? ((await isChecked(field)) ? 'yes' : 'no') : valueOf(field);
}
