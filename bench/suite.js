// The example suite, beside the same features with steps over plain locators. Each sample is the whole command.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withFolder } from './support/folder.js';
import { atMost, race } from './support/measure.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PLAIN = join(ROOT, 'bench', 'plain-suite');
const fromHere = createRequire(import.meta.url);
const PLAYWRIGHT = fromHere.resolve('@playwright/test/cli');
const BDD_MANIFEST = fromHere.resolve('playwright-bdd/package.json');
const BDDGEN = join(dirname(BDD_MANIFEST), fromHere(BDD_MANIFEST).bin.bddgen);

export function run() {
  return withFolder(async (output) => {
    const test = (cwd, CI) => {
      const report = node(cwd, CI, PLAYWRIGHT, 'test', '--workers=1', '--reporter=json', `--output=${output}`);
      return JSON.parse(report).stats.expected;
    };
    const plain = () => {
      node(PLAIN, '', BDDGEN);
      return test(PLAIN, '');
    };
    const scenarios = plain();
    const { own, onCi, peer } = await race(
      { own: () => test(ROOT, ''), peer: plain, onCi: () => test(ROOT, '1') },
      { expected: scenarios, prepare: forgetGeneratedTests, samples: 5, warmUps: 0 },
    );
    const row = (name, ours) => atMost(1.1, name, ours / 1000, peer / 1000, 's');
    return [
      row(`the example suite, ${scenarios} scenarios, beside plain locators`, own),
      row('the same on CI, where page objects learn nothing', onCi),
    ];
  });
}

/** Both sides start as on CI, with no tests generated from the features. */
function forgetGeneratedTests() {
  for (const dir of [ROOT, PLAIN]) rmSync(join(dir, '.features-gen'), { recursive: true, force: true });
}

/** Throws if a test fails. */
function node(cwd, CI, ...args) {
  return execFileSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, CI, DEMO_RELEASE: '1' },
  });
}
