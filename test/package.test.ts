// The package as npm packs it, with nothing beside it but what package.json declares.
import { execSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { repository } from './support/project.js';

const manifest = JSON.parse(fs.readFileSync(join(repository, 'package.json'), 'utf8'));
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `likewise${path.slice(1)}`);
const NEEDS_PEER = { 'likewise/bdd': 'playwright-bdd', 'likewise/cucumber': '@cucumber/cucumber' };
const optionalPeers = Object.keys(manifest.peerDependenciesMeta);
const required = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => !optionalPeers.includes(name),
);

const dir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'likewise-package-')));
afterAll(() => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));

beforeAll(() => {
  const source = join(dir, 'source');
  for (const part of ['.gitignore', 'LICENSE', 'dist', 'docs'])
    fs.cpSync(join(repository, part), join(source, part), { recursive: true });
  // npm runs `prepare` even with --ignore-scripts, and other tests are using dist/.
  fs.writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execSync('npm pack --silent --offline', { cwd: source, encoding: 'utf8' }).trim();
  execSync(`tar -xzf ${tarball}`, { cwd: source });
});

/** A project with the unpacked tarball and links to these packages. */
function install(name, packages, files) {
  const root = join(dir, name);
  fs.cpSync(join(dir, 'source/package'), join(root, 'node_modules/likewise'), { recursive: true });
  for (const linked of packages) {
    fs.mkdirSync(dirname(join(root, 'node_modules', linked)), { recursive: true });
    fs.symlinkSync(join(repository, 'node_modules', linked), join(root, 'node_modules', linked), 'junction');
  }
  for (const [file, text] of Object.entries({ 'package.json': '{}', ...files }))
    fs.writeFileSync(join(root, file), text);
  return (...args) => {
    const env = { ...process.env, CI: undefined, NODE_PATH: undefined, NO_COLOR: undefined };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, env, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  };
}

/** A script that prints, for each entry point, the names that it exports or why it does not load. */
const loader = (load) => `(async () => {
  const loaded = {};
  for (const entry of ${JSON.stringify(entries)})
    try { loaded[entry] = Object.keys(await ${load}(entry)).sort(); } catch (error) { loaded[entry] = error.message; }
  console.log(JSON.stringify(loaded));
})();`;
const LOADERS = { 'load.mjs': loader('import'), 'load.cjs': loader('require') };
// Node 20 before 20.19 cannot require an ES module, so no dependency may count on that.
const OLD_REQUIRE = process.features.require_module ? ['--no-experimental-require-module'] : [];

const FIRST_TEST = `
test.use({ launchOptions: { executablePath: findBrowser({ headless: true }) } });
test('first', async ({ page, rules }) => {
  await page.setContent('<div>Name</div><input><button onclick="this.textContent = 7">Go</button>');
  await rules.learn('Go', { kind: 'element', examples: [page.locator('button')] });
  await rules.field(page, 'Name').fill('Ada');
  await rules.locator(page, 'Go').click();
  await expect(page.locator('button')).toHaveText('7');
});`;

test('the declared dependencies are those that the built code imports', () => {
  const dist = join(dir, 'source/package/dist/esm');
  const imported = fs
    .readdirSync(dist, { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) => [
      ...fs
        .readFileSync(join(dist, file), 'utf8')
        .matchAll(/(?:from |import\(|requirePeer\()"(?!node:|likewise)((?:@[\w-]+\/)?\w[\w-]*)/g),
    ]);
  expect(new Set(imported.map(([, name]) => name))).toEqual(new Set([...required, ...optionalPeers]));
});

describe('with only Playwright beside it', () => {
  let node;
  beforeAll(() => {
    node = install('bare', required, {
      ...LOADERS,
      'a.spec.mjs': `import { expect, findBrowser, test } from 'likewise';${FIRST_TEST}`,
      'b.spec.cjs': `const { expect, findBrowser, test } = require('likewise');${FIRST_TEST}`,
    });
  });

  test.for(Object.keys(LOADERS))('%s loads each entry point, or names the peer to install', (script) => {
    expect(JSON.parse(node(...OLD_REQUIRE, script).output)).toEqual(
      Object.fromEntries(
        entries.map((entry) => [
          entry,
          NEEDS_PEER[entry] ? expect.stringContaining(`npm install -D ${NEEDS_PEER[entry]}@`) : expect.any(Array),
        ]),
      ),
    );
  });

  test('a first test passes in ESM and in CommonJS, and the command lists its rule', () => {
    const run = node('node_modules/@playwright/test/cli.js', 'test', '--workers=1', '--timeout=60000');
    expect(run).toEqual({ status: 0, output: expect.stringContaining('2 passed') });
    const bin = join('node_modules/likewise', manifest.bin.likewise);
    expect(node(bin, 'list')).toEqual({ status: 0, output: expect.stringContaining('Go') });
    expect(node(bin, '--help')).toEqual({ status: 0, output: expect.stringContaining('record') });
    expect(node(bin, 'work', '--queue', 'redis://127.0.0.1:1')).toEqual({
      status: 1,
      output: expect.stringMatching(/A queue needs bullmq.*npm install -D bullmq@\d+ ioredis@\d+/),
    });
  });
});

describe('with the optional peers', () => {
  const uses = entries.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n');
  let node;
  beforeAll(() => {
    node = install('full', [...required, ...optionalPeers, '@types/node'], {
      ...LOADERS,
      'uses.mts': uses,
      'uses.cts': uses,
      // Cucumber takes steps only while it starts, so it has to be the one that loads them.
      'steps.cjs': "require('likewise/cucumber');",
      'steps.mjs': "import 'likewise/cucumber';",
      'open.feature': 'Feature: F\nScenario: S\nGiven I open "/"',
    });
  });

  test('ESM and CommonJS export the same names', () => {
    const [esm, cjs] = Object.keys(LOADERS).map((script) => JSON.parse(node(...OLD_REQUIRE, script).output));
    for (const entry of entries.filter((name) => name !== 'likewise/cucumber')) {
      expect(esm[entry], entry).toEqual(expect.arrayContaining([expect.any(String)]));
      expect(cjs[entry], entry).toEqual(esm[entry]);
    }
  });

  test.for([
    ['--import', 'steps.mjs'],
    ['--require', 'steps.cjs'],
  ])('cucumber-js gets the steps with %s', (flags) => {
    const run = node('node_modules/@cucumber/cucumber/bin/cucumber.js', '--dry-run', ...flags, 'open.feature');
    expect(run).toEqual({ status: 0, output: expect.stringContaining('1 scenario (1 skipped)') });
  });

  test.for([
    ['--module', 'nodenext'],
    ['--module', 'preserve', '--moduleResolution', 'bundler'],
  ])('the types hold with %s %s', (flags) => {
    const tsc = join(repository, 'node_modules/typescript/bin/tsc');
    const { output } = node(
      tsc,
      '--noEmit',
      // Each thread would check the same declarations again.
      '--singleThreaded',
      '--skipDefaultLibCheck',
      '--strict',
      '--types',
      'node',
      '--listFiles',
      ...flags,
      'uses.mts',
      'uses.cts',
    );
    expect(output).toContain('likewise/dist/esm/entries/index.d.ts');
    expect(output).toContain('likewise/dist/cjs/entries/index.d.ts');
    // Faults in other packages' declarations are theirs.
    expect(output.match(/^(uses\.|node_modules\/likewise\/|error).*TS\d+.*/gm)).toBeNull();
  });
});
