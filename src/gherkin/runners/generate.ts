// Has playwright-bdd turn features into tests while Playwright loads its config, and again whenever they change.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Config } from '../../project/config.js';
import { languageOf, withoutKeyword } from '../language.js';
import { stepLibrary } from '../library.js';
import { STEPS_HINT, suggestStep } from '../suggest.js';
import { isInteractive, playwrightConfigDir, playwrightConfigPath } from './playwright-command.js';

const WATCH_INTERVAL_MS = 500;

/** `sources` are the patterns of the files that the tests are made from. `language` is that of features that name none. */
export function generateTests(sources: string[], config: Config, language?: string): void {
  // The config is loaded again by every worker, and by the generator itself.
  if (process.env.LIKEWISE_GENERATED || process.env.PLAYWRIGHT_BDD_GEN) return;
  process.env.LIKEWISE_GENERATED = '1';

  if (isInteractive()) watch(sources);
  const { status, stdout, stderr } = spawnSync(process.execPath, generator(), { encoding: 'utf8' });
  process.stderr.write(stdout + stderr);
  if (status === 0 || isInteractive()) return;
  const steps = stepLibrary(config);
  for (const text of undefinedSteps(stderr, language)) console.error(`\n${suggestStep(text, steps)}`);
  console.error(`\nThe features cannot run. ${STEPS_HINT}`);
  // An error would be shown with a stack, as if the config file were at fault.
  process.exit(1);
}

/** playwright-bdd's snippet for an undefined step quotes it with its keyword, and names its file. */
function undefinedSteps(snippets: string, language: string | undefined): string[] {
  return Array.from(snippets.matchAll(/^ *\/\/ Step: (.*)\n *\/\/ From: (.*):\d+:\d+/gm), ([, line, path]) => {
    const file = resolve(playwrightConfigDir(), path!);
    return withoutKeyword(line!, (existsSync(file) && languageOf(readFileSync(file, 'utf8'))) || language);
  });
}

function generator(): string[] {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('playwright-bdd/package.json');
  const { bin } = require(manifest) as { bin: { bddgen: string } };
  return [join(dirname(manifest), bin.bddgen), '--config', playwrightConfigPath()];
}

/** It polls, because `fs.watch` can lose a file that an editor saves by replacing it. */
function watch(sources: string[]): void {
  const stateOfSources = (): string =>
    globSync(sources, { cwd: playwrightConfigDir(), absolute: true })
      .map((file) => `${file} ${statSync(file, { throwIfNoEntry: false })?.mtimeMs}`)
      .sort()
      .join();
  let generated = stateOfSources();
  let busy = false;
  setInterval(() => {
    const state = stateOfSources();
    if (busy || state === generated) return;
    [generated, busy] = [state, true];
    execFile(process.execPath, generator(), (_, stdout, stderr) => {
      process.stderr.write(stdout + stderr);
      busy = false;
    });
  }, WATCH_INTERVAL_MS).unref();
}
