// Writes the files of a project that are not there yet, and only ever adds to those that are.
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { EDITOR_STEPS_FILE, printEditorSteps } from '../../gherkin/editor-steps.js';
import { stepLibrary } from '../../gherkin/library.js';
import { CONFIG_FILE, loadConfig } from '../../project/config.js';
import { shown } from '../../project/files.js';
import { addFeaturesTo } from './playwright-config.js';
import * as templates from './templates.js';

export interface FileOutcome {
  file: string;
  outcome: 'created' | 'extended' | 'kept';
  note?: string;
}

/** In the order in which Playwright looks for them. */
const PLAYWRIGHT_CONFIGS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((type) => `playwright.config.${type}`);
const CUCUMBER_CONFIG = /^cucumber\.([cm]?[jt]s|json|ya?ml)$/;
const IGNORED = ['node_modules', 'test-results', 'playwright-report', '.features-gen', '.likewise'];

export function writeProject(folder: string, options: { cucumber?: boolean }): { root: string; files: FileOutcome[] } {
  const root = resolve(folder);
  const create = (file: string, content: string, note?: string): FileOutcome => {
    const path = join(root, file);
    if (existsSync(path)) return { file, outcome: 'kept', note };
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return { file, outcome: 'created' };
  };

  const files = [create('package.json', templates.PACKAGE), create(CONFIG_FILE, templates.SETTINGS)];
  const config = loadConfig(root);
  const features = shown(config.features, root);
  const playwrightConfig = PLAYWRIGHT_CONFIGS.find((file) => existsSync(join(root, file)));
  files.push(
    playwrightConfig ? addFeaturesTo(root, playwrightConfig) : create(PLAYWRIGHT_CONFIGS[0]!, templates.PLAYWRIGHT),
  );
  // A project that has features does not need a first one.
  if (!globSync('**/*.feature', { cwd: config.features, ignore: '**/node_modules' }).length)
    files.push(
      create(`${features}/example.feature`, templates.feature(`${features}/example.html`)),
      create(`${features}/example.html`, templates.PAGE),
      create('steps/example.ts', templates.STEPS),
    );
  if (options.cucumber) {
    const file = readdirSync(root).find((name) => CUCUMBER_CONFIG.test(name)) ?? 'cucumber.mjs';
    files.push(
      create(templates.CUCUMBER_SETUP_FILE, templates.CUCUMBER_SETUP),
      create(file, templates.cucumber(features), `make sure that "import" lists ${templates.CUCUMBER_SETUP_FILE}`),
    );
  }
  files.push(
    create(EDITOR_STEPS_FILE, printEditorSteps(stepLibrary(config))),
    create(
      '.vscode/settings.json',
      templates.editor(features),
      `make sure that "cucumber.glue" lists ${EDITOR_STEPS_FILE}`,
    ),
    ignoreOutput(root),
  );
  return { root, files };
}

function ignoreOutput(root: string): FileOutcome {
  const file = '.gitignore';
  const before = existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8') : undefined;
  const known = before?.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''));
  const added = IGNORED.filter((name) => !known?.includes(name));
  if (!added.length) return { file, outcome: 'kept' };
  const lines = [...(before && !before.endsWith('\n') ? [''] : []), ...added.map((name) => `${name}/`), ''];
  appendFileSync(join(root, file), lines.join(before?.includes('\r\n') ? '\r\n' : '\n'));
  return { file, outcome: known ? 'extended' : 'created' };
}
