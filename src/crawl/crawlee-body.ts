// Gets a page as its server sent it. Crawlee decodes by the header alone, and otherwise takes UTF-8 for granted.
import { isUtf8 } from 'node:buffer';
import { charsetOf, decodeHtml } from '../document/encoding.js';
import { notFetched, PageFault } from './fault.js';
import { checkAnswer, type Answer } from './fetch/response.js';

/** What a wrong decoding leaves: the replacement character, controls for Windows-1252's signs, escapes and zero bytes. */
// oxlint-disable-next-line no-control-regex
const MISREAD = /[\uFFFD\x80-\x9f\x1b\0]/;

export interface BodyContext {
  request: { method?: string };
  body?: string | Uint8Array;
  sendRequest?(options: { responseType: 'buffer' }): Promise<{ statusCode: number; rawBody: Uint8Array }>;
}

/** Text if Crawlee's decoding is beyond doubt, and otherwise bytes, for which the page may be fetched again. */
export async function originalBody(context: BodyContext, answer: Answer): Promise<string | Uint8Array> {
  const { body = '', request } = context;
  if (typeof body !== 'string' && !isUtf8(body)) return body;
  const text = typeof body === 'string' ? body : Buffer.from(body).toString();
  const type = answer.headers['content-type'];
  const isSure = !MISREAD.test(text) && (!!charsetOf(type) || decodeHtml(Buffer.from(text), type) === text);
  if (isSure) return text;
  if (!context.sendRequest || (request.method ?? 'GET') !== 'GET') {
    if (!text.includes('\uFFFD')) return text;
    throw new PageFault('the crawler has decoded it wrongly. Use an HttpCrawler, which passes on the bytes');
  }
  const again = await context
    .sendRequest({ responseType: 'buffer' })
    .catch((cause: unknown) => Promise.reject(notFetched(cause)));
  checkAnswer({ ...answer, status: again.statusCode });
  return again.rawBody;
}
