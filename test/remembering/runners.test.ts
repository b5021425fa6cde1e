import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openSiteProject } from '../support/project.js';
import { signIn } from './support.js';

const FEATURE = `Feature: Signing in\r
\r
  Scenario: With a password\r
    Given I open "/login"\r
    When I fill in the form:\r
      | Email    | ada |\r
      | Password | abc |\r
    And I click "Sign in"\r
    And I click "Help"\r
`;
const ELSEWHERE = `Feature: Elsewhere
  Scenario: The same words on another page
    Given I open "/admin"
    When I click "Sign in"

  Scenario Outline: Links
    Given I open "/admin"
    Then "<link>" should be visible
    And the form should have values:
      | <field> | |
    Examples:
      | link | field    |
      | Home | Password |
      | Help | Password |

  Scenario: Fails
    Given I open "/admin"
    When I click "Forgot your password?"
    Then I should see "{{never remembered}}"
`;
const stay = (html) => `<script>addEventListener('click', (event) => event.preventDefault())</script>${html}`;

async function openProject(runner) {
  const pages = { '/login': stay(signIn()), '/admin': stay(signIn()) };
  const project = await openSiteProject(
    {
      'features/sign-in.feature': FEATURE,
      'features/elsewhere.feature': ELSEWHERE,
      'cucumber.json': { default: { import: ['setup.js'] } },
      'setup.js': "import 'likewise/cucumber';",
    },
    pages,
  );
  onTestFinished(() => project.close());
  project.write('likewise.config.json', { remember: true, settleMs: 100, baseURL: project.baseURL });
  project.write(
    'playwright.config.js',
    "import { withFeatures } from 'likewise/bdd';\nexport default withFeatures({ workers: 1 });",
  );
  const names = (file) => JSON.parse(project.read(`rules/remembered/${file}`)).things.map(({ name }) => name);
  const run = (only: string[] = [], env = {}) =>
    runner === 'playwright'
      ? project.playwright(['test', ...only], env)
      : project.run(
          'cucumber-js',
          only.map((name) => `features/${name}.feature`),
          env,
        );
  return { ...project, pages, names, run };
}

test.for(['playwright', 'cucumber-js'])('%s remembers what passed, and `heal` rewrites the steps', async (runner) => {
  const project = await openProject(runner);
  expect((await project.run()).output).toMatch(/1 failed/);
  expect(readdirSync(project.path('rules/remembered'))).toEqual(['admin.page.json', 'login.page.json']);
  expect(project.names('login.page.json')).toEqual(['Email', 'Help', 'Password', 'Sign in']);
  expect(project.names('admin.page.json')).toEqual(['Sign in']);

  project.pages['/login'] = stay(
    signIn({
      user: 'Your e-mail address',
      button: 'Log in',
      more: runner === 'playwright' ? '<button>Help</button>' : '',
    }),
  );
  const healed = await project.run(['sign-in'], { CI: '1' });
  expect(healed.code, healed.output).toBe(0);
  expect(healed.output).toContain('"Log in"');
  expect((await project.likewise(['heal'])).output).toMatch(/-    And I click "Sign in"\s+\+    And I click "Log in"/);
  expect(project.read('features/sign-in.feature')).toBe(FEATURE);

  if (runner === 'playwright') {
    expect((await project.likewise(['heal', '--write'])).output).toContain('Changed 1 file.');
    expect(project.read('features/sign-in.feature')).toBe(
      FEATURE.replace('Sign in"', 'Log in"')
        .replace('"Help"', '"Help" link')
        .replace('Email   ', 'Your e-mail address')
        .replace('Password', 'Password           '),
    );
    expect(project.read('features/elsewhere.feature')).toBe(ELSEWHERE);
    const unused = await project.likewise(['lint', '--quiet']);
    expect(unused.output).toMatch(/login.page.json:1: warning: "Email" is remembered on \/login, but no feature/);
    await project.likewise(['lint', '--prune']);
    expect(project.names('login.page.json')).toEqual(['Help', 'Password', 'Sign in']);
  } else {
    await project.likewise(['heal', '--write', '--alias']);
    expect(project.read('features/sign-in.feature')).toBe(FEATURE);
  }
  const before = project.read('rules/remembered/login.page.json');
  const exact = await project.run(['sign-in'], { LIKEWISE_HEAL: 'fail', CI: '1' });
  expect(exact.code, exact.output).toBe(0);
  expect(project.read('rules/remembered/login.page.json')).toBe(before);
});
