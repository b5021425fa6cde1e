// Firefox as a user chooses it: by name, or in LIKEWISE_BROWSER. `npm run test:supported` runs this file.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { findFirefox } from '../src/playwright/browser.js';
import { createProject } from './support/project.js';

const STEPS = `When I type "Hobart" in "City" field
  And I click "Send"
  Then I should see "Hobart by Firefox"`;

const FILES = {
  'page.html': `<div>City</div><input id=city>
    <button onclick="this.after(city.value + ' by ' + /Firefox|Chrome/.exec(navigator.userAgent))">Send</button>`,
  'features/a.feature': `Feature: F\n Scenario: S\n  Given I open the file "page.html"\n  ${STEPS}`,
};

describe.runIf(process.env.TEST_BROWSER === 'firefox')('in Firefox', () => {
  const named = () => ({ LIKEWISE_BROWSER: findFirefox().executablePath });

  test('specs and features take LIKEWISE_BROWSER, unless their project names another browser', async () => {
    const project = createProject({
      ...FILES,
      'playwright.config.js': `import { withFeatures } from 'likewise/bdd';
        const projects = [{ name: 'any' }, { name: 'chromium', use: { defaultBrowserType: 'chromium' } }];
        export default withFeatures({ projects, timeout: 0, workers: 1 });`,
      'a.spec.js': `import { expect, test } from 'likewise';
        test('agent', async ({ page, rules }, { project }) => {
          await page.setContent(${JSON.stringify(FILES['page.html'])});
          await rules.element(page, 'Send').click();
          await expect(page.locator('body')).toContainText(project.name === 'any' ? 'by Firefox' : 'by Chrome');
        });`,
    });
    expect((await project.run('playwright', ['test'], named())).output).toMatch(/\b3 passed/);
  });

  test('cucumber-js finds it by its name', async () => {
    const project = createProject({ ...FILES, 'setup.js': "import 'likewise/cucumber';" });
    const args = ['--import=setup.js', '--world-parameters={"browserName":"firefox"}'];
    expect((await project.run('cucumber-js', args)).output).toContain('1 scenario (1 passed)');
  });

  test.for([
    ['--browser', () => [['--browser=firefox'], {}]],
    ['LIKEWISE_BROWSER', () => [[], named()]],
  ])('a command takes it from %s', ([, choose]) => {
    const project = createProject(FILES);
    const [flags, env] = choose();
    const main = project.path('node_modules/likewise/dist/esm/cli/main.js');
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [main, 'try', 'page.html', '--timeout=20000', ...flags],
      {
        cwd: project.dir,
        env: { ...process.env, ...env },
        input: STEPS,
        encoding: 'utf8',
      },
    );
    expect([status, stdout.match(/^passed/gm)?.length], stdout + stderr).toEqual([0, 3]);
  });
});
