import { expect } from 'vitest';
import { Scenario } from '../../src/gherkin/scenario.js';
import { scrapingSteps } from '../../src/gherkin/steps/scraping.js';
import { test } from '../support/shared-page.js';
import { shelf } from './shapes.js';

test('steps learn from a table once, and check what is read', async ({ page, rules }) => {
  const scenario = new Scenario(page, rules, { root: '.', attach() {} });
  const run = async (ending, ...args) => {
    const step = scrapingSteps.find(({ pattern }) => pattern.endsWith(ending))!;
    return step.run({ page, scope: page, rules, expect: scenario.expect, scenario } as never, ...args);
  };
  const table = (...lines) => lines.map((line) => line.split('|'));
  await page.setContent(shelf(['Dune', '£5'], ['Emma']));

  await run('from these records:', 'books', table('title|price', 'Dune|£5'));
  const learned = rules.session.store.get('books');
  await run('from these records:', 'books', table('title|price', 'Dune|£5'));
  expect(rules.session.store.get('books')).toBe(learned);

  await run('should give these records:', 'books', table('price|title', '£5|Dune', '|Emma'));
  await expect(run('should include these records:', 'books', table('title|price', 'Emma|£5'))).rejects.toThrow(
    'What "books" reads',
  );
  await expect(run('from these records:', 'books', table('title'))).rejects.toThrow('a line for each record');

  await run('from the value {string}', 'first title', 'Dune');
  await expect(run('{int} record(s)', 'first title', 'Dune'.length)).rejects.toThrow('What "first title" reads');
});
