// Reads a file that a person's editor may have saved in any of the usual ways.
import { readFileSync } from 'node:fs';
import { LikewiseError } from '../rule/error.js';
import { decodeUnicode } from '../rule/json.js';

const FAULTS: Record<string, string> = {
  ENOENT: 'does not exist. Check the path',
  EISDIR: 'is a folder. Name the files in it',
  EACCES: 'may not be read. Check its permissions',
};

/** Takes UTF-8 and UTF-16, with or without a byte-order mark. Every line ends in `\n`. */
export function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    const fault = FAULTS[(cause as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new LikewiseError(`${file} ${fault}.`, { cause }) : cause;
  }
  return decodeUnicode(bytes).replace(/\r\n?/g, '\n');
}

/** Refuses text from `readText` that was saved in a legacy code page, since its names would be misread. */
export function checkUnicode(file: string, text: string): void {
  const damaged = text.split('\n').findIndex((line) => line.includes('\uFFFD'));
  if (damaged >= 0) throw new LikewiseError(`${file}:${damaged + 1}: This line is not UTF-8. Save the file as UTF-8.`);
}
