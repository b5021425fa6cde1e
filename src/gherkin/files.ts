// The files that steps name.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { LikewiseError, quote } from '../rule/error.js';
import type { Scenario } from './scenario.js';

/** The absolute path of a file that must exist. */
export function projectFile({ options: { root } }: Scenario, name: string): string {
  const file = resolve(root, name);
  if (!existsSync(file)) throw new LikewiseError(`There is no file ${quote(name)}. File names start from ${root}.`);
  return file;
}
