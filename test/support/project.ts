import { spawn, type ChildProcess } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { globSync } from 'tinyglobby';
import { onTestFinished } from 'vitest';
import { findBrowser } from '../../src/playwright/browser.js';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

const COMMANDS = {
  likewise: 'likewise/dist/esm/cli/main.js',
  playwright: '@playwright/test/cli.js',
  'cucumber-js': '@cucumber/cucumber/bin/cucumber.js',
  tsc: 'typescript/bin/tsc',
};

/**
 * A user's project in a temporary folder, with the built `likewise` and all our dependencies installed.
 * Call it inside a test, whose end removes it. Files are given by path; an object is written as JSON.
 */
export function createProject(files: Record<string, string | object> = {}) {
  const project = openProject(files);
  onTestFinished(project.close);
  return project;
}

/**
 * A project with a site of its own and a Playwright config for it, for several tests. The caller closes it.
 * `pages` maps paths to HTML, and may be changed between runs.
 */
export async function openSiteProject(files, pages, config = {}) {
  const server = createServer((request, response) => {
    const html = pages[request.url.split('?')[0]];
    response.writeHead(html ? 200 : 404, { 'content-type': 'text/html' }).end(`<!doctype html>${html ?? 'Not found'}`);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const baseURL = `http://127.0.0.1:${server.address().port}`;
  const use = { baseURL, launchOptions: { executablePath: findBrowser({ headless: true }) }, ...config.use };
  const settings = { timeout: 60_000, expect: { timeout: 20_000 }, workers: 1, reporter: 'list', ...config, use };
  const project = openProject({ 'playwright.config.js': `export default ${JSON.stringify(settings)};`, ...files });
  return {
    ...project,
    baseURL,
    playwright: (args, env) => project.run('playwright', args, env),
    likewise: (args, env) => project.run('likewise', args, env),
    close() {
      server.close();
      project.close();
    },
  };
}

function openProject(files: Record<string, string | object>) {
  const dir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'likewise-')));
  const children: ChildProcess[] = [];
  install(join(dir, 'node_modules'));

  const project = {
    dir,
    path: (file: string) => join(dir, file),
    exists: (file: string) => fs.existsSync(join(dir, file)),
    read: (file: string) => fs.readFileSync(join(dir, file), 'utf8'),
    write(file: string, content: string | object) {
      fs.mkdirSync(dirname(join(dir, file)), { recursive: true });
      fs.writeFileSync(join(dir, file), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    },
    /** Starts what `npx COMMAND` would. The caller ends it. */
    start(command: keyof typeof COMMANDS, args: string[] = [], env: Record<string, string | undefined> = {}) {
      const inherited = { ...process.env, CI: undefined, LIKEWISE_HEAL: undefined, NO_COLOR: undefined };
      const hasTypeScript =
        args[0] === 'init' || globSync('**/*.{ts,mts,tsx}', { cwd: dir, ignore: '**/node_modules' }).length > 0;
      const faster = {
        LIKEWISE_BROWSER: findBrowser({ headless: true }),
        // Playwright's loader takes almost half the time of a short run, and only TypeScript needs it.
        PW_DISABLE_TS_ESM: hasTypeScript ? '' : '1',
      };
      return spawn(process.execPath, [join(dir, 'node_modules', COMMANDS[command]), ...args], {
        cwd: dir,
        env: { ...inherited, ...faster, ...env },
        stdio: ['ignore', 'pipe', 'pipe'],
      });
    },
    /** Runs what `npx COMMAND` would, outside CI unless `env` says otherwise. `output` is both streams. */
    run(command: keyof typeof COMMANDS, args: string[] = [], env: Record<string, string | undefined> = {}) {
      const child = project.start(command, args, env);
      children.push(child);
      const text = { stdout: '', stderr: '' };
      child.stdout.setEncoding('utf8').on('data', (chunk) => (text.stdout += chunk));
      child.stderr.setEncoding('utf8').on('data', (chunk) => (text.stderr += chunk));
      return new Promise<{ code: number | null; stdout: string; stderr: string; output: string }>((resolve, reject) => {
        child.on('error', reject).on('close', (code) => {
          const [stdout, stderr] = [stripVTControlCharacters(text.stdout), stripVTControlCharacters(text.stderr)];
          resolve({ code, stdout, stderr, output: stdout + stderr });
        });
      });
    },
    close: () => {
      for (const child of children) child.kill('SIGINT');
      fs.rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  for (const [file, content] of Object.entries({ 'package.json': { private: true, type: 'module' }, ...files }))
    project.write(file, content);
  return project;
}

function install(modules: string) {
  // Not a symbolic link, since Playwright compiles whatever one leads to outside node_modules.
  mirror(join(repository, 'dist'), join(modules, 'likewise/dist'));
  fs.copyFileSync(join(repository, 'package.json'), join(modules, 'likewise/package.json'));
  for (const name of fs.readdirSync(join(repository, 'node_modules')))
    if (!name.startsWith('.') && name !== 'likewise')
      fs.symlinkSync(join(repository, 'node_modules', name), join(modules, name), 'junction');
}

/** Gives a folder hard links to the files of another, which is several times as fast as a copy. */
function mirror(source: string, target: string) {
  fs.mkdirSync(target, { recursive: true });
  if (fs.statSync(source).dev !== fs.statSync(target).dev) return fs.cpSync(source, target, { recursive: true });
  for (const entry of fs.readdirSync(source, { withFileTypes: true }))
    (entry.isDirectory() ? mirror : fs.linkSync)(join(source, entry.name), join(target, entry.name));
}
