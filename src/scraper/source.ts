// Turns whatever holds a page into a document.
import { readFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { asAscii } from '../document/encoding.js';
import { parseHtml } from '../document/html.js';
import { isXml, parseDocument } from '../document/parse.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Root } from '../tree/nodes.js';
import { shorten } from '../tree/text.js';

/** The part of Playwright's `APIResponse` and `Response` that is read. */
export interface PlaywrightResponse {
  url(): string;
  status(): number;
  headers(): Record<string, string>;
  body(): Promise<Uint8Array>;
}

/** Markup with what is known about it. `url` makes links absolute, and `contentType` says how bytes are decoded. */
export interface Markup {
  body: string | Uint8Array;
  url?: string;
  contentType?: string;
}

/** HTML or XML: as text, bytes, a file, a response, or a parsed document or one of its elements. */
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
  const { body, url, contentType } = await markupOf(source);
  try {
    return parseDocument(body, { url, contentType });
  } catch (error) {
    // A piece of HTML may begin like XML. Unless something says that it is XML, being ill-formed shows that it is not.
    const start = typeof body === 'string' ? body.slice(0, 100) : asAscii(body, 100);
    if (contentType || /<\?xml|xmlns/.test(start) || isXml('', { url })) throw error;
    return parseHtml(body, { url });
  }
}

async function markupOf(source: Source): Promise<Markup> {
  if (typeof source === 'string' && source.trim() && !source.includes('<'))
    throw new LikewiseError(
      `${quote(shorten(source, 60))} is not markup. For a file pass { file: path }, and for an address \`await fetch(url)\`.`,
    );
  if (typeof source === 'string' || source instanceof Uint8Array) return { body: source };
  if (source && typeof source === 'object') {
    if ('file' in source) return fromFile(source.file, source.url);
    if ('arrayBuffer' in source) {
      const body = new Uint8Array(await source.arrayBuffer());
      return answered(source.status, {
        body,
        url: source.url || undefined,
        contentType: source.headers.get('content-type') ?? undefined,
      });
    }
    if ('status' in source)
      return answered(source.status(), {
        body: await source.body(),
        url: source.url(),
        contentType: source.headers()['content-type'],
      });
    if ('body' in source && (typeof source.body === 'string' || source.body instanceof Uint8Array))
      return source as Markup;
  }
  throw new LikewiseError('A page is given as HTML, bytes, { body, url }, { file }, a response or a parsed document.');
}

async function fromFile(file: string | URL, url?: string): Promise<Markup> {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const body = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    throw new LikewiseError(`Cannot read ${path} (${cause.code}). Check the path.`, { cause });
  });
  return {
    body,
    url: url ?? pathToFileURL(path).href,
    ...(isXml('', { url: path }) && { contentType: 'application/xml' }),
  };
}

/** An error page would only give empty data. */
function answered(status: number, markup: Markup): Markup {
  if (status < 400) return markup;
  throw new LikewiseError(
    `${markup.url ?? 'The server'} answered with status ${status}. To read that page anyway, pass its body.`,
  );
}
