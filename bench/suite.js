// The example suite, beside the same features with steps over plain locators. Each sample is the whole command.
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withFolder } from './support/folder.js';
import { atMost, race } from './support/measure.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PLAIN = join(ROOT, 'bench', 'plain-suite');
const EXAMPLE = ['demo', 'features', 'pages', 'rules', 'steps', 'playwright.config.ts'];
const SAMPLES = Number(process.env.BENCH_SAMPLES ?? 3);
const fromHere = createRequire(import.meta.url);
const PLAYWRIGHT = fromHere.resolve('@playwright/test/cli');
const BDD_MANIFEST = fromHere.resolve('playwright-bdd/package.json');
const BDDGEN = join(dirname(BDD_MANIFEST), fromHere(BDD_MANIFEST).bin.bddgen);

export const PARTS = {
  local: () => besidePlain('the example suite, beside plain locators', ''),
  ci: () => besidePlain('the example suite on CI, where page objects learn nothing, beside plain locators', '1'),
  remember,
};

async function besidePlain(name, CI) {
  const plain = () => {
    node(PLAIN, '', BDDGEN);
    return test(PLAIN, '');
  };
  const { ours, peer } = await race(
    { ours: () => test(ROOT, CI), peer: plain },
    { expected: await plain(), prepare: () => forgetGeneratedTests(ROOT, PLAIN), samples: SAMPLES, warmUps: 0 },
  );
  return [atMost(1.1, name, ours / 1000, peer / 1000, 's')];
}

/** On a copy, since remembering writes files. The copy lies in the repository, where `likewise` resolves. */
function remember() {
  return withFolder(
    async (dir) => {
      for (const part of EXAMPLE) cpSync(join(ROOT, part), join(dir, part), { recursive: true });
      const config = JSON.parse(readFileSync(join(ROOT, 'likewise.config.json'), 'utf8'));
      const prepare = (contestant) => {
        writeFileSync(join(dir, 'likewise.config.json'), JSON.stringify({ ...config, remember: contestant === 'on' }));
        forgetGeneratedTests(dir);
      };
      const files = () => readdirSync(join(dir, 'rules'), { recursive: true }).length;
      const before = files();
      prepare('on');
      const expected = await test(dir, '');
      strictEqual(files() > before, true, 'The first run remembered nothing.');
      const run = () => test(dir, '');
      const { on, off } = await race({ on: run, off: run }, { expected, prepare, samples: SAMPLES, warmUps: 0 });
      return [atMost(1.05, 'the example suite with all remembered, beside `remember` off', on / 1000, off / 1000, 's')];
    },
    join(ROOT, 'bench'),
  );
}

/** Both sides start as on CI, with no tests generated from the features. */
function forgetGeneratedTests(...dirs) {
  for (const dir of dirs) rmSync(join(dir, '.features-gen'), { recursive: true, force: true });
}

/** How many scenarios passed. */
function test(cwd, CI) {
  return withFolder((output) => {
    const report = node(cwd, CI, PLAYWRIGHT, 'test', '--workers=1', '--reporter=json', `--output=${output}`);
    return JSON.parse(report).stats.expected;
  });
}

/** Throws if a test fails. */
function node(cwd, CI, ...args) {
  return execFileSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, CI, DEMO_RELEASE: '1' },
  });
}
