// Reads where an existing project keeps its package, its Playwright config and its tests.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { CONFIG_FILE, loadConfig } from '../../project/config.js';
import { shown } from '../../project/files.js';
import { isInstalled } from '../../project/peers.js';
import { LikewiseError } from '../../rule/error.js';

export interface Layout {
  /** Where the Playwright config is, or will be. */
  folder: string;
  /** Its file name, if there is one. */
  playwrightConfig?: string;
  /** Where Likewise's config, features and rules go. */
  root: string;
  /** The folder whose package.json gets the packages. */
  packageDir: string;
}

/** In the order in which Playwright looks for them. */
const PLAYWRIGHT_CONFIGS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((type) => `playwright.config.${type}`);
const SCRIPTS = '{js,mjs,cjs,jsx,ts,mts,cts,tsx}';

/** With no folder given, it is the working folder, or else the only one below it that has a Playwright config. */
export function readLayout(given: string | undefined): Layout {
  const folder = resolve(given ?? folderToSetUp());
  const playwrightConfig = playwrightConfigIn(folder);
  const above = packageAtOrAbove(folder);
  // A package.json of its own would change the module system of a suite, and give it a second Playwright.
  const isPartOfPackage = above && (playwrightConfig || isInstalled(folder, 'likewise') || hasScripts(folder));
  const packageDir = isPartOfPackage ? above : folder;
  return { folder, playwrightConfig, root: playwrightConfig ? rootFor(folder) : folder, packageDir };
}

export function hasScripts(folder: string): boolean {
  return filesIn(folder, `**/*.${SCRIPTS}`).length > 0;
}

/** Whether Playwright, left to search the whole folder, would load only tests that are another runner's. */
export function hasOnlyOtherTests(folder: string): boolean {
  const usesPlaywright = (file: string): boolean =>
    /['"](@playwright\/test|playwright\/test|likewise)['"]/.test(readFileSync(join(folder, file), 'utf8'));
  return (
    filesIn(folder, `**/*.{test,spec}.${SCRIPTS}`).length > 0 &&
    !filesIn(folder, `**/*.${SCRIPTS}`).some(usesPlaywright)
  );
}

export function filesIn(folder: string, pattern: string): string[] {
  return globSync(pattern, { cwd: folder, ignore: '**/node_modules' }).sort();
}

function rootFor(folder: string): string {
  const { root, dir } = loadConfig(folder);
  // A second config would hide the first, and its rules, from the tests.
  const isInUse = existsSync(join(root, CONFIG_FILE)) || filesIn(dir, '*.json').length > 0;
  // Anywhere in a workspace, npx runs commands in the workspace's own folder, so the config must be there.
  return isInUse || isWorkspace(root) ? root : folder;
}

function isWorkspace(folder: string): boolean {
  const outer = packageAtOrAbove(folder) === folder && packageAtOrAbove(dirname(folder));
  return !!outer && readFileSync(join(outer, 'package.json'), 'utf8').includes('"workspaces"');
}

function folderToSetUp(): string {
  if (playwrightConfigIn('.') || !packageAtOrAbove(process.cwd())) return '.';
  const folders = [...new Set(filesIn('.', `**/{${PLAYWRIGHT_CONFIGS.join()}}`).map((file) => shown(dirname(file))))];
  if (folders.length < 2) return folders[0] ?? '.';
  throw new LikewiseError(
    [
      'Several folders have a Playwright config. Name the one to set up, or "." for a new suite here:',
      ...folders.map((folder) => `likewise init ${/\s/.test(folder) ? JSON.stringify(folder) : folder}`),
    ].join('\n  '),
  );
}

function playwrightConfigIn(folder: string): string | undefined {
  return PLAYWRIGHT_CONFIGS.find((file) => existsSync(join(folder, file)));
}

function packageAtOrAbove(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageAtOrAbove(dirname(folder));
}
