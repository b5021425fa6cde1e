import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, onTestFinished, vi } from 'vitest';
import { startDemo } from '../../demo/server.js';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { createProject, repository } from '../support/project.js';
import { cucumberErrors, playwrightErrors } from './reports.js';

vi.setConfig({ testTimeout: 600_000 });

const SUITE = 'demo features steps pages rules playwright.config.ts cucumber.js cucumber.setup.js likewise.config.json';
const REMOVED = 'Empty the cart';

function copyOfSuite() {
  const project = createProject();
  for (const part of SUITE.split(' ')) cpSync(join(repository, part), project.path(part), { recursive: true });
  return project;
}

const rulesOf = (project) => globSync('rules/*', { cwd: project.dir }).sort().map(project.read);

const RUNNERS = {
  async playwright(project, release) {
    const args = ['test', '--timeout=0', '--workers=1', '--reporter=json,likewise/reporter'];
    const env = { DEMO_RELEASE: release, PLAYWRIGHT_JSON_OUTPUT_FILE: 'report.json' };
    const run = await project.run('playwright', args, env);
    return { ...run, errors: playwrightErrors(project.read('report.json')) };
  },
  async cucumber(project, release) {
    const run = await project.run('cucumber-js', ['--format', 'json:report.json'], { DEMO_RELEASE: release });
    return { ...run, errors: cucumberErrors(project.read('report.json')) };
  },
};

test('the example suite passes on release 1, with no heal and no change to its rules', async () => {
  const project = copyOfSuite();
  const before = rulesOf(project);
  const { code, output, errors } = await RUNNERS.playwright(project, '1');
  expect(code, Object.values(errors).join('\n')).toBe(0);
  expect(output).not.toContain('healed');
  expect(rulesOf(project)).toEqual(before);
});

for (const [name, run] of Object.entries(RUNNERS))
  test(`on release 2 under ${name}, the suite heals and says so, and only a removed button fails`, async ({ page }) => {
    const project = copyOfSuite();
    const demo = await startDemo({ release: 1, port: 0 });
    onTestFinished(() => demo.close());
    await page.goto(`${demo.url}/au/cart?add=flubber`);
    const rules = await openRules({ dir: project.path('rules') });
    await rules.learn('Empty cart', { kind: 'element', examples: [page.getByText('Empty cart')] });
    project.write(
      'features/removed.feature',
      `Feature: Removed
        Scenario: ${REMOVED}
          Given I open "/au/cart?add=flubber"
          When I click "Empty cart"`,
    );
    const before = rulesOf(project);

    const { code, output, errors } = await run(project, '2');
    const { [REMOVED]: removed, ...others } = errors;
    expect(Object.keys(others).length).toBeGreaterThan(10);
    expect(Object.entries(others).filter(([, error]) => error)).toEqual([]);
    for (const rule of ['Sign in', 'Save changes', 'Cart total', 'product names', 'article paragraphs'])
      expect(output).toMatch(new RegExp(`healed.*"${rule}"|"${rule}".*healed`));
    expect(removed).toMatch(/"Empty cart" rule was not found.*Print quote/s);
    expect(code).toBe(1);
    expect(rulesOf(project)).toEqual(before);
  });
