// Where records and progress go.
import { once } from 'node:events';
import { createWriteStream, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { finished } from 'node:stream/promises';
import type { Summary } from '../../crawl/collector.js';
import { counted } from '../../rule/error.js';

const CHUNK_LENGTH = 1 << 16;
const FIRST_PROGRESS_MS = 2000;
const TERMINAL_PROGRESS_MS = 250;
const LOG_PROGRESS_MS = 10_000;

export interface Output {
  write(text: string): Promise<void>;
  /** Without `keep`, the file stays as it was before the run. */
  close(keep: boolean): Promise<void>;
}

/** A file is written beside its place and moved there at the end, so that a failed run destroys no earlier result. */
export async function openOutput(file: string | undefined): Promise<Output> {
  const partial = `${file}.partial`;
  if (file) mkdirSync(dirname(file), { recursive: true });
  const stream = file ? createWriteStream(partial) : process.stdout;
  if (file) await once(stream, 'open');
  let waiting = '';
  const flush = (): boolean => {
    const text = waiting;
    waiting = '';
    return !text || stream.write(text);
  };
  return {
    async write(text) {
      // Records are gathered for as long as they come without a pause: one write each would be slow.
      if (!waiting) setImmediate(flush);
      waiting += text;
      if (waiting.length > CHUNK_LENGTH) flush();
      if (stream.writableNeedDrain) await once(stream, 'drain');
    },
    async close(keep) {
      flush();
      if (!file) return;
      await finished(stream.end());
      if (keep) renameSync(partial, file);
      else rmSync(partial);
    },
  };
}

/** Tells of progress on standard error, once a run has lasted a while. */
export class Progress {
  #due = Date.now() + FIRST_PROGRESS_MS;

  constructor(readonly quiet = false) {}

  show(describe: () => string): void {
    if (this.quiet || Date.now() < this.#due) return;
    const { isTTY } = process.stderr;
    this.#due = Date.now() + (isTTY ? TERMINAL_PROGRESS_MS : LOG_PROGRESS_MS);
    process.stderr.write(isTTY ? `\x1b[K${describe()}…\r` : `${describe()} so far\n`);
  }

  /** As `say`, for what is no warning or error. */
  inform(line: string): void {
    if (!this.quiet) this.say(line);
  }

  say(line: string): void {
    process.stderr.write(`${process.stderr.isTTY ? '\x1b[K' : ''}${line}\n`);
  }
}

export function tally({ records, pages }: Summary): string {
  return `${counted(records, 'record')} from ${counted(pages, 'page')}`;
}
