// Steps that check text and elements. All of them retry.
import type { Locator } from '@playwright/test';
import { bestFindings, describeFrame } from '../../playwright/locator/frames.js';
import { queryHooksOf } from '../../playwright/locator/query.js';
import { search } from '../../playwright/locator/virtual.js';
import { placed } from '../../playwright/locators.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { expectEach, expectEnabled, expectShown, expectThat, readBest } from '../assert.js';
import { step, type StepDefinition } from '../definition.js';
import { whyMissed } from '../reach.js';
import type { StepContext } from '../scenario.js';
import { showsText, textToQuote } from '../text-match.js';

export const elementSteps: StepDefinition[] = [
  step({
    keyword: 'Then',
    pattern: 'I should see {string}',
    args: ['text'],
    takesDirections: true,
    scoped: true,
    doc: 'Checks that this text is on the screen, even inside a longer word. Case and spacing make no difference.',
    example: 'I should see "Profile saved"',
    run: (context, text) => expectSeen(context, text, true),
  }),
  step({
    keyword: 'Then',
    pattern: 'I should not see {string}',
    args: ['text'],
    takesDirections: true,
    scoped: true,
    doc: 'Checks that this text is nowhere on the screen, not even inside a longer word.',
    example: 'I should not see "Something went wrong"',
    run: (context, text) => expectSeen(context, text, false),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be visible',
    args: ['element'],
    doc: 'Checks that an element is shown.',
    example: '"Checkout" should be visible',
    run: (context, element) => expectShown(context, element, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not be visible',
    args: ['element'],
    absence: () => true,
    doc: 'Checks that an element is hidden or absent.',
    example: '"Spinner" should not be visible',
    run: (context, element) => expectShown(context, element, false),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should have text {string}',
    args: ['element', 'text'],
    doc: 'Checks all the text that an element shows, or the value beside a caption.',
    example: '"Total" should have text "$42.00"',
    run: (context, element, text) => expectText(context, element, text, 'have'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should contain text {string}',
    args: ['element', 'text'],
    doc: "Checks a part of an element's text.",
    example: '"Total" should contain text "42"',
    run: (context, element, text) => expectText(context, element, text, 'contain'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should not contain text {string}',
    args: ['element', 'text'],
    doc: 'Checks that an element is there, and that this is no part of its text.',
    example: '"Total" should not contain text "NaN"',
    run: (context, element, text) => expectText(context, element, text, 'not contain'),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be enabled',
    args: ['element'],
    doc: 'Checks that a button can be used.',
    example: '"Save" should be enabled',
    run: (context, element) => expectEnabled(context, element, true),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should be disabled',
    args: ['element'],
    doc: 'Checks that a button is there and cannot be used.',
    example: '"Save" should be disabled',
    run: (context, element) => expectEnabled(context, element, false),
  }),
  step({
    keyword: 'Then',
    pattern: '{string} should have attribute {string} with value {string}',
    args: ['element', 'text', 'text'],
    doc: 'Checks an attribute.',
    example: '"Menu" should have attribute "aria-expanded" with value "true"',
    run: (context, element, name, wanted) =>
      expectEach(
        context,
        element,
        () => readBest(element, 'attributeOf', name),
        (value) =>
          value === wanted
            ? undefined
            : `should have ${name}=${quote(wanted)}, but ${value === null ? 'has no such attribute' : `has ${quote(value)}`}.`,
      ),
  }),
];

function expectSeen(context: StepContext, text: string, seen: boolean): Promise<void> {
  const { rules, scope, relations, scenario } = context;
  if (!text.trim()) throw new LikewiseError('The text to look for is empty, and so would be found on any page.');
  const description = `the text ${quote(scenario.values.mask(text))}`;
  const found = placed(rules.session.locate(scope, { type: 'text', name: text }, description), relations);
  return expectThat(context, description, async () => {
    const [best] = bestFindings(await search(found));
    if (best!.count > 0 === seen) return undefined;
    const place = best!.path.length ? ` in ${describeFrame(best!)}` : '';
    if (!seen) return `You should not see ${found.description()}, but it is on the screen${place}.`;
    return async () =>
      `You should see ${found.description()}, but it is not on the screen.${(await whyMissed(found)).replace(/^.*? was not (found|there in time)\./s, '')}`;
  });
}

function expectText(
  context: StepContext,
  element: Locator,
  text: string,
  how: 'have' | 'contain' | 'not contain',
): Promise<void> {
  const { query } = queryHooksOf(element).target;
  const caption = query.type === 'named' && !query.kind ? query.name : undefined;
  return expectEach(
    context,
    element,
    () => readBest(element, 'textsOf', caption),
    (texts) =>
      showsText(texts, text, how === 'have' ? 'whole' : 'part') === (how !== 'not contain')
        ? undefined
        : `should ${how} the text ${quote(text)}, but shows ${quote(textToQuote(texts))}.`,
  );
}
