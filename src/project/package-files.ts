// Files that ship in the Likewise package.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const scripts = new Map<string, string>();

export function packageFile(...segments: string[]): string {
  // The CommonJS build has a plain path here.
  let dir = dirname(import.meta.url.startsWith('file:') ? fileURLToPath(import.meta.url) : import.meta.url);
  while (!existsSync(join(dir, 'dist', 'page')) && dirname(dir) !== dir) dir = dirname(dir);
  return join(dir, ...segments);
}

/** An expression whose value, in a page, is the exports of `src/injected/NAME.entry.ts`. */
export function pageScript(name: string): string {
  if (!scripts.has(name))
    scripts.set(
      name,
      `(() => {${readFileSync(packageFile('dist', 'page', `${name}.js`), 'utf8')}\nreturn likewise;})()`,
    );
  return scripts.get(name)!;
}
