// Features as editors really save them.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { stepLibrary } from '../../src/gherkin/library.js';
import { runStep } from '../../src/gherkin/run.js';
import { Scenario } from '../../src/gherkin/scenario.js';
import { createProject } from '../support/project.js';

const feature = (name) => `Feature: Shop\n  Scenario: Buy\n    When I click "${name}"\n`;
const rule = { version: 1, name: 'Café order', kind: 'element', selectors: [[{ tag: 'button', text: 'Order' }]] };

test('a name with a no-break space and a decomposed accent means its rule', async () => {
  const project = createProject({ 'rules/order.json': rule, 'features/a.feature': feature('Cafe\u0301\u00a0order') });
  expect(await project.run('likewise', ['lint', '--strict', '--require-rules'])).toMatchObject({ code: 0 });
});

test('a feature in a legacy code page is refused with its line', async () => {
  const project = createProject({ 'rules/order.json': rule, 'features/a.feature': '' });
  writeFileSync(project.path('features/a.feature'), feature('Café order'), 'latin1');
  expect((await project.run('likewise', ['lint'])).output).toContain('a.feature:3: error: This line is not UTF-8');
});

test('lint refuses a feature in UTF-16, as the runners do', async () => {
  const project = createProject({ 'features/a.feature': '' });
  writeFileSync(project.path('features/a.feature'), `\ufeff${feature('Order')}`, 'utf16le');
  expect((await project.run('likewise', ['lint'])).output).toContain('a.feature:1: error: This line is not UTF-8');
});

test('a step refuses text that the runner misread, and takes a replacement character that is meant', async () => {
  const project = createProject({ 'features/a.feature': feature('Caf\ufffd') });
  const rules = await openRules();
  const scenario = new Scenario({ isClosed: () => false }, rules, { root: project.dir });
  const remember = stepLibrary().find(({ pattern }) => pattern === 'I remember {string} as {string}');
  await runStep(remember, scenario, ['Caf\ufffd', 'place']);
  expect(scenario.values.recall('place')).toBe('Caf\ufffd');
  writeFileSync(project.path('features/a.feature'), feature('Café'), 'latin1');
  await expect(runStep(remember, scenario, ['Caf\ufffd', 'place'])).rejects.toThrow(
    'features/a.feature:3: This line is not UTF-8',
  );
});

test('lint says where the runners would misread line ends and no-break spaces', async () => {
  const project = createProject({
    'features/a.feature': feature('Order').replaceAll('\n', '\r'),
    'features/b.feature': feature('Order').replace('When ', 'When\u00a0'),
    'features/c.feature': feature('Order').replace('I click', 'I\u00a0click'),
    'features/d.feature': feature('Order').replaceAll('\n', '\r\n').replaceAll('  ', '\u00a0\u00a0'),
  });
  const { output } = await project.run('likewise', ['lint']);
  expect(output).toContain('a.feature:1: error: A line ends in CR alone');
  expect(output).toContain(
    'b.feature:3: error: This line has a no-break space, so the runners do not know its keyword',
  );
  expect(output).toContain('c.feature:3: error: This line has a no-break space, so the runners do not know its step');
  expect(output).not.toMatch(/d\.feature:\d+: error/);
});
