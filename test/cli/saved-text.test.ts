// Features as editors really save them.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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
