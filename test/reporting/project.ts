// A miniature user project in a temporary folder, with Likewise installed and a site of its own.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { findBrowser } from '../../src/index.js';

const REPOSITORY = resolve(import.meta.dirname, '../..');

/** `pages` maps paths to HTML, and may be changed between runs. */
export async function makeProject(files, pages, config = {}) {
  const root = mkdtempSync(join(tmpdir(), 'likewise-project-'));
  const server = createServer((request, response) => {
    const html = pages[request.url.split('?')[0]];
    response.writeHead(html ? 200 : 404, { 'content-type': 'text/html' }).end(`<!doctype html>${html ?? 'Not found'}`);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const baseURL = `http://127.0.0.1:${server.address().port}`;

  const write = (file, text) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  const use = { baseURL, launchOptions: { executablePath: findBrowser() }, ...config.use };
  const settings = { timeout: 60_000, expect: { timeout: 20_000 }, workers: 1, reporter: 'list', ...config, use };
  write('package.json', '{ "type": "module" }');
  write('playwright.config.js', `export default ${JSON.stringify(settings)};`);
  for (const [file, text] of Object.entries(files)) write(file, text);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(REPOSITORY, join(root, 'node_modules/likewise'), 'junction');
  symlinkSync(join(REPOSITORY, 'node_modules/@playwright'), join(root, 'node_modules/@playwright'), 'junction');

  const run = (script, args, variables) =>
    new Promise((done) => {
      const env = { ...process.env, CI: '', LIKEWISE_HEAL: '', FORCE_COLOR: '0', NO_COLOR: undefined, ...variables };
      execFile(process.execPath, [join(REPOSITORY, script), ...args], { cwd: root, env }, (error, stdout, stderr) =>
        done({ code: error?.code ?? 0, stdout, output: stdout + stderr }),
      );
    });
  return {
    root,
    baseURL,
    write,
    read: (file) => readFileSync(join(root, file), 'utf8'),
    playwright: (args, variables) => run('node_modules/@playwright/test/cli.js', args, variables),
    likewise: (args, variables) => run('dist/esm/cli/main.js', args, variables),
    close() {
      server.close();
      rmSync(root, { recursive: true, force: true });
    },
  };
}
