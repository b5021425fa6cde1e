// Steps that check fields. All of them retry.
import type { Locator } from '@playwright/test';
import type { FieldState } from '../../injected/widgets/value.js';
import { queryHooksOf } from '../../playwright/locator/query.js';
import type { Query } from '../../resolve/query.js';
import { quote } from '../../rule/error.js';
import { expectEach, expectEnabled, expectShown, readBest } from '../assert.js';
import { step, type BuiltInContext, type StepDefinition } from '../definition.js';
import { captionPlace, locatePlace } from '../places.js';
import type { StepContext } from '../scenario.js';
import { pairsOf } from '../tables.js';

export const fieldSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: '{string} field should have value {string}',
    args: ['field', 'text'],
    use: 'value',
    doc: 'Checks the value as a person reads it: for a select or radio group, the text of what is chosen.',
    example: '"State" field should have value "Victoria"',
    run: (context, field, value) => expectValue(context, field, value),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be empty',
    args: ['field'],
    use: 'value',
    doc: 'Checks that a field holds nothing.',
    example: '"Phone" field should be empty',
    run: (context, field) => expectValue(context, field, ''),
  }),
  step({
    keyword: 'Then',
    pattern: 'the form should have values:',
    args: ['table'],
    takesDirections: true,
    forOneField: '{string} field should have value {string}',
    scoped: true,
    doc: 'Checks several fields. A checkbox takes "yes" or "no".',
    example: 'the form should have values:\n| City           | Hobart |\n| Send me offers | no     |',
    async run(context, table) {
      for (const [caption, value] of pairsOf(table))
        await expectValue(context, locatePlace(context, captionPlace(caption), { kind: 'field', use: 'value' }), value);
    },
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be checked',
    args: ['field'],
    use: 'check',
    doc: 'Checks that a checkbox, switch or radio button is on.',
    example: '"Send me offers" should be checked',
    run: (context, field) => expectChecked(context, field, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not be checked',
    args: ['field'],
    use: 'check',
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
    run: (context, field) => expectShown(context, field, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should not be visible',
    args: ['field'],
    doc: 'Checks that a field is hidden or absent.',
    example: '"EIN" field should not be visible',
    run: (context, field) => expectShown(context, field, false),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be enabled',
    args: ['field'],
    doc: 'Checks that a field can be used.',
    example: '"Email" field should be enabled',
    run: (context, field) => expectEnabled(context, field, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} field should be disabled',
    args: ['field'],
    doc: 'Checks that a field is there and cannot be used.',
    example: '"Email" field should be disabled',
    run: (context, field) => expectEnabled(context, field, false),
  }),
];

function expectValue(context: BuiltInContext, field: Locator, wanted: string): Promise<void> {
  const wantedOf = ({ checked }: FieldState): string =>
    checked === undefined ? wanted : context.phrases.checkboxValue(wanted);
  const read = async (): Promise<FieldState[]> => {
    const states = await readBest(field, 'fieldState');
    const possible = states.filter((state) => couldHold(state, wantedOf(state)));
    if (!possible.length || possible.length === states.length) return states;
    // Of one caption's controls, one that could never hold the value is not meant. Of two captions, either may be.
    const hooks = queryHooksOf(field);
    const captions = await hooks.variant({ query: { ...hooks.target.query, use: undefined } as Query }).count();
    return captions === 1 ? possible : states;
  };
  return expectEach(context, field, read, (state) => {
    if (spellingsOf(state).includes(wantedOf(state))) return undefined;
    const held = state.values.join(', ');
    return `should ${wanted ? `have the value ${quote(wanted)}` : 'be empty'}, but ${held ? `has ${quote(held)}` : 'is empty'}.`;
  });
}

function expectChecked(context: StepContext, field: Locator, wanted: boolean): Promise<void> {
  return expectEach(
    context,
    field,
    () => readBest(field, 'fieldState'),
    ({ checked }) => {
      if (checked === undefined) return 'is not a checkbox, switch or radio, so it cannot be checked.';
      const now = checked === 'mixed' ? 'partly checked' : checked ? 'checked' : 'not';
      return checked === wanted ? undefined : `should ${wanted ? '' : 'not '}be checked, but is ${now}.`;
    },
  );
}

function spellingsOf({ values, checked, spellings = [] }: FieldState): string[] {
  return [values.join(', '), ...spellings, ...(typeof checked === 'boolean' ? [checked ? 'yes' : 'no'] : [])];
}

function couldHold({ kind, options }: FieldState, value: string): boolean {
  if (kind === 'toggle') return /^(yes|no|(un)?checked)$/.test(value);
  return !options || !value || options.includes(value) || value.split(', ').every((part) => options.includes(part));
}
