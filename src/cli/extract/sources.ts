// Reads the rows of files, globs, standard input and addresses.
import { createReadStream, existsSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { glob } from 'tinyglobby';
import { isXml } from '../../document/parse.js';
import type { Row } from '../../extract/extract.js';
import { rowsOf } from '../../harvest/plan.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Scraper } from '../../scraper/scraper.js';
import type { Source } from '../../scraper/source.js';
import { canStream, streamRows } from '../../scraper/stream.js';

/** An XML file larger than this is read a record at a time, if its rule allows. */
const STREAMED_BYTES = 8_000_000;
const FETCH_TIMEOUT_MS = 60_000;

export const STDIN = '-';

export function isAddress(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

/** Globs are expanded here, since not every shell does it. */
export async function expand(sources: string[]): Promise<string[]> {
  const expanded: string[][] = [];
  for (const source of sources) {
    const isPlain = source === STDIN || isAddress(source) || (existsSync(source) && !statSync(source).isDirectory());
    const files = isPlain ? [source] : await glob(source, { expandDirectories: false });
    if (!files.length)
      throw new LikewiseError(
        `No file matches ${quote(source)}. Give a file, a glob such as "pages/*.html", a whole URL, or - for standard input.`,
      );
    expanded.push(files.sort(new Intl.Collator('en', { numeric: true }).compare));
  }
  return expanded.flat();
}

export interface ReadOptions {
  /** The address that links in files and standard input start from. */
  base?: string;
  stream?: boolean;
}

export async function* rowsIn(
  source: string,
  scraper: Scraper,
  name: string,
  { base, stream }: ReadOptions,
): AsyncGenerator<Row[]> {
  const { rule } = scraper.store.require(name);
  const isFile = source !== STDIN && !isAddress(source);
  const isLarge = isFile && isXml('', { url: source }) && statSync(source).size > STREAMED_BYTES;
  if (stream || (isLarge && canStream(rule))) {
    const response = isAddress(source) ? await download(source, false) : undefined;
    const chunks = response
      ? (response.body as unknown as AsyncIterable<Uint8Array>)
      : isFile
        ? createReadStream(source)
        : process.stdin;
    const where = { url: response?.url ?? base, contentType: response?.headers.get('content-type') ?? undefined };
    for await (const data of streamRows(rule, chunks, where)) yield rowsOf(rule, data);
    return;
  }
  const page: Source = isFile
    ? { file: source, url: base }
    : source === STDIN
      ? { body: await buffer(process.stdin), url: base }
      : await download(source, true);
  yield rowsOf(rule, (await scraper.read(page, name)).data);
}

async function download(url: string, timed: boolean): Promise<Response> {
  const response = await fetch(url, { signal: timed ? AbortSignal.timeout(FETCH_TIMEOUT_MS) : undefined }).catch(
    (error: Error) => {
      throw new LikewiseError(`cannot be fetched (${((error.cause ?? error) as Error).message})`);
    },
  );
  if (!response.ok) throw new LikewiseError(`status ${response.status}. To retry such pages, add --crawl`);
  return response;
}
