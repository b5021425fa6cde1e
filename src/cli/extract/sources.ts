// Reads the rows of files, globs, standard input and addresses.
import { createReadStream, existsSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { glob } from 'tinyglobby';
import type { ParseOptions } from '../../document/html.js';
import { isXml } from '../../document/parse.js';
import type { Row } from '../../extract/extract.js';
import { rowsOf } from '../../crawl/plan.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Scraper } from '../../scraper/scraper.js';
import { rootOf, type Source } from '../../scraper/source.js';
import { canStream, streamRows } from '../../scraper/stream.js';
import { download, reasonOf, toUrl } from '../address.js';

/** An XML file larger than this is read a record at a time, if its rule allows. */
const STREAMED_BYTES = 8_000_000;

const STDIN = '-';

function isAddress(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

/** A path that is no file, and no pattern of files, is a page under `baseURL`. */
export async function underBase(source: string, baseURL?: string): Promise<string> {
  if (!baseURL || !source.startsWith('/') || source.includes('*')) return source;
  const url = toUrl(source, baseURL);
  const isPage = isAddress(url) && !(await glob(source, { expandDirectories: false })).length;
  return isPage ? url : source;
}

/** Globs are expanded here, since not every shell does it. */
export async function expand(sources: string[]): Promise<string[]> {
  const expanded: string[][] = [];
  for (const source of sources) {
    const isPlain = source === STDIN || isAddress(source) || (existsSync(source) && !statSync(source).isDirectory());
    const files = isPlain ? [source] : await glob(source, { expandDirectories: false });
    if (!files.length)
      throw new LikewiseError(
        `No file matches ${quote(source)}. Give a file, a glob such as "pages/*.html", a whole URL, a path under the config's baseURL, or - for standard input.`,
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
): AsyncGenerator<{ rows: Row[]; why?: string }> {
  const { rule } = scraper.store.require(name);
  const isFile = source !== STDIN && !isAddress(source);
  const isLarge = isFile && isXml('', { url: source }) && statSync(source).size > STREAMED_BYTES;
  const streams = stream || (isLarge && canStream(rule));
  const remote = isAddress(source) ? await fetched(source, !streams) : undefined;
  const whole = async (page: Source): Promise<{ rows: Row[]; why?: string }> => {
    const root = (await rootOf(page)) as Document;
    const rows = rowsOf(rule, (await scraper.read(root, name)).data);
    return { rows, why: rows.length ? undefined : await scraper.explain(root, name) };
  };
  if (isFile && !streams) return yield whole({ file: source, url: base });
  const { chunks, ...where } = remote ?? { chunks: isFile ? createReadStream(source) : process.stdin, url: base };
  if (streams) for await (const data of streamRows(rule, chunks, where)) yield { rows: rowsOf(rule, data) };
  else yield whole({ body: await buffer(chunks), ...where });
}

/** A fault here, also one in the middle of the body, fails this page and not the run. */
async function fetched(url: string, timed: boolean): Promise<ParseOptions & { chunks: AsyncIterable<Uint8Array> }> {
  const fail = (cause: unknown): never => {
    throw new LikewiseError(`cannot be fetched (${reasonOf(cause as Error)})`, { cause });
  };
  const response = await download(url, timed).catch(fail);
  if (!response.ok) throw new LikewiseError(`status ${response.status}. To retry such pages, add --crawl`);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* (response.body ?? []) as AsyncIterable<Uint8Array>;
    } catch (cause) {
      fail(cause);
    }
  }
  return { chunks: chunks(), url: response.url, contentType: response.headers.get('content-type') ?? undefined };
}
