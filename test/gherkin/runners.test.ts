import { cpSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { expect } from 'vitest';
import { stepLibrary } from '../../src/gherkin/library.js';
import { stepMatcher } from '../../src/gherkin/match.js';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { createProject } from '../support/project.js';
import { cucumberErrors, playwrightErrors } from './reports.js';

const FIXTURES = new URL('fixtures/', import.meta.url);
const SECRET = 'hunter"2 & \\ok!';
/** Every form of the secret starts like this, however it is escaped. */
const LEAK = 'hunter';
const FAIL_AFTER_MS = 3000;

const FILES = {
  'steps/own.js': `import { Then } from 'likewise/steps';
    Then('my own step finds {string}', ({ page, rules, expect }, name) => expect(rules.element(page, name)).toBeVisible());`,
  'steps/native.js': `import { createBdd } from 'playwright-bdd';
    import { test } from 'likewise/bdd';
    createBdd(test).Then("the runner's own step finds {string}", ({ page, rules }, name) => rules.element(page, name).waitFor());`,
  'support.js': `import { Then } from '@cucumber/cucumber';
    import 'likewise/cucumber';
    Then("the runner's own step finds {string}", { timeout: -1 }, function (name) {
      return this.rules.element(this.page, name).waitFor();
    });`,
  'cucumber.json': { default: { import: ['steps/own.js', 'support.js'], format: ['json:report.json'] } },
  'playwright.config.js': `import { withFeatures } from 'likewise/bdd';
    const timeout = Number(process.env.TIMEOUT);
    export default withFeatures({
      timeout: 0,
      expect: { timeout },
      use: { actionTimeout: timeout },
      reporter: [['json', { outputFile: 'report.json' }], ['./steps-reporter.js']],
    });`,
  // What the HTML report shows of each step.
  'steps-reporter.js': `export default class {
      onStepEnd(_test, _result, { title, subtitle, params, error }) { console.log(JSON.stringify([title, subtitle, params, error])); }
    }`,
};

async function backOffice(page) {
  const project = createProject(FILES);
  cpSync(FIXTURES, project.dir, { recursive: true });
  project.write('likewise.config.json', { baseURL: pathToFileURL(`${project.dir}/`).href });
  await page.goto(new URL('page.html', FIXTURES).href);
  const rules = await openRules({ dir: project.path('rules') });
  await rules.learn('Banner', { kind: 'element', examples: [page.locator('#banner')] });
  return project;
}

const RUNNERS = {
  async playwright(project, tag, timeout) {
    const { output } = await project.run('playwright', ['test', '--grep', tag], { SECRET, TIMEOUT: String(timeout) });
    expect(project.exists('report.json'), output).toBe(true);
    return { output, errors: playwrightErrors(project.read('report.json')) };
  },
  async cucumber(project, tag, timeout) {
    const parameters = JSON.stringify({ actionTimeout: timeout, expectTimeout: timeout });
    const { output } = await project.run('cucumber-js', ['--tags', tag, '--world-parameters', parameters], { SECRET });
    expect(project.exists('report.json'), output).toBe(true);
    return { output, errors: cucumberErrors(project.read('report.json')) };
  },
};

test('the features of these tests use every built-in step', () => {
  const lines = readFileSync(new URL('features/passing.feature', FIXTURES), 'utf8').split('\n');
  // The scraping and XPath steps are tested with the rest of their topics.
  const steps = stepLibrary().filter(({ topic }) => !/Scraping|XPath/.test(topic));
  const match = stepMatcher(steps);
  const used = lines.flatMap((line) => match(line.trim().replace(/^\w+ /, ''))).map(({ step }) => step.pattern);
  expect(steps.map(({ pattern }) => pattern).filter((pattern) => !used.includes(pattern))).toEqual([]);
});

for (const [name, run] of Object.entries(RUNNERS))
  test(`every step works under ${name}`, async ({ page }) => {
    const { errors, output } = await run(await backOffice(page), '@passing', 30_000);
    expect(Object.keys(errors).length).toBeGreaterThan(6);
    expect(Object.entries(errors).filter(([, error]) => error)).toEqual([]);
    expect(output).not.toContain(LEAK);
  });

test('a failing step says why, and an absence never passes on a typo', async ({ page }) => {
  const project = await backOffice(page);
  const { errors, output } = await RUNNERS.cucumber(project, '@failing', FAIL_AFTER_MS);
  const says = (text) => expect.stringMatching(text);
  expect(errors).toEqual({
    secret: says(/should have the value "{{env.SECRET}}x"/),
    'secret in a disabled field': says(/disabled/),
    'secret in a text': says(/{{env.SECRET}}/),
    'misspelt caption': says(/"Pasword" field was not found.*"Password"/s),
    'misspelt rule': says(/no rule named "Banenr".*Did you mean "Banner"/),
    'misspelt rule, counted': says(/Did you mean "Banner"/),
    'misspelt rule, clicked': says(/"Bannre" was not found.*The nearest rules: "Banner"/s),
    'misspelt scope': says(/"Fruiit" section was not found.*"Fruit"/s),
    'two fields': says(/"City" field.* 2 elements/),
    'two rows': says(/"Cancel" row.* 2 elements/),
    'two sections': says(/"Twin" section.* 2 elements/),
    'unknown value': says(/Nothing is remembered as "order"/),
    'unset variable': says(/LIKEWISE_UNSET is not set/),
    'wrong column': says(/Found: \| Order \| Status \| Quantity/),
    'wrong row': says(/\| W-1 \| Paid \|/),
    'still there': says(/You should not see the text "Apple"/),
  });
  expect(output + project.read('report.json')).not.toContain(LEAK);
});

test("a secret stays out of Playwright's step titles, errors and result files", async ({ page }) => {
  const project = await backOffice(page);
  const { errors, output } = await RUNNERS.playwright(project, '@both', FAIL_AFTER_MS);
  expect(errors.secret).toContain('should have the value "{{env.SECRET}}x"');
  expect(errors['misspelt caption'].match(/was not found/g)).toHaveLength(1);
  expect(output).toContain('When I type');
  const files = globSync(['report.json', 'test-results/**'], { cwd: project.dir });
  const lines = [output, ...files.map(project.read)].flatMap((text) => text.split('\n'));
  expect(lines.filter((line) => line.includes(LEAK))).toEqual([]);
});
