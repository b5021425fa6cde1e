// Reads the pages of a WARC file, the format of web archives and of `wget --warc-file`.
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { WARCRecord } from 'warcio';
import { LikewiseError } from '../rule/error.js';
import { collect, decoded, opened, type Chunks, type Markup } from './bytes.js';

const PAGE_TYPE = /^\s*(text\/html|(text|application)\/([\w.-]+\+)?(xml|json))\s*(;|$)/i;

export interface ArchivedPage {
  url: string;
  contentType: string;
  /** Call it before asking for the next page, or not at all. */
  read(): Promise<Markup>;
}

export function isWarc(start: string): boolean {
  return /^WARC\/\d/.test(start);
}

/** Requests, redirects, errors, images and the like are passed over. */
export async function* pagesInWarc(chunks: Chunks): AsyncGenerator<ArchivedPage> {
  const { AsyncIterReader, WARCParser } = await import('warcio');
  let end = Buffer.alloc(0);
  async function* watched(): Chunks {
    for await (const chunk of chunks) {
      end = Buffer.concat([end, chunk.subarray(-4)]).subarray(-4);
      yield chunk;
    }
  }
  // The library would unpack without a limit, so it is given plain bytes and asked for plain ones.
  for await (const record of new WARCParser(new AsyncIterReader(watched(), null))) {
    const header = (name: string): string => record.httpHeaders?.headers.get(name)?.trim().toLowerCase() ?? '';
    const contentType = record.httpHeaders ? header('content-type') || 'text/html' : (record.warcContentType ?? '');
    const url = record.warcTargetURI?.replace(/^<|>$/g, '') ?? '';
    const isAnswer =
      record.warcType === 'response'
        ? /^20[03]$/.test(String(record.httpHeaders?.statusCode))
        : record.warcType === 'resource';
    const read = async (): Promise<Markup> => {
      if (record.warcHeader('WARC-Truncated')) throw cutOff(url);
      const raw = wholeBlock(record, url);
      const joined = header('transfer-encoding') === 'chunked' ? new AsyncIterReader(raw, null, true) : raw;
      const encoding = header('content-encoding');
      // Some archivers unpack a body and keep its header, so gzip is told by its first bytes.
      const body = /^(|identity|(x-)?gzip)$/.test(encoding) ? (await opened(joined)).chunks : decoded(joined, encoding);
      return { body: await collect(body), url, contentType };
    };
    if (isAnswer && PAGE_TYPE.test(contentType) && /^(https?|file):/i.test(url)) yield { url, contentType, read };
    // The library's own skipping never ends where the file does so early.
    await finished(Readable.from(blockOf(record)).resume());
    if (blockOf(record).limit > 0) throw brokenOff();
  }
  if (!/\n\r?\n$/.test(end.toString('latin1'))) throw brokenOff();
}

/** `limit` is how many of its bytes are still to come. */
function blockOf(record: WARCRecord): Chunks & { limit: number } {
  return record.reader as Chunks & { limit: number };
}

async function* wholeBlock(record: WARCRecord, url: string): Chunks {
  yield* blockOf(record);
  if (blockOf(record).limit > 0) throw cutOff(url);
}

function brokenOff(): LikewiseError {
  return new LikewiseError(
    'The archive breaks off in the middle of a record, so pages may be missing. Get the file again.',
  );
}

function cutOff(url: string): LikewiseError {
  return new LikewiseError(`The archive has only the beginning of ${url}. Archive that page again.`);
}
