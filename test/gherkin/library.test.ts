import { readFileSync } from 'node:fs';
import { CucumberExpression, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stepLibrary } from '../../src/gherkin/library.js';
import { stepMatcher } from '../../src/gherkin/match.js';
import { quoteArgument } from '../../src/gherkin/phrases.js';
import { nameMeantBy } from '../../src/gherkin/typos.js';
import { suggestStep } from '../../src/gherkin/suggest.js';
import { Values } from '../../src/gherkin/values.js';

const steps = stepLibrary();
const match = stepMatcher(steps);
const patternsOf = (text, matcher = match) => matcher(text).map(({ step }) => step.pattern);

const SCOPES = [
  'within "Billing"',
  'within the 2nd "Product"',
  'in the "Confirm" dialog',
  'in the last row',
  'in the "Price" cell of the "Ada" row',
  `in the "Ada" row within 'Team' in the "Admin" frame`,
];

test('each example matches its own step and no other, also with any scope', () => {
  for (const step of steps) {
    const line = step.example.split('\n')[0];
    const scoped = step.scoped ? SCOPES.map((scope) => line.replace(/:?$/, ` ${scope}$&`)) : [];
    for (const text of [line, ...scoped]) expect(patternsOf(text), text).toEqual([step.pattern]);
  }
});

test('a step tells which names it uses, and quoted words are never read as grammar', () => {
  expect(match('I click the 2nd "Buy \\" in the 3rd row" in the "Ada" row within "Team"')[0].names).toEqual([
    { kind: 'element', name: 'Buy " in the 3rd row' },
    { kind: 'section', name: 'Team' },
  ]);
  expect(match('I type "x" in "ABN" field in the "Pay" frame')[0].names).toEqual([
    { kind: 'field', name: 'ABN' },
    { kind: 'frame', name: 'Pay' },
  ]);
});

test('a project leaves out and rewords steps, which keep their scopes', () => {
  const own = stepLibrary({ steps: { 'I open {string}': false, 'I click {string}': 'the user clicks/taps {string}' } });
  const matcher = stepMatcher(own);
  expect(patternsOf('I open "/"', matcher)).toEqual([]);
  expect(patternsOf('I click "Buy"', matcher)).toEqual([]);
  expect(patternsOf('the user taps "Buy" within "Flubber"', matcher)).toHaveLength(1);
  expect(own.find((step) => step.original === 'I click {string}').example).toBe('the user clicks "Save"');
});

test('a wrong rewording names the fix', () => {
  expect(() => stepLibrary({ steps: { 'I clik {string}': false } })).toThrow('Did you mean "I click {string}"?');
  expect(() => stepLibrary({ steps: { 'I click {string}': 'I tap' } })).toThrow('in their order: {string}.');
});

test.for([
  ['I type "x" into "ABN"', 'I type {string} in {string} field'],
  ['I enter "a long text, 12" in the "ABN" field within "Billing"', 'I type {string} in {string} field'],
  ['I click on the 2nd "Buy" in the "Ada" row', 'I click {string}'],
  ['I shouldn\'t see "Error"', 'I should not see {string}'],
  ['"Orders" table has 3 rows', '{string} table should have {int} row(s)'],
])('the nearest step to %s is %s', ([text, pattern]) => {
  expect(suggestStep(text, steps).split('step: ')[1]).toBe(pattern);
});

test('the manual lists every step', () => {
  const manual = readFileSync(new URL('../../docs/steps.md', import.meta.url), 'utf8');
  expect(steps.map(({ pattern }) => pattern).filter((pattern) => !manual.includes(`\`${pattern}\``))).toEqual([]);
});

test('any text survives being quoted as an argument', () => {
  const piece = fc.constantFrom('\\', '"', "'", '{', '}', '{{', '}}', 'a', ' ', '${x}', '🎉', ' within ');
  const expression = new CucumberExpression('{string}', new ParameterTypeRegistry());
  const survives = (pieces) => {
    const text = pieces.join('');
    const quoted = quoteArgument(text);
    expect(new Values().fill(expression.match(quoted)[0].getValue(null))).toBe(text);
    expect(new Values().fill(match(`I click ${quoted}`)[0].names[0].name)).toBe(text);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 8 }), survives), { seed: 1, numRuns: 300 });
});

test.for([
  ['Sing in', 'Sign in', true],
  ['Byu', 'Buy', true],
  ['Signin', 'Sign in', true],
  ['Confrm oredr', 'Confirm order', true],
  ['Deleet Ada', 'Delete {name}', true],
  ['Sign up', 'Sign in', false],
  ['Step 2', 'Step 1', false],
  ['Pin', 'Bin', false],
  ['Unsubscribe', 'Subscribe', false],
  ['Increase quantity', 'Decrease quantity', false],
])('whether %s is a typo of %s', ([written, name, isTypo]) => {
  expect(nameMeantBy(written, [{ name, kind: 'element' }])).toBe(isTypo ? name : undefined);
});
