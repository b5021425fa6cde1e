// Writes the files of a project that are not there yet, and only ever adds to those that are.
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EDITOR_STEPS_FILE, printEditorSteps } from '../../gherkin/editor-steps.js';
import { stepLibrary } from '../../gherkin/library.js';
import { CONFIG_FILE, loadConfig } from '../../project/config.js';
import { shown } from '../../project/files.js';
import { filesIn, hasOnlyOtherTests, hasScripts, type Layout } from './layout.js';
import * as templates from './templates.js';

export interface FileOutcome {
  file: string;
  outcome: 'created' | 'extended' | 'kept';
  note?: string;
}

/** Where playwright-bdd writes the tests. */
export const GENERATED_DIR = '.features-gen';

const CUCUMBER_CONFIG = /^cucumber\.([cm]?[jt]s|json|ya?ml)$/;
const IGNORED = ['node_modules', 'test-results', 'playwright-report', GENERATED_DIR, '.likewise'];

/** Files are named from `root`. An existing Playwright config is left to `addFeaturesTo`. */
export function writeProject(layout: Layout, options: { cucumber?: boolean }): FileOutcome[] {
  const { root, packageDir, playwrightConfig } = layout;
  const create = (file: string, content: string, note?: string): FileOutcome => {
    const path = join(root, file);
    if (existsSync(path)) return { file, outcome: 'kept', note };
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return { file, outcome: 'created' };
  };

  const manifest = shown(join(packageDir, 'package.json'), root);
  // Scripts that no package.json is above are CommonJS, and must stay so.
  const isModule = !existsSync(join(root, manifest)) && !hasScripts(root);
  const files = [create(manifest, templates.manifest(isModule)), create(CONFIG_FILE, templates.SETTINGS)];
  const config = loadConfig(root);
  const features = shown(config.features, root);
  const hasSupportCode = filesIn(config.features, templates.CUCUMBER_SUPPORT).length > 0;
  if (!playwrightConfig) files.push(create('playwright.config.ts', templates.playwright(hasOnlyOtherTests(root))));
  // A project that has features does not need a first one.
  if (!filesIn(config.features, '**/*.feature').length)
    files.push(
      create(`${features}/example.feature`, templates.feature(`${features}/example.html`)),
      create(`${features}/example.html`, templates.PAGE),
      create('steps/example.ts', templates.STEPS),
    );
  if (options.cucumber) {
    const file = readdirSync(root).find((name) => CUCUMBER_CONFIG.test(name)) ?? 'cucumber.mjs';
    const note = `make sure that "import" lists ${templates.CUCUMBER_SETUP_FILE}`;
    files.push(
      create(templates.CUCUMBER_SETUP_FILE, templates.CUCUMBER_SETUP),
      create(file, templates.cucumber(features, hasSupportCode), note),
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
  return files;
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
