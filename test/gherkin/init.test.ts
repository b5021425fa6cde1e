import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { expect, onTestFinished, vi } from 'vitest';
import { test } from '../support/browser.js';
import { createProject, repository } from '../support/project.js';

vi.setConfig({ testTimeout: 400_000 });

const filesOf = (project) =>
  Object.fromEntries(
    globSync('**', { cwd: project.dir, dot: true, ignore: 'node_modules' }).map((file) => [file, project.read(file)]),
  );

test('in an empty folder, both runners pass the first feature, and a second init changes nothing', async () => {
  const project = createProject();
  rmSync(project.path('package.json'));
  expect((await project.run('likewise', ['init', '--cucumber'])).stdout).toContain('npx playwright test');
  const written = filesOf(project);
  const again = JSON.parse((await project.run('likewise', ['init', '--cucumber', '--json'])).stdout);
  expect(new Set(again.files.map(({ outcome }) => outcome))).toEqual(new Set(['kept']));
  expect(filesOf(project)).toEqual(written);

  expect((await project.run('playwright', ['test', '--timeout=0'])).output).toMatch(/\b2 passed/);
  expect((await project.run('cucumber-js')).output).toContain('2 scenarios (2 passed)');
});

test("a spec gets the project's baseURL and browser, unless its Playwright config has its own", async () => {
  const project = createProject({
    'shop.html': '<h1>Shop</h1>',
    'tests/the-channel.spec.js': `import { test } from 'likewise';
      test.use({ channel: 'chrome' });
      test('tells', ({ launchOptions }) => test.expect(launchOptions.executablePath).not.toBe(process.execPath));`,
    'tests/shop.spec.js': `import { expect, test } from 'likewise';
      test('opens', async ({ page }) => {
        await page.goto('shop.html');
        await expect(page.getByRole('heading')).toHaveText('Shop');
      });
      test('tells', ({ baseURL, launchOptions }, { project }) =>
        console.log('>', JSON.stringify([project.name, baseURL, launchOptions])));`,
  });
  const baseURL = pathToFileURL(`${project.dir}/`).href;
  project.write('likewise.config.json', { baseURL });
  await project.run('likewise', ['init']);
  expect((await project.run('playwright', ['test', '--grep=opens', '--timeout=0'])).output).toMatch(/\b1 passed/);

  const uses = {
    plain: { launchOptions: { slowMo: 1 } },
    own: { baseURL: 'http://own.test', launchOptions: { executablePath: '/own' } },
    firefox: { defaultBrowserType: 'firefox', contextOptions: { baseURL: 'http://context.test' } },
    channel: { channel: 'msedge' },
  };
  const projects = Object.entries(uses).map(([name, use]) => ({ name, use }));
  project.write('playwright.config.ts', `export default ${JSON.stringify({ projects, timeout: 0, workers: 1 })};`);
  const { stdout } = await project.run('playwright', ['test', '--grep=tells'], { LIKEWISE_BROWSER: process.execPath });
  expect(stdout).toMatch(/\b8 passed/);
  expect(stdout.match(/(?<=^> ).*/gm).map((line) => JSON.parse(line))).toEqual([
    ['plain', baseURL, { slowMo: 1, executablePath: process.execPath }],
    ['own', 'http://own.test', { executablePath: '/own' }],
    ['firefox', 'http://context.test', {}],
    ['channel', baseURL, {}],
  ]);
});

test('a CommonJS project keeps its files and its tests, and may reword steps', async () => {
  const config = [
    "const { defineConfig } = require('@playwright/test');",
    '// A comment that must stay.',
    "module.exports = defineConfig({ projects: [{ name: 'own' }], timeout: 0 });",
  ];
  const project = createProject({
    'package.json': { private: true },
    'playwright.config.js': config.join('\r\n'),
    'tests/own.spec.js': "require('@playwright/test').test('old', () => {});",
    '.gitignore': 'node_modules',
    '.vscode/settings.json': '{ /* mine */ }',
    'likewise.config.json': { steps: { 'I open {string}': false, 'I click {string}': 'I tap {string}' } },
    'steps/open.js': "require('likewise/steps').Given('I open {string}', ({ page }, html) => page.setContent(html));",
    // A file in the other module system loads the other build of Likewise.
    'steps/other.mjs': "import 'likewise/bdd';",
    'features/own.feature': `\uFEFFFeature: Own\r
      Scenario: Own\r
        Given I open "<button onclick=this.remove()>Go</button>"\r
        When I tap "Go"\r
        Then I should not see "Go"`,
  });
  const before = filesOf(project);
  await project.run('likewise', ['init']);
  expect(filesOf(project)).toEqual({
    ...before,
    '.gitignore': 'node_modules\ntest-results/\nplaywright-report/\n.features-gen/\n.likewise/\n',
    'likewise.steps.js': expect.stringContaining("When('I tap {string}'"),
    'playwright.config.js': [
      config[0],
      "const { withFeatures } = require('likewise/bdd');",
      config[1],
      "module.exports = withFeatures(defineConfig({ projects: [{ name: 'own' }], timeout: 0 }));",
    ].join('\r\n'),
  });
  const { output } = await project.run('playwright', ['test', '--reporter=list']);
  expect(output).toMatch(/\b2 passed/);
  expect(output).toMatch(/\[own\].*old/);

  const { stdout } = await project.run('likewise', ['steps', 'tap']);
  expect(stdout).toMatch(/I tap {string} {2}\[scope\].*When I tap "Save"/s);
});

test('a config in another folder works, and an unknown step stops the run without a stack', async () => {
  const project = createProject({ 'e2e/playwright.config.ts': 'export default { timeout: 0 } satisfies object;\n' });
  await project.run('likewise', ['init', 'e2e']);
  const list = () => project.run('playwright', ['test', '--list', '-c', 'e2e/playwright.config.ts']);
  expect((await list()).output).toContain('Total: 2 tests');

  project.write('e2e/features/new.feature', 'Feature: New\n Scenario: New\n  When I clik "Save"');
  const { code, output } = await list();
  expect(output).toMatch(/nearest built-in step: I click {string}\n.*likewise steps/s);
  expect(output).not.toMatch(/^\s+at /m);
  expect(code).toBe(1);
});

test.for([
  ['likewise/bdd', 'playwright-bdd'],
  ['likewise/cucumber', '@cucumber/cucumber'],
])('%s without %s names the install command, in both module systems', ([entry, peer]) => {
  const project = createProject({ 'a.mjs': `import '${entry}';`, 'a.cjs': `require('${entry}');` });
  rmSync(project.path(`node_modules/${peer.split('/')[0]}`));
  if (peer.startsWith('@cucumber'))
    for (const name of ['cucumber-expressions', 'gherkin', 'messages'])
      cpSync(join(repository, 'node_modules/@cucumber', name), project.path(`node_modules/@cucumber/${name}`), {
        recursive: true,
      });
  for (const file of ['a.mjs', 'a.cjs']) {
    const { stderr } = spawnSync(process.execPath, [file], {
      cwd: project.dir,
      encoding: 'utf8',
      env: { ...process.env, NODE_PATH: '' },
    });
    expect(stderr).toContain(`Run \`npm install -D ${peer}@`);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

test('UI mode picks up an edit to a feature', async ({ page }) => {
  const project = createProject();
  await project.run('likewise', ['init']);
  // The variable keeps Playwright from opening the machine's own browser.
  const ui = project.start('playwright', ['test', '--ui-host=127.0.0.1', '--ui-port=0'], { PWTEST_UNDER_TEST: '1' });
  onTestFinished(() => void ui.kill());
  let output = '';
  ui.stdout.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 120_000 }).toMatch(/http:\S+\s/);

  page.setDefaultTimeout(120_000);
  await page.goto(/http:\S+/.exec(output)[0]);
  await page.getByPlaceholder('Filter').first().fill('Use a');
  await page.getByText('Use a step of your own').waitFor();
  project.write(
    'features/example.feature',
    project.read('features/example.feature').replace('step of your own', 'new title'),
  );
  await page.getByText('Use a new title').waitFor();
});
