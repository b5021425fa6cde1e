import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { createProject } from './support/project.js';

// A process of its own, because Playwright reads its folder of browsers as it loads. Empty files stand for browsers.
const SCRIPT = `
  import { mkdirSync, writeFileSync } from 'node:fs';
  import { dirname, resolve } from 'node:path';
  import { chromium } from '@playwright/test';
  import { executableFor, findBrowser } from './node_modules/likewise/dist/esm/playwright/browser.js';
  const own = chromium.executablePath();
  const files = {
    full: resolve('bin/chromium'),
    shell: resolve('bin/chromium-headless-shell'),
    own,
    'own shell': resolve(own.replace(/(-\\d+)[\\\\/]chrome-.*/, '_headless_shell$1/any/chrome-headless-shell')),
    named: process.execPath,
  };
  const nameOf = (path) => Object.keys(files).find((name) => files[name] === path) ?? 'none';
  const choices = () =>
    [findBrowser(), findBrowser({ headless: true }), ...[{ headless: false }, {}].map((choice) => executableFor(choice).executablePath)].map(nameOf);
  const found = { nothing: choices() };
  for (const name of ['full', 'shell', 'own', 'own shell']) {
    mkdirSync(dirname(files[name]), { recursive: true });
    writeFileSync(files[name], '');
    found[name] = choices();
  }
  process.env.PWDEBUG = '1';
  found.inspector = choices();
  process.env.LIKEWISE_BROWSER = files.named;
  found.named = choices();
  process.env.LIKEWISE_BROWSER = 'chromium';
  found['named on PATH'] = choices();
  console.log(JSON.stringify(found));`;

test('as browsers are installed one by one, only a headless run takes a headless shell', () => {
  const project = createProject({ 'find.js': SCRIPT });
  const env = { PATH: project.path('bin'), PLAYWRIGHT_BROWSERS_PATH: project.path('browsers') };
  const output = execFileSync(process.execPath, ['find.js'], { cwd: project.dir, env, encoding: 'utf8' });
  // What is found headed and headless, and then what Playwright has to be told of each.
  expect(JSON.parse(output)).toEqual({
    nothing: ['none', 'none', 'none', 'none'],
    full: ['full', 'full', 'full', 'full'],
    shell: ['full', 'shell', 'full', 'shell'],
    own: ['own', 'own', 'none', 'own'],
    'own shell': ['own', 'own shell', 'none', 'none'],
    inspector: ['own', 'own', 'none', 'own'],
    named: ['named', 'named', 'named', 'named'],
    'named on PATH': ['full', 'full', 'full', 'full'],
  });
});
