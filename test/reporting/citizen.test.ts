// Likewise must neither change a test's result nor clutter its report.
import { expect as playwrightExpect } from '@playwright/test';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { widgets } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { openSiteProject } from '../support/project.js';
import { runSteps } from '../support/steps.js';

const OLD = '<nav><a href=/>Home</a></nav><form><input name=user><input id=go type=submit value="Sign in"></form>';
const NEW =
  '<header><a href=/>Home</a></header><form onsubmit="return false"><p><input name=user><p><button>Log in</button></form>';
const PAGES = {
  '/old': OLD,
  '/new': NEW,
  '/far': `<div style="height: 3000px"></div>${NEW}`,
  '/abn': '<div>ABN</div><input>',
  '/card': '<div>Card number</div><input>',
  '/english': '<div><button data-qa-name=save>Save</button><button data-qa-name=cancel>Cancel</button></div>',
  '/german': '<div><button data-qa-name=cancel>Abbrechen</button><button data-qa-name=save>Speichern</button></div>',
};
const SPEC = `
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'likewise';

test('learn', async ({ page, rules }) => {
  await page.goto('/old');
  await rules.learn('go', { kind: 'element', examples: [page.locator('#go')] });
});
test('click', async ({ page, rules }) => {
  await page.goto('/new');
  await rules.locator(page, 'go').click();
  await rules.element(page, 'Home').click();
});
test('far', async ({ page, rules }) => {
  await page.goto('/far');
  await expect(rules.locator(page, 'go')).toHaveText('Log in');
  expect(await page.evaluate('scrollY')).toBe(0);
});
test('mask', async ({ page, rules }, info) => {
  await page.goto('/new');
  const path = info.snapshotPath('a.png', { kind: 'screenshot' });
  mkdirSync(dirname(path), { recursive: true });
  await page.screenshot({ path, mask: [page.getByRole('button')] });
  await expect(page).toHaveScreenshot('a.png', { mask: [rules.locator(page, 'go')] });
});
test('soft', async ({ page, rules }) => {
  await page.goto('/abn');
  await expect.soft(rules.field(page, 'ABM')).toBeVisible({ timeout: 300 });
  await page.goto('/card');
});
test.describe(() => {
  test.use({ testIdAttribute: 'data-qa-name' });
  test('test id', async ({ page, rules }) => {
    await page.goto('/english');
    await rules.learn('save', { kind: 'element', examples: [page.getByTestId('save')] });
    await page.goto('/german');
    await expect(rules.locator(page, 'save')).toHaveText('Speichern');
  });
});
test.describe(() => {
  test.use({ likewise: { heal: 'fail' } });
  let page, go;
  test.beforeAll(async ({ browser, rules }) => {
    page = await browser.newPage();
    go = rules.locator(page, 'go');
  });
  test('shared', async ({ baseURL }) => {
    await page.goto(baseURL + '/new');
    await go.click();
  });
});`;
const REPORTER = `export default class {
  onTestEnd({ title }, { status, errors, steps, attachments }) {
    const calls = steps.filter((step) => step.category === 'pw:api').map((step) => step.title);
    const result = { status, calls, errors: errors.map((error) => error.message).join(), attached: attachments.map(({ name }) => name) };
    console.log('RESULT ' + JSON.stringify([title, result]));
  }
}`;

describe('in a test run', () => {
  let project, results;
  beforeAll(async () => {
    const files = {
      'e2e/likewise.config.json': { settleMs: 200, remember: true },
      'e2e/a.spec.js': SPEC,
      'e2e/reporter.js': REPORTER,
    };
    project = await openSiteProject(files, PAGES, { reporter: './reporter.js' });
    project.write('e2e/playwright.config.js', project.read('playwright.config.js'));
    const { stdout } = await project.playwright(['test', '-c', 'e2e']);
    results = Object.fromEntries([...stdout.matchAll(/^RESULT (.*)/gm)].map(([, json]) => JSON.parse(json)));
  });
  afterAll(() => project.close());

  test('healing and remembering add no step to the report', () => {
    expect(results.click.attached).toContain('healed: go (picture)');
    expect(results.click.calls).toEqual([
      expect.stringMatching(/^Navigate/),
      expect.stringMatching(/^Click/),
      expect.stringMatching(/^Click/),
    ]);
  });

  test('a heal out of view is pictured only when the test is over', () => {
    expect(results.far).toMatchObject({ status: 'passed', attached: expect.arrayContaining(['healed: go (picture)']) });
  });

  test('a mask is healed', () => {
    expect(results.mask).toMatchObject({ status: 'passed', attached: expect.arrayContaining(['healed: go']) });
  });

  test('a soft assertion is explained by the page that it failed on', () => {
    expect(results.soft.errors).toContain('The nearest captions: "ABN"');
  });

  test('testIdAttribute counts as a test id', () => {
    expect(results['test id']).toMatchObject({ status: 'passed' });
  });

  test('a locator from beforeAll reports to the test that uses it', () => {
    expect(results.shared).toMatchObject({
      status: 'failed',
      errors: expect.stringContaining('The heal mode is "fail"'),
    });
  });

  test('`heal` finds the project below the folder where the tests were started', async () => {
    expect((await project.likewise(['heal'])).output).toContain('+++ b/e2e/rules/go.json');
  });
});

async function pageWith(browser, options, html, onTestFinished) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  await page.setContent(html);
  return page;
}

test('with locateOnlyVisible, steps and widgets work, and misses are explained', async ({
  browser,
  rules,
  onTestFinished,
}) => {
  const html = `<div>ABN</div><input value=7>
    <p><label><input type=checkbox hidden><span style="display: inline-block; border: 1px solid; padding: 6px"></span> Offers</label>
    <p><label>Logo <input type=file hidden></label>`;
  const page = await pageWith(browser, { locateOnlyVisible: true }, html, onTestFinished);
  expect(await widgets.valueOf(rules.field(page, 'ABN'))).toBe('7');
  await runSteps(
    page,
    rules,
    `I type "12" in "ABN" field
     "ABN" field should have value "12"
     I check "Offers"
     "Offers" should be checked
     I upload "package.json" in "Logo" field`,
  );
  expect(await page.evaluate('document.querySelector("[type=file]").files[0].name')).toBe('package.json');
  await expect(rules.field(page, 'ABM').fill('1', { timeout: 200 })).rejects.toThrow('The nearest captions: "ABN"');
});

test('without JavaScript, what has matched is not healed in either world', async ({
  browser,
  rules,
  onTestFinished,
}) => {
  const page = await pageWith(browser, { javaScriptEnabled: false }, OLD, onTestFinished);
  await rules.learn('go', { kind: 'element', examples: [page.locator('#go')] });
  await playwrightExpect(rules.locator(page, 'go')).toBeVisible();
  await page.locator('#go').evaluate((go) => (go.outerHTML = '<button>Log in</button>'));
  expect(await rules.locator(page, 'go').allTextContents()).toEqual([]);
});
