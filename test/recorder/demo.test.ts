import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { ACCOUNT } from '../../demo/data.js';
import { startDemo } from '../../demo/server.js';
import { report } from '../../src/codegen/live/report.js';
import { LiveScenario } from '../../src/codegen/live/scenario.js';
import { test } from '../support/browser.js';
import { createProject } from '../support/project.js';
import { click, record } from './driver.js';
import { projectAt } from './scenario-driver.js';

const FILE = 'features/first-order.feature';
const SCENARIO = `Feature: First order

  Scenario: First order
    Given I open "/au/"
    When I click "Account"
    And I type "buyer@example.com" in "Email" field
    And I type "{{env.PASSWORD}}" in "Password" field
    And I click "Sign in"
    And I type "11 234 234 444" in "ABN" field
    And I type "555 0142" in "Phone" field within "Delivery"
    And I fill in the form:
      | Invoices       | Monthly |
      | City           | Hobart  |
      | Send me offers | yes     |
    And I click "Save changes"
    Then I should see "Profile saved."
    When I click "Catalogue"
    And I click "Buy" within "Flubber"
    Then I should see "Total $12.50"
    When I click "Checkout"
    Then I should see "Thank you"
`;

test('a scenario recorded on the demo site passes under both runners, and heals on release 2', async ({ browser }) => {
  const [first, second] = await Promise.all([1, 2].map((release) => startDemo({ release, port: 0 })));
  onTestFinished(() => Promise.all([first.close(), second.close()]));
  const project = createProject({ 'features/empty.feature': 'Feature: Empty\n' });
  const serveFrom = ({ url }) => project.write('likewise.config.json', { baseURL: url, remember: true });
  serveFrom(first);
  await project.run('likewise', ['init', '--cucumber']);

  const scenario = new LiveScenario(projectAt(project.dir), join(project.dir, FILE));
  const context = { viewport: { width: 1800, height: 1000 } };
  const { page, panel, closed } = await record(browser, {}, { url: `${first.url}/au/`, scenario, context });
  const type = async (name, text) => {
    await click(page.locator(`[name=${name}]`));
    await page.keyboard.type(text);
  };
  const follow = async (locator) => {
    await Promise.all([page.waitForEvent('load'), click(locator)]);
    await panel.isOn('Record');
  };
  const check = async (locator) => {
    await page.keyboard.press('F2');
    await click(locator);
    await panel.isOn('Record');
  };
  await follow(page.getByText('Account'));
  await type('email', ACCOUNT.email);
  await type('password', ACCOUNT.password);
  await follow(page.getByText('Sign in'));
  await type('abn', '11 234 234 444');
  await type('delivery_phone', '555 0142');
  await click(page.getByText('Monthly'));
  await type('city', 'Hobart');
  await click(page.locator('[name=offers]'));
  await follow(page.getByText('Save changes'));
  await check(page.getByRole('status'));
  await follow(page.getByText('Catalogue'));
  await follow(page.locator('.product', { hasText: 'Flubber' }).getByText('Buy'));
  await check(page.locator('#cart-total'));
  await follow(page.getByText('Checkout'));
  await check(page.getByText('Thank you'));
  await page.close();
  await closed;
  expect(project.read(FILE)).toBe(SCENARIO);
  expect(report(scenario.outcome, projectAt(project.dir).config).slice(-2)).toEqual([
    expect.stringMatching(/PASSWORD=.* npx playwright test features\/first-order.feature$/),
    expect.stringMatching(/PASSWORD=.* npx cucumber-js --name "First order"$/),
  ]);

  const env = { PASSWORD: ACCOUNT.password };
  const runBoth = () =>
    Promise.all([
      project.run('playwright', ['test', FILE, '--timeout=0'], env),
      project.run('cucumber-js', ['--name', 'First order'], env),
    ]);
  for (const { code, output } of await runBoth()) {
    expect(code, output).toBe(0);
    expect(output).toMatch(/1 passed/);
    expect(output).not.toContain('healed');
  }

  serveFrom(second);
  for (const { code, output } of await runBoth()) {
    expect(code, output).toBe(0);
    for (const name of ['Sign in', 'Save changes', 'Checkout'])
      expect(output).toMatch(new RegExp(`healed.*"${name}"|"${name}".*healed`));
  }
  expect(project.read(FILE)).toBe(SCENARIO);
});
