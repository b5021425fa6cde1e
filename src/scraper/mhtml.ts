// Takes the page out of an MHTML file, which browsers save as "Web page, single file".
import type { MimeNode, SplitterChunk } from '@zone-eu/mailsplit/lib/types.js';
import { LikewiseError } from '../rule/error.js';
import { collect, type Markup } from './bytes.js';

export function isMhtml(start: string): boolean {
  const headers = start.split(/\r?\n\r?\n/, 1)[0]!;
  return /^[\w-]+:/.test(headers) && /^(mime-version:|content-type:\s*multipart\/)/im.test(headers);
}

/** The first page in it is the one that was saved. Later ones are its frames. */
export async function pageInMhtml(bytes: Buffer): Promise<Markup> {
  const { Splitter } = (await import('@zone-eu/mailsplit')).default;
  const splitter = new Splitter({ ignoreEmbedded: true });
  splitter.end(bytes);
  let page: MimeNode | undefined;
  const body: Buffer[] = [];
  let isClosed = false;
  for await (const part of splitter as AsyncIterable<SplitterChunk>) {
    if (part.type === 'node') page ??= /html|xml/.test(part.contentType || '') ? part : undefined;
    else if (part.type === 'body' && part.node === page) body.push(part.value);
    else if (page && (isClosed = /^\s*--/.test(part.value.toString('latin1', 0, 10)))) break;
  }
  if (!page) throw new LikewiseError('The MHTML file has no page in it. Save the page again.');
  if (!isClosed && !page.root)
    throw new LikewiseError('The MHTML file breaks off inside its page. Save the page again.');
  const decoder = page.getDecoder();
  decoder.end(Buffer.concat(body));
  const header = (name: string): string | undefined => (page.headers && page.headers.getFirst(name)) || undefined;
  // A long address is folded over several lines.
  const url = header('content-location')?.replace(/\s+/g, '');
  return {
    body: await collect(decoder),
    contentType: header('content-type'),
    url: url && URL.canParse(url) ? url : undefined,
  };
}
