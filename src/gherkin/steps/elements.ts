// Steps that check text and elements. All of them retry.
import type { Locator } from '@playwright/test';
import { LikewiseError, quote } from '../../rule/error.js';
import { step, type StepDefinition } from '../definition.js';
import type { StepContext } from '../scenario.js';

export const elementSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: 'I should see {string}',
    args: ['text'],
    scoped: true,
    doc: 'Checks that this text is visible somewhere. Case and spacing make no difference.',
    example: 'I should see "Profile saved"',
    run: (context, text) => context.expect(visibleText(context, text)).not.toHaveCount(0),
  }),
  step({
    keyword: 'Then',
    pattern: 'I should not see {string}',
    args: ['text'],
    scoped: true,
    doc: 'Checks that this text is visible nowhere.',
    example: 'I should not see "Something went wrong"',
    run: (context, text) => context.expect(visibleText(context, text)).toHaveCount(0),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be visible',
    args: ['element'],
    doc: 'Checks that an element is shown.',
    example: '"Checkout" should be visible',
    run: ({ expect }, element) => expect(element).toBeVisible(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not be visible',
    args: ['element'],
    absence: () => true,
    doc: 'Checks that an element is hidden or absent.',
    example: '"Spinner" should not be visible',
    run: ({ expect }, element) => expect(element.filter({ visible: true })).toHaveCount(0),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should have text {string}',
    args: ['element', 'text'],
    doc: "Checks an element's whole text.",
    example: '"Total" should have text "$42.00"',
    run: ({ expect }, element, text) => expect(element).toHaveText(text),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should contain text {string}',
    args: ['element', 'text'],
    doc: "Checks a part of an element's text.",
    example: '"Total" should contain text "42"',
    run: ({ expect }, element, text) => expect(element).toContainText(text),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not contain text {string}',
    args: ['element', 'text'],
    doc: 'Checks that an element is there, and that this is no part of its text.',
    example: '"Total" should not contain text "NaN"',
    async run({ expect }, element, text) {
      await expect(element.first()).toBeAttached();
      // For a list rule, no member may hold the text.
      await expect
        .poll(async () => (await element.allTextContents()).join(' ').replace(/\s+/g, ' '))
        .not.toContain(text);
    },
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be enabled',
    args: ['element'],
    doc: 'Checks that a button can be used.',
    example: '"Save" should be enabled',
    run: ({ expect }, element) => expect(element).toBeEnabled(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be disabled',
    args: ['element'],
    doc: 'Checks that a button is there and cannot be used.',
    example: '"Save" should be disabled',
    run: ({ expect }, element) => expect(element).toBeDisabled(),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should have attribute {string} with value {string}',
    args: ['element', 'text', 'text'],
    doc: 'Checks an attribute.',
    example: '"Menu" should have attribute "aria-expanded" with value "true"',
    run: ({ expect }, element, name, value) => expect(element).toHaveAttribute(name, value),
  }),
];

function visibleText({ scope, scenario }: StepContext, text: string): Locator {
  if (!text.trim()) throw new LikewiseError('The text to look for is empty, and so would be found on any page.');
  return scope
    .getByText(text)
    .filter({ visible: true })
    .describe(`the text ${quote(scenario.values.mask(text))}`);
}
