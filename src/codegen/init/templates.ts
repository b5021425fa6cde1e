// The files that `likewise init` writes.
import { EDITOR_STEPS_FILE } from '../../gherkin/editor-steps.js';
import { quoteArgument } from '../../gherkin/phrases.js';

export function manifest(isModule: boolean): string {
  return json({ private: true, type: isModule ? 'module' : undefined, scripts: { test: 'playwright test' } });
}

export const SETTINGS = json({ dir: 'rules', features: 'features', heal: 'report', remember: true });

export function playwright(hasOtherTests: boolean): string {
  const testDir =
    "\n    // Specs go here, so that Playwright leaves the project's other tests alone.\n    testDir: 'playwright-tests',";
  return `import { defineConfig } from '@playwright/test';
import { withFeatures } from 'likewise/bdd';

// Set "baseURL" in likewise.config.json, and steps and specs can open addresses such as "/account".
export default withFeatures(
  defineConfig({${hasOtherTests ? testDir : ''}
    fullyParallel: true,
    reporter: [['list'], ['html', { open: 'never' }]],
  }),
);
`;
}

export const STEPS = `// Your own steps go in this folder. They run under Playwright and under cucumber-js.
import { When } from 'likewise/steps';

When('I subscribe as {string}', async ({ page, rules }, email: string) => {
  await rules.field(page, 'Email').fill(email);
  await rules.element(page, 'Subscribe').click();
});
`;

export const CUCUMBER_SETUP_FILE = 'cucumber.setup.mjs';

/** What cucumber-js loads from the folder of features, but only while its config names nothing to load. */
export const CUCUMBER_SUPPORT = '**/*.{js,cjs,mjs}';

export const CUCUMBER_SETUP = `// tsx lets Node load steps that are written in TypeScript.
import 'tsx';
import 'likewise/cucumber';
`;

export const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <title>Newsletter</title>
  <h1>Newsletter</h1>
  <!-- The captions are plain divs, which Playwright's getByLabel cannot use. -->
  <form onsubmit="this.result.value = this.often.value + ' news will go to ' + this.email.value; return false">
    <div>Email</div>
    <input name="email" />
    <div>How often</div>
    <select name="often">
      <option>Weekly</option>
      <option>Monthly</option>
    </select>
    <p><button>Subscribe</button></p>
    <output name="result"></output>
  </form>
</html>
`;

export function feature(page: string): string {
  return `# \`npx likewise steps\` prints the built-in steps.
Feature: A first feature

  Background:
    # For your own site, write: Given I open "https://example.com"
    Given I open the file ${quoteArgument(page)}

  Scenario: Fill in fields by their captions
    When I type "reader@example.com" in "Email" field
    And I select "Monthly" in "How often" field
    And I click "Subscribe"
    Then I should see "Monthly news will go to reader@example.com"

  Scenario: Use a step of your own
    When I subscribe as "reader@example.com"
    Then I should see "Weekly news will go to reader@example.com"
`;
}

export function cucumber(features: string, hasSupportCode: boolean): string {
  const support = hasSupportCode ? `, ${JSON.stringify(`${features}/${CUCUMBER_SUPPORT}`)}` : '';
  return `export default {
  paths: [${JSON.stringify(`${features}/**/*.feature`)}],
  import: ['${CUCUMBER_SETUP_FILE}', 'steps/**/*.{js,ts}'${support}],
};
`;
}

export function editor(features: string): string {
  return json({
    'cucumber.features': [`${features}/**/*.feature`],
    'cucumber.glue': [EDITOR_STEPS_FILE, 'steps/**/*.ts', 'steps/**/*.js'],
  });
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
