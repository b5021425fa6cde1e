// The files that steps name, and those that they stand in.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { LikewiseError, quote } from '../rule/error.js';
import type { Scenario } from './scenario.js';

/** The absolute path of a file that must exist. */
export function projectFile({ options: { root } }: Scenario, name: string): string {
  const file = resolve(root, name);
  if (!existsSync(file)) throw new LikewiseError(`There is no file ${quote(name)}. File names start from ${root}.`);
  return file;
}

/**
 * Both runners read a feature as UTF-8, and put U+FFFD for a letter of a legacy code page. A step would then type
 * another text, or find it absent. A feature may also mean that character, so the files decide.
 */
export async function refuseMisreadText({ options: { root } }: Scenario, given: unknown[]): Promise<void> {
  const text = JSON.stringify(given);
  if (!text.includes('\uFFFD')) return;
  const word = text
    .replace(/\\./g, ' ')
    .match(/[\p{L}\p{N}\uFFFD]+/gu)!
    .find((one) => one.includes('\uFFFD'))!;
  const { globSync } = await import('tinyglobby');
  for (const file of globSync('**/*.feature', { cwd: root, ignore: '**/node_modules' })) {
    const bytes = readFileSync(resolve(root, file));
    const index = isUtf8(bytes)
      ? -1
      : bytes
          .toString()
          .split('\n')
          .findIndex((line) => line.includes(word));
    if (index >= 0) throw new LikewiseError(`${file}:${index + 1}: This line is not UTF-8. Save the file as UTF-8.`);
  }
}
