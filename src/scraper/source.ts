// Turns whatever holds a page into a document.
import { createReadStream } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MAX_SIZE, tooLarge } from '../document/limits.js';
import { isXml } from '../document/parse.js';
import { counted, LikewiseError, quote } from '../rule/error.js';
import type { Root } from '../tree/nodes.js';
import { shorten } from '../tree/text.js';
import { chunksOf, type Chunks, type Markup } from './bytes.js';
import { isMhtml } from './mhtml.js';
import { pagesIn, parseMarkup, type Incoming } from './pages.js';
import { isWarc } from './warc.js';

const ADDRESSES_SHOWN = 3;

/** The part of Playwright's `APIResponse` and `Response` that is read. */
export interface PlaywrightResponse {
  url(): string;
  status(): number;
  headers(): Record<string, string>;
  body(): Promise<Uint8Array>;
}

/**
 * HTML, XML or JSON: as text, bytes, a file, a response, or a parsed document or one of its elements. Bytes may be
 * gzipped, MHTML or a WARC. Of a WARC with several pages, `url` picks one.
 */
export type Source =
  | string
  | Uint8Array
  | Markup
  | { file: string | URL; url?: string }
  | Response
  | PlaywrightResponse
  | Document
  | Element;

export async function rootOf(source: Source): Promise<Root> {
  if (typeof (source as Node | undefined)?.nodeType === 'number') return source as Root;
  const incoming = await incomingOf(source);
  if ('body' in incoming) return parseMarkup(incoming);
  // Of an archive, the page with the given address is meant, or else its only HTML page.
  const addresses = new Set<string>();
  let only: Document | undefined;
  let isHtml = false;
  for await (const page of pagesIn(incoming)) {
    if (!page.archived || page.archived.url === incoming.url) return page.open();
    const hasHtml = page.archived.contentType.includes('html');
    if (hasHtml && !isHtml) addresses.clear();
    if ((isHtml ||= hasHtml) && !hasHtml) continue;
    if (!addresses.size) only = await page.open();
    addresses.add(page.archived.url);
  }
  if (addresses.size === 1 && (!incoming.url || !incoming.file)) return only!;
  const some = [...addresses].slice(0, ADDRESSES_SHOWN).join(', ');
  throw new LikewiseError(
    `The archive has ${counted(addresses.size, 'page')}${some && `, such as ${some}`}${incoming.url ? `, and none is ${incoming.url}` : ''}. ` +
      'Pick one with { file, url }, or read them all with `pagesOf` or `likewise extract`.',
  );
}

/** Each page of a WARC in turn, or the one page of any other source. */
export async function* pagesOf(source: Exclude<Source, Document | Element>): AsyncGenerator<Document> {
  const incoming = await incomingOf(source);
  if ('body' in incoming) yield parseMarkup(incoming);
  else for await (const page of pagesIn(incoming)) yield await page.open();
}

export function fileIncoming(file: string | URL, url?: string): Incoming {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  async function* chunks(): Chunks {
    try {
      yield* createReadStream(path, { highWaterMark: 1 << 20 });
    } catch (cause) {
      throw new LikewiseError(`Cannot read ${path} (${(cause as NodeJS.ErrnoException).code}). Check the path.`, {
        cause,
      });
    }
  }
  const contentType = isXml('', { url: path })
    ? 'application/xml'
    : /\.json(\.gz)?$/i.test(path)
      ? 'application/json'
      : undefined;
  return { chunks: chunks(), url, contentType, file: pathToFileURL(path).href };
}

/** Text needs no unpacking, and is given as it is. */
async function incomingOf(source: Source): Promise<Incoming | Markup> {
  if (typeof source === 'string' && source.trim() && !/^\s*[{[]|</.test(source) && !isMhtml(source.slice(0, 4096)))
    throw new LikewiseError(
      `${quote(shorten(source, 60))} is not markup. For a file pass { file: path }, and for an address \`await fetch(url)\`.`,
    );
  if (typeof source === 'string' || source instanceof Uint8Array) return fromMarkup({ body: source });
  if (source && typeof source === 'object') {
    if ('file' in source) return fileIncoming(source.file, source.url);
    if ('arrayBuffer' in source) {
      const url = source.url || undefined;
      checkStatus(source.status, url);
      const isStream = !!source.body && Symbol.asyncIterator in source.body;
      const chunks = isStream
        ? (source.body as unknown as Chunks)
        : chunksOf(new Uint8Array(await source.arrayBuffer()));
      return { chunks, url, contentType: source.headers.get('content-type') ?? undefined };
    }
    if ('status' in source) {
      const headers = source.headers();
      checkStatus(source.status(), source.url());
      if (Number(headers['content-length']) > MAX_SIZE) throw tooLarge();
      return fromMarkup({ body: await source.body(), url: source.url(), contentType: headers['content-type'] });
    }
    if ('body' in source && (typeof source.body === 'string' || source.body instanceof Uint8Array))
      return fromMarkup(source as Markup);
  }
  throw new LikewiseError('A page is given as HTML, bytes, { body, url }, { file }, a response or a parsed document.');
}

function fromMarkup({ body, ...where }: Markup): Incoming | Markup {
  if (typeof body !== 'string') return { chunks: chunksOf(body), ...where };
  const start = body.slice(0, 4096);
  return isMhtml(start) || isWarc(start) ? { chunks: chunksOf(Buffer.from(body)), ...where } : { body, ...where };
}

/** An error page would only give empty data. */
function checkStatus(status: number, url = 'The server'): void {
  if (status >= 400)
    throw new LikewiseError(`${url} answered with status ${status}. To read that page anyway, pass its body.`);
}
