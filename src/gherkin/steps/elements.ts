// Steps that check text and elements. All of them retry.
import type { Locator } from '@playwright/test';
import { LikewiseError, quote } from '../../rule/error.js';
import { squeeze } from '../../tree/text.js';
import { step, type StepDefinition } from '../definition.js';
import type { StepContext } from '../scenario.js';
import { expectMasked } from '../secrets.js';

export const elementSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: 'I should see {string}',
    args: ['text'],
    scoped: true,
    doc: 'Checks that this text is visible, even inside a longer word. Case and spacing make no difference.',
    example: 'I should see "Profile saved"',
    run: (context, text) => expectSeen(context, text, true),
  }),
  step({
    keyword: 'Then',
    pattern: 'I should not see {string}',
    args: ['text'],
    scoped: true,
    doc: 'Checks that this text is visible nowhere, not even inside a longer word.',
    example: 'I should not see "Something went wrong"',
    run: (context, text) => expectSeen(context, text, false),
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
    run: (context, element, text) => expectText(context, element, 'toBe', text),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should contain text {string}',
    args: ['element', 'text'],
    doc: "Checks a part of an element's text.",
    example: '"Total" should contain text "42"',
    run: (context, element, text) => expectText(context, element, 'toContain', text),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not contain text {string}',
    args: ['element', 'text'],
    doc: 'Checks that an element is there, and that this is no part of its text.',
    example: '"Total" should not contain text "NaN"',
    async run({ expect, scenario: { values } }, element, text) {
      await expect(element.first()).toBeAttached();
      // For a list rule, no member may hold the text.
      const read = async (): Promise<string> => values.mask(squeeze((await element.allTextContents()).join(' ')));
      await expect
        .poll(read, { message: `The text of ${element.description()}` })
        .not.toContain(values.mask(squeeze(text)));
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

function expectSeen({ scope, expect, scenario: { values } }: StepContext, text: string, seen: boolean): Promise<void> {
  if (!text.trim()) throw new LikewiseError('The text to look for is empty, and so would be found on any page.');
  const description = `the text ${quote(values.mask(text))}`;
  const found = scope.getByText(text).filter({ visible: true }).describe(description);
  const message = `You should ${seen ? '' : 'not '}see ${description}`;
  // An assertion on the locator would log its text.
  if (values.holdsSecret(text)) return expect.poll(async () => (await found.count()) > 0, { message }).toBe(seen);
  return seen ? expect(found.first(), message).toBeVisible() : expect(found, message).toHaveCount(0);
}

async function expectText(
  { expect, scenario }: StepContext,
  element: Locator,
  matcher: 'toBe' | 'toContain',
  text: string,
): Promise<void> {
  if (!scenario.values.holdsSecret(text))
    return matcher === 'toBe' ? expect(element).toHaveText(text) : expect(element).toContainText(text);
  await expect(element).toBeAttached();
  const read = async (): Promise<string> => squeeze((await element.textContent()) ?? '');
  await expectMasked(scenario, `The text of ${element.description()}`, read, matcher, text);
}
