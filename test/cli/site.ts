import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Serves the pages that the fixtures were recorded on, and any others given by path, until the test ends. */
export async function serve(pages = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = fixture(`site${pathname.replace(/\/$/, '/index.html')}`);
    const body = pages[pathname] ?? (existsSync(file) && readFileSync(file));
    response.writeHead(body ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' }).end(body || '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** A recording in the form of codegen's test target. */
export const recorded = (...lines) =>
  `import { test, expect } from '@playwright/test';\n\ntest('test', async ({ page }) => {\n${lines.join('\n')}\n});\n`;

/** The text of every file in these folders of a project. */
export const textIn = (project, ...folders) =>
  folders
    .flatMap((folder) =>
      readdirSync(project.path(folder), { recursive: true }).map((file) => join(project.path(folder), file)),
    )
    .filter((file) => statSync(file).isFile())
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
