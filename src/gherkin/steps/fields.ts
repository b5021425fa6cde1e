// Steps that check fields. All of them retry.
import type { Locator } from '@playwright/test';
import { isChecked, valueOf } from '../../playwright/widgets/index.js';
import { step, type StepDefinition } from '../definition.js';
import { fieldNamed } from '../places.js';
import type { StepContext } from '../scenario.js';
import { pairsOf } from '../tables.js';

export const fieldSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: '{string} field should have value {string}',
    args: ['field', 'text'],
    doc: 'Checks the value as a person reads it: for a select or radio group, the text of what is chosen.',
    example: '"State" field should have value "Victoria"',
    run: (context, field, value) => expectField(context, field, valueOf, value),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be empty',
    args: ['field'],
    doc: 'Checks that a field holds nothing.',
    example: '"Phone" field should be empty',
    run: (context, field) => expectField(context, field, valueOf, ''),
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
        await expectField(context, field, /^(yes|no)$/.test(value) ? answerOf : valueOf, value);
      }
    },
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be checked',
    args: ['field'],
    doc: 'Checks that a checkbox, switch or radio button is on.',
    example: '"Send me offers" should be checked',
    run: (context, field) => expectField(context, field, isChecked, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not be checked',
    args: ['field'],
    doc: 'Checks that a checkbox, switch or radio button is there, and is off.',
    example: '"Send me offers" should not be checked',
    run: (context, field) => expectField(context, field, isChecked, false),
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

async function expectField<Value extends string | boolean>(
  { expect, scenario: { values } }: StepContext,
  field: Locator,
  read: (field: Locator) => Promise<Value>,
  wanted: Value,
): Promise<void> {
  await expect(field).toBeAttached();
  // Playwright reports each try of a poll by itself, so secrets are masked before it sees them.
  const shown = (value: Value): string | boolean => (typeof value === 'string' ? values.mask(value) : value);
  const message = `The ${typeof wanted === 'boolean' ? 'checked state' : 'value'} of ${field.description()}`;
  await expect.poll(async () => shown(await read(field)), { message }).toBe(shown(wanted));
}

/** "yes" or "no" for a checkbox; other controls may hold those words as their value. */
async function answerOf(field: Locator): Promise<string> {
  const toggles = await field.evaluate((control) => control.matches('[type=checkbox], [type=radio], [aria-checked]'));
  return toggles ? ((await isChecked(field)) ? 'yes' : 'no') : valueOf(field);
}
