// Runs the core tests on what Likewise supports beside its locked versions: `npm run test:supported [-- NAME...]`.
// Each run gets a copy of the repository in a temporary folder, with its own packages.
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';

const { dependencies, devDependencies, peerDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

const EXIT_INTERRUPTED = 130;

/** Finding, learning, healing and steps, with no runner. */
const CORE = [
  'test/engine',
  'test/unruly-pages',
  'test/captions/',
  'test/scopes/',
  'test/screen/',
  'test/learning/element',
  'test/learning/list',
  'test/healing/elements',
  'test/healing/lists',
  'test/widgets/plain',
];

const RUNS = {
  firefox: {
    // Later versions send a command that Firefox ESR 153 does not know.
    packages: { '@playwright/test': '~1.64.0' },
    env: { TEST_BROWSER: 'firefox' },
    // In Firefox each click scrolls, so it never lands on this page, which redraws all its rows at each scroll.
    tests: [...CORE, 'test/firefox', '--testNamePattern=^(?!a virtual table is scrolled)'],
  },
  'oldest-playwright': {
    packages: { '@playwright/test': /[\d.]+/.exec(peerDependencies['@playwright/test'])[0] },
    tests: [
      ...CORE,
      'test/remembering/healing',
      'test/page-objects/',
      'test/reporting/citizen',
      'test/gherkin/runners',
    ],
  },
  'newest-cucumber': {
    packages: { '@cucumber/cucumber': peerDependencies['@cucumber/cucumber'].split(' || ').at(-1), node: '24' },
    tests: [
      'test/gherkin/runners',
      'test/gherkin/undefined-steps',
      'test/reporting/cucumber',
      'test/remembering/runners',
    ],
  },
};

const names = process.argv.slice(2).filter((argument) => !argument.startsWith('-'));
const vitestFlags = process.argv.slice(2).filter((argument) => argument.startsWith('-'));
const unknown = names.find((name) => !Object.hasOwn(RUNS, name));
if (unknown) {
  console.error(`There is no run named "${unknown}". Choose from: ${Object.keys(RUNS).join(', ')}.`);
  process.exit(2);
}

const temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'likewise-supported-')));
process.on('exit', () => fs.rmSync(temporary, { recursive: true, force: true }));
// Ctrl+C would otherwise end the process without that handler.
process.on('SIGINT', () => process.exit(EXIT_INTERRUPTED));

const outcomes = (names.length ? names : Object.keys(RUNS)).map((name) => {
  console.log(`\n${name}: ${JSON.stringify(RUNS[name].packages)}`);
  const dir = fs.mkdtempSync(join(temporary, name));
  return { name, passed: install(dir, RUNS[name].packages) && test(dir, RUNS[name]) };
});
for (const { name, passed } of outcomes) console.log(`${passed ? 'passed' : 'FAILED'}  ${name}`);
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;

function install(dir, packages) {
  // What a user would have is installed, so that each package resolves its peers there.
  const peers = ['@playwright/test', 'playwright-bdd', '@cucumber/cucumber'].map((name) => [
    name,
    devDependencies[name],
  ]);
  const manifest = { dependencies: { ...dependencies, ...Object.fromEntries(peers), ...packages } };
  fs.writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest));
  if (!succeeds('npm install --no-audit --no-fund --loglevel=error', [], { cwd: dir, shell: true })) return false;
  // The tools of the tests are the repository's.
  for (const path of globSync(['node_modules/[!@.]*', 'node_modules/@*/*'], { onlyDirectories: true }))
    if (!fs.existsSync(join(dir, path))) {
      fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
      fs.symlinkSync(resolve(path), resolve(dir, path), 'junction');
    }
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    encoding: 'utf8',
  });
  for (const file of ['dist', ...files.split('\0')].filter((path) => fs.existsSync(path)))
    fs.cpSync(file, join(dir, file), { recursive: true });
  return true;
}

function test(dir, { packages, tests, env }) {
  const node = packages.node ? join(dir, 'node_modules/node/bin/node') : process.execPath;
  const vitest = [join(dir, 'node_modules/vitest/vitest.mjs'), 'run', ...vitestFlags, ...tests];
  return succeeds(node, vitest, { cwd: dir, env: { ...process.env, ...env } });
}

function succeeds(command, args, options) {
  const { status, signal } = spawnSync(command, args, { ...options, stdio: 'inherit' });
  if (signal || status === EXIT_INTERRUPTED) process.exit(EXIT_INTERRUPTED);
  return status === 0;
}
