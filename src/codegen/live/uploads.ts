// Gives an uploaded file a place in the project, since a page is not told where the file lies.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import type { Config } from '../../project/config.js';

const FOLDER = 'files';

/** Where the file is expected, until its content is known. */
export function placeFor(name: string, { features }: Config): string {
  return join(features, FOLDER, basename(name));
}

/** The project's own file with this name and content, or else a copy. */
export function keepUpload(expected: string, content: Buffer, { root }: Config): { file: string; isCopy: boolean } {
  const name = basename(expected);
  const ignore = '**/{node_modules,test-results,playwright-report}/**';
  const isSame = (file: string): boolean =>
    statSync(file).size === content.length && readFileSync(file).equals(content);
  const own = globSync(`**/${escapePath(name)}`, { cwd: root, ignore, absolute: true }).find(isSame);
  if (own) return { file: own, isCopy: false };
  // The page sees the name, so another file of that name gets a folder of its own.
  let file = expected;
  for (let n = 2; existsSync(file); n++) file = join(dirname(expected), String(n), name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { flag: 'wx' });
  return { file, isCopy: true };
}
