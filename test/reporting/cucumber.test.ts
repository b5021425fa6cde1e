import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { createProject } from '../support/project.js';

const scenario = (name) => `
  Scenario: ${name}
    Given I open the file "new.html"
    When I click "Sign in"
    Then I should see "Welcome"`;

test("H7: scenarios in cucumber's parallel workers each report and keep their heal", async ({ page }) => {
  const project = createProject({
    'old.html': '<h1>Shop</h1><nav><a id=sign-in class=primary href=account.html>Sign in</a></nav>',
    'new.html': '<h1>Shop</h1><header><a class=cta href=account.html>Log in</a></header>',
    'account.html': '<h1>Welcome</h1>',
    'setup.js': "import 'likewise/cucumber';",
    'features/shop.feature': `Feature: Shop${scenario('first')}${scenario('second')}`,
  });
  const rules = await openRules({ dir: project.path('rules') });
  await page.goto(pathToFileURL(project.path('old.html')).href);
  await rules.learn('Sign in', { kind: 'element', examples: [page.getByRole('link')] });

  const run = await project.run('cucumber-js', ['--import=setup.js', '--parallel=2', '--format=json:report.json']);
  expect(run).toMatchObject({ code: 0 });
  expect(project.read('report.json').match(/image\/png/g)).toHaveLength(2);
  expect(JSON.parse((await project.run('likewise', ['heal', '--json'])).stdout)).toMatchObject([
    { name: 'Sign in', tests: ['first', 'second'], status: 'pending' },
  ]);
});

test('a password that a form puts into the address stays out of heals and errors', async ({ page }) => {
  const project = createProject({
    'in.html':
      '<form action=new.html><label>User <input name=user></label><label>Password <input name=pw></label><button>Go</button></form>',
    'old.html': '<h1>Shop</h1><nav><a id=out class=primary href=out.html>Sign out</a></nav>',
    'new.html': '<h1>Shop of hunter-ada</h1><header><a class=cta href=out.html>Log out</a></header>',
    'setup.js': "import 'likewise/cucumber';",
    'features/shop.feature': `Feature: Shop
      Scenario: Sign in
        Given I open the file "in.html"
        When I type "{{env.LOGIN}}" in "User" field
        And I type "{{env.PASSWORD}}" in "Password" field
        And I click "Go"
        And I hover over "Sign out"
        Then the URL should contain "elsewhere"`,
  });
  const rules = await openRules({ dir: project.path('rules') });
  await page.goto(pathToFileURL(project.path('old.html')).href);
  await rules.learn('Sign out', { kind: 'element', examples: [page.getByRole('link')] });

  const env = { LOGIN: 'hunter-ada', PASSWORD: "hunter 2's (ö)!" };
  const run = await project.run('cucumber-js', ['--import=setup.js'], env);
  const { stdout } = await project.run('likewise', ['heal', '--json']);
  // The diff holds the words that the page shows.
  const [{ diff: _, ...heal }] = JSON.parse(stdout);
  expect(run.output).toContain('new.html?user={{env.LOGIN}}&pw={{env.PASSWORD}}');
  expect(heal).toMatchObject({
    url: expect.stringMatching(/new\.html$/),
    found: expect.stringContaining('{{env.LOGIN}}'),
  });
  expect(run.output + JSON.stringify(heal)).not.toContain('hunter');
});

test('an undefined step is shown with the nearest built-in one', async () => {
  const project = createProject({
    'setup.js': "import 'likewise/cucumber'; import { Given } from 'likewise/steps'; Given('my own step', () => {});",
    'features/shop.feature':
      'Feature: Shop\n Scenario: One\n  Given my own step\n  When I type "x" into "ABN"\n  And I go back',
  });
  const { output } = await project.run('cucumber-js', ['--import=setup.js']);
  expect(output).toMatch(
    /matches: I type "x" into "ABN"\s+.*: I type {string} in {string} field\s+`npx likewise steps`/,
  );
});
