// The user's files: reading them however an editor saved them, writing them, and naming them.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { LikewiseError } from '../rule/error.js';
import { decodeUnicode } from '../rule/json.js';

const FAULTS: Record<string, string> = {
  ENOENT: 'does not exist. Check the path',
  EISDIR: 'is a folder. Name the files in it',
  EACCES: 'may not be read. Check its permissions',
};

/** Takes UTF-8 and UTF-16, with or without a byte-order mark. Every line ends in `\n`. */
export function readText(file: string): string {
  return decodeUnicode(readBytes(file)).replace(/\r\n?/g, '\n');
}

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    const fault = FAULTS[(cause as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new LikewiseError(`${file} ${fault}.`, { cause }) : cause;
  }
}

/** Refuses text from `readText` that was saved in a legacy code page, since its names would be misread. */
export function checkUnicode(file: string, text: string): void {
  const damaged = text.split('\n').findIndex((line) => line.includes('\uFFFD'));
  if (damaged >= 0) throw new LikewiseError(`${file}:${damaged + 1}: This line is not UTF-8. Save the file as UTF-8.`);
}

/** Call before any work is done, so that a refusal costs nothing. */
export function checkWritable(file: string, force?: boolean): void {
  if (!existsSync(file)) return;
  if (statSync(file).isDirectory()) throw new LikewiseError(`${file} is a folder. Name a file in it.`);
  if (!force) throw new LikewiseError(`${file} exists already. Choose another name, or pass --force to overwrite it.`);
}

export function writeText(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** A path as the user would type it in the folder `from`, on any system. */
export function shown(file: string, from = process.cwd()): string {
  return relative(from, file).replaceAll('\\', '/') || '.';
}
