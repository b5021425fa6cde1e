// Finds the pages in bytes of any format, and parses them.
import { asAscii } from '../document/encoding.js';
import { parseHtml } from '../document/html.js';
import { isXml, parseDocument } from '../document/parse.js';
import { LikewiseError } from '../rule/error.js';
import { collect, opened, type Chunks, type Markup } from './bytes.js';
import { isMhtml, pageInMhtml } from './mhtml.js';
import { keepLocalCopies, savedAddressOf } from './saved-page.js';
import { isWarc, pagesInWarc } from './warc.js';

/** How files begin that people may take for saved pages, and what to do with each. */
const OTHER_FORMATS: [string, string][] = [
  ['PK\x03\x04', 'a ZIP archive. Unpack it, and give the pages in it'],
  ['%PDF-', 'a PDF. Save the page as HTML or MHTML'],
  ['bplist0', 'a Safari web archive. Save the page as "Page Source"'],
  ['\x28\xb5\x2f\xfd', 'packed with Zstandard. Unpack it, or pack it with gzip'],
  ['\xfd7zXZ', 'packed with xz. Unpack it, or pack it with gzip'],
  ['BZh9', 'packed with bzip2. Unpack it, or pack it with gzip'],
];

/** Bytes on their way in. `file` is the address of their file. */
export interface Incoming extends Omit<Markup, 'body'> {
  chunks: Chunks;
  file?: string;
}

/** One page of a source, which is parsed only when asked for. */
export interface Page {
  /** Set for a page of an archive. */
  archived?: { url: string; contentType: string };
  open(): Promise<Document>;
}

export async function* pagesIn({ chunks: packed, ...where }: Incoming): AsyncGenerator<Page> {
  const { head, chunks } = await opened(packed);
  const start = head.toString('latin1');
  if (isWarc(start)) {
    for await (const page of pagesInWarc(chunks))
      yield { archived: page, open: async () => parseMarkup(await page.read()) };
    return;
  }
  const body = await collect(chunks);
  const other = OTHER_FORMATS.find(([magic]) => start.startsWith(magic));
  if (other) throw new LikewiseError(`This is no page, but ${other[1]}.`);
  if (!isMhtml(start))
    return yield {
      open: async () =>
        parseMarkup(
          { ...where, body, ...(/gzip/.test(where.contentType ?? '') && { contentType: undefined }) },
          where.file,
        ),
    };
  const saved = await pageInMhtml(body);
  yield {
    open: async () =>
      parseMarkup({ ...saved, url: where.file ? (where.url ?? saved.url) : (saved.url ?? where.url) }, where.file),
  };
}

export function parseMarkup({ body, url: given, contentType }: Markup, file?: string): Document {
  const saved = savedAddressOf(body);
  const url = given ?? saved ?? file;
  // The address that a page was saved from says nothing of its format: the browser wrote HTML.
  if (saved && !/xml/.test(contentType ?? '')) {
    const page = parseHtml(body, { url, contentType });
    if (file) keepLocalCopies(page, file);
    return page;
  }
  try {
    return parseDocument(body, { url, contentType });
  } catch (error) {
    // A piece of HTML may begin like XML. Unless something says that it is XML, being ill-formed shows that it is not.
    const start = typeof body === 'string' ? body.slice(0, 100) : asAscii(body, 100);
    if (contentType || /<\?xml|xmlns/.test(start) || !isXml(body, { url }) || isXml('', { url })) throw error;
    return parseHtml(body, { url });
  }
}
