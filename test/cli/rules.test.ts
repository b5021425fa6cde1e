import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createProject, repository } from '../support/project.js';
import { serve } from './site.js';

const element = (name, selectors, rest = {}) => ({ version: 1, name, kind: 'element', selectors, ...rest });
const RULES = {
  'rules/sign-in.json': element('Sign in', [[{ tag: 'button', text: 'Sign in' }]], {
    aliases: ['Log in'],
    ignored: { id: 'generated' },
  }),
  'rules/delete.json': element('Delete {name}', [[{ tag: 'button', attrs: { title: { hole: 'name' } } }]]),
  'rules/banner.json': element('Banner', [[{ tag: 'div', nth: 2 }]]),
  'rules/results.json': { ...element('results', [[{ classes: ['row'] }]]), kind: 'list' },
};
const USES = {
  'features/a.feature': `Feature: A
  Scenario Outline: B
    When I click "<button>"
    And I click "Delete {{who}}"
    Examples:
      | button  |
      | Sign in |
      | Sing in |
      | Sign up |
`,
  'pages/a.page.ts': `import { PageObject } from 'likewise';
export class A extends PageObject {
  signIn = this.element('Sign in');
  results = this.list('results');
  links = this.list('links', (page) => page.getByText('Banner'));
  gone = this.rules.locator(this.page, 'Checkout');
}`,
};
const json = async (project, ...args) => JSON.parse((await project.run('likewise', [...args, '--json'])).stdout);

test('list prints names, kinds, files and aliases', async () => {
  const project = createProject(RULES);
  expect((await project.run('likewise', ['list'])).stdout).toMatch(/^Sign in +element +rules\/sign-in.json +Log in$/m);
  expect(await json(project, 'list', '--kind', 'list')).toEqual([
    { name: 'results', kind: 'list', aliases: [], file: 'rules/results.json' },
  ]);
});

test('lint finds unknown names, also in outlines, unused rules and positions', async () => {
  const project = createProject({
    ...RULES,
    ...USES,
    'features/broken.feature': 'Feature: A\n Scenario: B\n  When x\n  oops\n',
  });
  const { code, stdout } = await project.run('likewise', ['lint', '--json']);
  expect(JSON.parse(stdout).map(({ level, check, file, line, name }) => [level, check, file, line, name])).toEqual([
    ['error', 'unreadable', 'features/broken.feature', 4, undefined],
    ['error', 'misspelt-rule', 'features/a.feature', 3, 'Sing in'],
    ['note', 'no-rule', 'features/a.feature', 3, 'Sign up'],
    ['error', 'unknown-rule', 'pages/a.page.ts', 6, 'Checkout'],
    ['warning', 'unused-rule', 'rules/banner.json', undefined, 'Banner'],
    ['warning', 'position', 'rules/banner.json', undefined, 'Banner'],
  ]);
  expect(code).toBe(1);
});

test('lint fails on warnings only when it is strict', async () => {
  const project = createProject(RULES);
  expect((await project.run('likewise', ['lint'])).code).toBe(0);
  expect((await project.run('likewise', ['lint', '--strict'])).code).toBe(1);
});

test('lint passes on this repository', async () => {
  const main = join(repository, 'dist/esm/cli/main.js');
  const { stdout } = await promisify(execFile)(process.execPath, [main, 'lint', '--strict'], { cwd: repository });
  expect(stdout).not.toMatch(/^test\//m);
});

test('lint does not check unit tests, fixtures and other projects, unless it is given their paths', async () => {
  const unknown = "rules.locator(page, 'Nowhere');";
  const project = createProject({
    'rules/results.json': RULES['rules/results.json'],
    'unit/a.test.ts': `import { test } from 'vitest';\n${unknown} rules.locator(page, 'results');`,
    'unit/b.test.ts': `import { test } from 'vitest';\nimport { openRules } from 'likewise';\n${unknown}`,
    'unit/fixtures/broken.feature': 'oops',
    'fixtures/shop.ts': unknown,
    'admin (old)/likewise.config.json': {},
    'admin (old)/pages/a.ts': unknown,
  });
  const files = async (...paths) => (await json(project, 'lint', ...paths)).map(({ file }) => file);
  expect(await files()).toEqual(['fixtures/shop.ts', 'unit/b.test.ts']);
  expect(await files('unit/a.test.ts', 'admin (old)')).toEqual(['unit/a.test.ts', 'admin (old)/pages/a.ts']);
});

test('lint knows the rules that scraping steps read, and those that steps and code learn', async () => {
  const project = createProject({
    'rules/results.json': RULES['rules/results.json'],
    'features/a.feature': `Feature: A
      Scenario: B
        Given I learn "ISBN" from the value "1"
        Then extracting "ISBN" should give "1"
        And extracting "results" should give 2 records
        And extracting "books" should give nothing`,
    'a.ts': "rules.learn('Edit {name}', lesson); rules.locator(page, 'Edit Ada');",
  });
  expect(await json(project, 'lint')).toMatchObject([{ check: 'unknown-rule', name: 'books' }]);
});

test('rename moves the file and tells where the old name is still used', async () => {
  const project = createProject({ ...RULES, ...USES });
  expect((await json(project, 'rename', 'Sign in', '../Enter')).stillUsed).toEqual([
    { file: 'features/a.feature', line: 3, name: 'Sign in' },
    { file: 'pages/a.page.ts', line: 3, name: 'Sign in' },
  ]);
  expect(project.exists('rules/sign-in.json')).toBe(false);
  expect(JSON.parse(project.read('rules/enter.json'))).toMatchObject({ name: '../Enter', aliases: ['Log in'] });
  expect((await json(project, 'rename', 'results', 'hits', '--keep-alias')).stillUsed).toEqual([]);
});

test('rename and remove refuse what would lose a rule', async () => {
  const project = createProject({ ...RULES, ...USES });
  for (const [args, message] of [
    [['rename', 'Banner', 'log in'], 'already means the rule "Sign in"'],
    [['rename', 'Delete {name}', 'Remove'], 'holes of the old one: {name}'],
    [['remove', 'Delete Ada'], 'stands for the rule "Delete {name}"'],
    [['remove', 'Banner', 'resluts'], 'The nearest names: "results"'],
  ])
    expect(await project.run('likewise', args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(await json(project, 'list')).toHaveLength(4);
  expect(await json(project, 'remove', 'results')).toMatchObject({ stillUsed: [{ file: 'pages/a.page.ts', line: 4 }] });
  expect(project.exists('rules/results.json')).toBe(false);
});

test('explain says what a rule relies on, what it ignored, and what it matches now', async () => {
  const project = createProject(RULES);
  const url = await serve();
  const { code, stdout } = await project.run('likewise', ['explain', 'Log in', url]);
  expect(stdout).toContain('a <button> whose text is "Sign in"');
  expect(stdout).toContain('its id attribute: made up by a tool');
  expect(stdout).toContain('it matches 1:\n  - <button>Sign in</button>');
  expect(code).toBe(0);
  const missed = await project.run('likewise', ['explain', 'Sign in', `${url}/help.html`]);
  expect(missed).toMatchObject({ code: 1, stdout: expect.stringContaining('it matches nothing') });
});

test.each(['module', 'commonjs'])('with generated types a typo fails to compile in a %s project', async (type) => {
  const project = createProject({
    ...RULES,
    'rules/odd.json': element('`${a}` \\ "{b}"', [[{ text: { hole: 'b' } }]]),
    'package.json': { type },
    'tsconfig.json': {
      compilerOptions: { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: [] },
    },
    'a.ts': `import { test } from 'likewise';
test('a', ({ page, rules }) => {
  for (const name of ['Sign in', 'Log in', 'Delete Ada', 'Delete {name}', '\`\${a}\` \\\\ "x"'] as const) rules.locator(page, name);
  rules.locator(page, 'Sing in');
});`,
  });
  expect((await project.run('tsc')).output).toBe('');
  // The second run overwrites the first one's file without being forced to.
  for (let run = 0; run < 2; run++)
    expect((await project.run('likewise', ['export', '-f', 'types', '-o', 'names.d.ts'])).code).toBe(0);
  expect((await project.run('tsc')).output.match(/^\S.*/gm)).toEqual([
    expect.stringMatching(/^a\.ts\(4,23\).*Sing in/),
  ]);
});
