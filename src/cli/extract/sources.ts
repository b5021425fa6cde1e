// Finds the sources that a command names, and reads the rows of files and standard input.
import { existsSync, statSync } from 'node:fs';
import { glob } from 'tinyglobby';
import { rowsOf } from '../../crawl/plan.js';
import type { Outcome } from '../../crawl/visit.js';
import { isXml } from '../../document/parse.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import { opened } from '../../scraper/bytes.js';
import { doubtNote } from '../../scraper/doubts.js';
import { pagesIn, type Incoming } from '../../scraper/pages.js';
import type { Scraper } from '../../scraper/scraper.js';
import { fileIncoming } from '../../scraper/source.js';
import { canStream, streamRows } from '../../scraper/stream.js';
import { toUrl } from '../address.js';

/** An XML file larger than this is read a record at a time, if its rule allows. */
const STREAMED_BYTES = 8_000_000;

/** About how much smaller XML is when it is gzipped. */
const PACKING_RATIO = 10;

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

/** Yields once, or for each record of a stream, or for each page of an archive, with that page's `url`. */
export async function* rowsIn(
  source: string,
  scraper: Scraper,
  name: string,
  { base, stream }: ReadOptions,
): AsyncGenerator<Pick<Outcome, 'rows' | 'why' | 'notes'> & { url?: string }> {
  const { rule } = scraper.store.require(name);
  const incoming: Incoming = source === STDIN ? { chunks: process.stdin, url: base } : fileIncoming(source, base);
  if (stream || (isLargeXml(source) && canStream(rule))) {
    const { chunks } = await opened(incoming.chunks);
    for await (const data of streamRows(rule, chunks, { url: base })) yield { rows: rowsOf(rule, data) };
    return;
  }
  let why: string | undefined;
  for await (const page of pagesIn(incoming)) {
    const url = page.archived?.url;
    if (page.archived && !mayHaveData(rule, page.archived.contentType)) continue;
    let root: Document;
    try {
      root = await page.open();
    } catch (error) {
      // One damaged page does not cost the rest of its archive.
      if (!url || !(error instanceof LikewiseError)) throw error;
      yield { rows: [], notes: [{ kind: 'failed', message: `${url} in ${source}: ${error.message}` }] };
      continue;
    }
    const { data, doubts } = await scraper.read(root, name);
    const rows = rowsOf(rule, data);
    if (!rows.length) why ??= await scraper.explain(root, name);
    const notes = doubts.map((doubt) => doubtNote({ ...doubt, name: rule.name, url: url ?? source }));
    yield { rows, why, notes, url };
  }
}

function isLargeXml(source: string): boolean {
  const ratio = /\.gz$/i.test(source) ? PACKING_RATIO : 1;
  return isXml('', { url: source }) && statSync(source).size * ratio > STREAMED_BYTES;
}

/** An archive also has the JSON and the feeds that its pages loaded. A rule for markup would give rows of nulls there. */
function mayHaveData(rule: Rule, contentType: string): boolean {
  if (contentType.includes('html')) return true;
  if (rule.kind === 'value') return contentType.includes('json') && rule.ways.some(({ json }) => json);
  return rule.kind === 'list' || rule.kind === 'record';
}
