// `likewise init` in projects that already have tests, which must go on as they were.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLayout } from '../../src/codegen/init/layout.js';
import { writeProject } from '../../src/codegen/init/project.js';
import { createProject } from '../support/project.js';

const COMMONJS_SPEC = "require('@playwright/test').test(`old in ${require('path').basename(__dirname)}`, () => {});";
const MODULE_SPEC = "import { test } from '@playwright/test'; test(`old ${import.meta.url.length}`, () => {});";

const list = async (project, config) => (await project.run('playwright', ['test', '--list', '-c', config])).output;

test.for([
  ['commonjs', 'e2e/playwright.config.ts', 'export default { name: __dirname && "own" };', COMMONJS_SPEC],
  ['module', 'e2e/playwright.config.cjs', 'module.exports = { respectGitIgnore: true };', MODULE_SPEC],
])('in a %s package, init finds %s and adds the features to its suite', async ([type, file, config, spec]) => {
  const project = createProject({ 'package.json': { type }, [file]: config, 'e2e/old.spec.js': spec });
  expect((await project.run('likewise', ['init'])).stdout).toContain(`extended ${file}`);
  expect(['e2e/package.json', 'playwright.config.ts'].filter(project.exists)).toEqual([]);
  expect(await list(project, 'e2e')).toMatch(/old.*Total: 3 tests/s);
});

test('in a monorepo, init asks which suite, and sets up only that one', async () => {
  const project = createProject({
    'package.json': { workspaces: ['apps/*'] },
    'apps/admin/package.json': {},
    'apps/admin/playwright.config.js': 'module.exports = {};',
    'apps/shop/package.json': { type: 'module' },
    'apps/shop/e2e/playwright.config.js': 'export default {};',
  });
  const { code, stderr } = await project.run('likewise', ['init']);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/likewise init apps\/admin\n.*init apps\/shop\/e2e/)]);
  expect(project.exists('likewise.config.json')).toBe(false);
  expect(readLayout(project.path('apps/shop/e2e'))).toMatchObject({
    folder: project.path('apps/shop/e2e'),
    root: project.path('apps/shop'),
    packageDir: project.path('apps/shop'),
  });
});

test('a Likewise config above the Playwright config stays the only one', () => {
  const project = createProject({ 'likewise.config.json': {}, 'e2e/playwright.config.js': 'export default {};' });
  writeProject(readLayout(project.path('e2e')), {});
  expect(['e2e/likewise.config.json', 'features/example.feature'].map(project.exists)).toEqual([false, true]);
});

test('features of a cucumber-js suite keep their steps, and do not stop the Playwright suite', async () => {
  const project = createProject({
    'package.json': {},
    'playwright.config.js': 'module.exports = {};',
    'tests/old.spec.js': COMMONJS_SPEC,
    'features/old.feature': 'Feature: Old\n Scenario: Old\n  Given the shop is open\n  When I reload the page',
    'features/support/steps.js': "require('@cucumber/cucumber').Given('the shop is open', () => {});",
  });
  const { stdout } = await project.run('likewise', ['init', '--cucumber']);
  expect(stdout).toMatch(/kept +playwright.config.js: .* no longer load.*\n +No step matches: the shop is open/);
  expect(project.read('playwright.config.js')).toBe('module.exports = {};');
  const { output } = await project.run('cucumber-js', ['--dry-run']);
  expect(output).toContain('2 steps (2 skipped)');
});

test("a new config leaves another runner's tests alone", async () => {
  const project = createProject({ 'src/sum.test.js': "describe('sum', () => {});" });
  writeProject(readLayout(project.dir), {});
  expect(await list(project, '.')).toContain('Total: 2 tests');
});

test('scripts without a package.json stay CommonJS', () => {
  const project = createProject({ 'tool.js': 'console.log(typeof require);' });
  rmSync(project.path('package.json'));
  expect(writeProject(readLayout(project.dir), {})).toContainEqual({ file: 'package.json', outcome: 'created' });
  expect(spawnSync(process.execPath, [project.path('tool.js')], { encoding: 'utf8' }).stdout).toBe('function\n');
});
