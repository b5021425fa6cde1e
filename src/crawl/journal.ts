// The file that lets a killed crawl go on. A page's records and its links are one line, so both are kept or neither.
import {
  closeSync,
  createReadStream,
  existsSync,
  mkdirSync,
  openSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { LikewiseError } from '../rule/error.js';
import type { Entry } from './visit.js';

const NEWLINE = 0x0a;

export class Journal {
  readonly #file: string;
  readonly #head: string;
  #handle: number | undefined;
  #isEmpty = true;

  /** `job` says what is crawled. A journal of another job is refused. */
  constructor(file: string, job: unknown) {
    this.#file = file;
    this.#head = JSON.stringify({ likewise: 'crawl', job });
  }

  /** Yields what earlier runs finished, and then opens the journal for more. */
  async *replay(): AsyncGenerator<Entry> {
    let whole = 0;
    let rest: Buffer = Buffer.alloc(0);
    const refusal = (): LikewiseError =>
      new LikewiseError(`${this.#file} is not the journal of this crawl. Delete it to start afresh, or name another.`);
    for await (const chunk of existsSync(this.#file) ? createReadStream(this.#file) : []) {
      rest = Buffer.concat([rest, chunk as Buffer]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        const line = rest.toString('utf8', 0, end);
        this.#isEmpty = !whole;
        if (whole) yield JSON.parse(line) as Entry;
        else if (line !== this.#head) throw refusal();
        whole += end + 1;
        rest = rest.subarray(end + 1);
      }
    }
    if (!whole && !this.#head.startsWith(rest.toString())) throw refusal();
    // A kill may have cut the last line short; that page is read again.
    if (rest.length) truncateSync(this.#file, whole);
    mkdirSync(dirname(this.#file), { recursive: true });
    this.#handle = openSync(this.#file, 'a');
    if (!whole) writeFileSync(this.#handle, `${this.#head}\n`);
  }

  add(entry: Entry): void {
    this.#isEmpty = false;
    writeFileSync(this.#handle!, `${JSON.stringify(entry)}\n`);
  }

  close({ keep }: { keep: boolean }): void {
    if (this.#handle === undefined) return;
    closeSync(this.#handle);
    if (!keep || this.#isEmpty) rmSync(this.#file);
  }
}
