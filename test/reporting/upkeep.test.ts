// One project through a redesign: the tests build on each other.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openSiteProject } from '../support/project.js';

const pages = {
  '/old': `<h1>Shop</h1><nav><a id=sign-in class=primary href=/account>Sign in</a> <a id=help href=/help>Help</a></nav>
    <form><button id=reset type=reset>Reset</button></form>`,
  '/new': '<h1>Shop</h1><header><a class=cta href=/account>Log in</a> <a id=help href=/help>Help</a></header>',
  '/twice': '<nav><a id=help href=/help>Help</a></nav><nav><a id=help href=/help>Help</a></nav>',
  '/account': '<h1>Account</h1>',
};
const project = await openSiteProject(
  {
    'likewise.config.json': '{ "dir": "locators", "settleMs": 60000 }',
    'learn.spec.js': `
      import { mergeTests, test as plain } from '@playwright/test';
      import { expect, openRules, test as likewise } from 'likewise';
      const test = mergeTests(likewise, plain.extend({ start: '/old' }));
      test('learns', async ({ page, rules, start }) => {
        await openRules();
        await page.goto(start);
        for (const name of ['Sign in', 'Help', 'Reset'])
          await rules.learn(name, { kind: 'element', examples: [page.getByText(name)] });
        await expect(rules.locator(page, 'Help')).toBeVisible();
      });
      test('needs no browser', ({ rules }) => expect(rules.heals).toEqual([]));`,
    'shop.spec.js': `
      import { expect, test } from 'likewise';
      test.describe.configure({ mode: 'parallel' });
      for (const title of ['first', 'second'])
        test(title, async ({ page, rules }, { retry }) => {
          await page.goto(process.env.ON_OLD_RELEASE === title ? '/old' : '/new');
          await rules.locator(page, 'Sign in').click();
          await expect(page).toHaveURL('/account');
          if (process.env.FLAKY === title) expect(retry).toBe(1);
        });`,
    'removed.spec.js': `
      import { expect, test } from 'likewise';
      test.beforeEach(({ page }) => page.goto('/new'));
      test('asserts', ({ page, rules }) => expect(rules.locator(page, 'Reset')).toBeVisible({ timeout: 1000 }));
      test('runs out of time', async ({ page, rules }) => {
        const clicking = rules.locator(page, 'Reset').click();
        await page.title();
        test.setTimeout(1);
        await clicking;
      });`,
  },
  pages,
  { use: { likewise: { settleMs: 200 } } },
);
afterAll(() => project.close());

const resultsOf = (json) => JSON.parse(json).suites[0].specs.map((spec) => spec.tests[0].results[0]);
const url = (path) => project.baseURL + path;

beforeAll(async () => {
  expect((await project.playwright(['test', 'learn', '-g', 'learns'])).output).toContain('1 passed');
});

test('L4: the fixture works with openRules and mergeTests, in the folder that the config names', () => {
  expect(readdirSync(join(project.dir, 'locators'))).toEqual(['help.json', 'outlines', 'reset.json', 'sign-in.json']);
});

test('a test without a page starts no browser', async () => {
  project.write('bare.config.js', `export default { use: { launchOptions: { executablePath: 'no-such-browser' } } };`);
  expect((await project.playwright(['test', '-c', 'bare.config.js', '-g', 'no browser'])).output).toContain('1 passed');
});

describe('a run on the redesign', () => {
  let output;
  beforeAll(async () => {
    project.write(
      'steps.js',
      `export default class { onStepEnd(test, result, { title, subtitle, location }) { console.log(title, subtitle, location?.file); } }`,
    );
    const env = { PLAYWRIGHT_JSON_OUTPUT_FILE: 'report.json' };
    ({ output } = await project.playwright(['test', 'shop', '--reporter=json,./steps.js'], env));
  });

  test('H7: two tests share a drifted step, and both report it', () => {
    const results = resultsOf(project.read('report.json'));
    expect(results.map(({ status }) => status)).toEqual(['passed', 'passed']);
    for (const { annotations, attachments } of results) {
      expect(annotations).toMatchObject([
        { type: 'healed', description: expect.stringMatching(/"Sign in".*Log in.*%/) },
      ]);
      expect(attachments.map(({ contentType }) => contentType)).toEqual([
        'text/plain',
        'image/png',
        'application/json',
      ]);
    }
  });

  test('steps and traces call a locator by its name, at the line that used it', () => {
    expect(output).toMatch(/^Click.* "Sign in" rule .*shop\.spec\.js$/m);
  });
});

test('LIKEWISE_HEAL=fail heals, and then fails the test', async () => {
  const { code, output } = await project.playwright(['test', 'shop', '-g', 'first'], { LIKEWISE_HEAL: 'fail' });
  expect(code).toBe(1);
  expect(output).toMatch(/The heal mode is "fail".*"Sign in" was healed.*likewise heal --write/s);
  expect(output).not.toContain('toHaveURL');
});

test('a failed assertion and a test that times out both say why the rule missed', async () => {
  const results = resultsOf((await project.playwright(['test', 'removed', '--reporter=json'])).stdout);
  expect(results).toHaveLength(2);
  for (const { errors } of results) {
    const text = errors.map(({ message }) => message).join('\n');
    expect(text).toMatch(/"Reset" rule was not found.*tried/is);
    expect(text).not.toContain('likewise=');
  }
  expect((await project.likewise(['heal'])).stdout).toBe('The last test run healed nothing.\n');
});

test('the reporter prints one summary across workers and retries', async () => {
  const flags = ['--workers=2', '--retries=1', '--reporter=likewise/reporter'];
  const { output } = await project.playwright(['test', 'shop', ...flags], { FLAKY: 'first' });
  expect(output).toContain('1 flaky');
  expect(output).toContain('Likewise healed 1 rule in 2 tests.');
  expect(output.match(/^"Sign in" was healed on/gm)).toHaveLength(1);
});

test('merge-reports joins the heals of shards, also for likewise heal', async () => {
  for (const shard of [1, 2])
    await project.playwright(['test', 'shop', `--shard=${shard}/2`, '--reporter=blob'], {
      PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip`,
    });
  const testsHealed = async () => JSON.parse((await project.likewise(['heal', '--json'])).stdout)[0].tests;
  expect(await testsHealed()).toHaveLength(2);
  rmSync(join(project.dir, '.likewise'), { recursive: true });
  const { output } = await project.playwright(['merge-reports', '--reporter=likewise/reporter', 'blobs']);
  expect(output).toContain('Likewise healed 1 rule in 2 tests.');
  expect(await testsHealed()).toHaveLength(2);
});

test('check gives each rule as exact, healed, ambiguous or missing', async () => {
  project.write('likewise.config.json', '{ "dir": "locators", "settleMs": 200 }');
  const { code, stdout } = await project.likewise(['check', '--json', url('/new')]);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'Help', status: 'exact' },
    { name: 'Reset', status: 'missing', explanation: expect.stringContaining('not found') },
    { name: 'Sign in', status: 'healed', heal: { found: expect.stringContaining('Log in') } },
  ]);
  expect((await project.likewise(['check', '--rule', 'Help', url('/twice')])).stdout).toMatch(/^ambiguous +Help/);
  expect(await project.likewise(['check', url('/new'), url('/old')])).toMatchObject({ code: 0 });
  expect(await project.likewise(['check', url('/gone')])).toMatchObject({
    code: 1,
    output: expect.stringContaining('answers with status 404'),
  });
});

test('heal shows a diff and changes nothing; after --write both releases are exact', async () => {
  const before = project.read('locators/sign-in.json');
  expect((await project.likewise(['heal'])).stdout).toMatch(/^--- a\/locators\/sign-in\.json$.*^\+.*Log in/ms);
  expect(project.read('locators/sign-in.json')).toBe(before);
  expect((await project.likewise(['heal', 'Help'])).output).toContain('The last run did not heal "Help"');

  const edited = before.replace('"kind"', '"aliases": ["Enter"], "kind"');
  project.write('locators/sign-in.json', edited);
  expect((await project.likewise(['heal', '--write'])).stdout).toContain('The rule has changed since this heal');
  expect(project.read('locators/sign-in.json')).toBe(edited);

  project.write('locators/sign-in.json', before);
  expect((await project.likewise(['heal', '--write'])).stdout).toContain('Changed 1 rule file.');
  expect((await project.likewise(['heal', '--write'])).stdout).toContain('It is in the rule already.');
  const exact = await project.playwright(['test', 'shop'], { ON_OLD_RELEASE: 'first', LIKEWISE_HEAL: 'off' });
  expect(exact).toMatchObject({ code: 0, output: expect.stringContaining('2 passed') });
});
