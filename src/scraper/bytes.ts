// Takes in bytes as they arrive: unpacks them, and stops at the size limit.
import { Readable, pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createUnzip } from 'node:zlib';
import { MAX_SIZE, tooLarge } from '../document/limits.js';
import { LikewiseError, quote } from '../rule/error.js';

export type Chunks = AsyncIterable<Uint8Array>;

/** Markup with what is known about it. `url` makes links absolute, and `contentType` says how bytes are decoded. */
export interface Markup {
  body: string | Uint8Array;
  url?: string;
  contentType?: string;
}

/** Enough to tell any format by. */
const HEAD_BYTES = 4096;
const DECODERS: Record<string, () => Transform> = {
  gzip: createGunzip,
  'x-gzip': createGunzip,
  deflate: createUnzip,
  br: createBrotliDecompress,
};

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function chunksOf(bytes: Uint8Array): Chunks {
  return Readable.from([bytes]);
}

/** The same bytes, gunzipped if they are packed, and the first of them to tell their format by. */
export async function opened(packed: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  const outer = await peek(packed);
  return isGzip(outer.head) ? peek(decoded(outer.chunks, 'gzip')) : outer;
}

/** `encoding` is a `Content-Encoding`. */
export async function* decoded(chunks: Chunks, encoding: string): Chunks {
  if (!Object.hasOwn(DECODERS, encoding))
    throw new LikewiseError(`The page is packed as ${quote(encoding)}, which cannot be read. Unpack it first.`);
  try {
    yield* pipeline(Readable.from(chunks), DECODERS[encoding]!(), () => {}) as Chunks;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!/^(Z_|ERR__ERROR)/.test(code ?? '')) throw cause;
    throw new LikewiseError(`The ${encoding} data is damaged or cut off (${message}). Get the file again.`, { cause });
  }
}

/** All the bytes. Nothing more is fetched or unpacked once they pass the limit. */
export async function collect(chunks: Chunks): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_SIZE) throw tooLarge();
    parts.push(chunk);
  }
  return Buffer.concat(parts, size);
}

async function peek(source: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  const first: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES;) {
    const { done, value } = await iterator.next();
    if (done) break;
    first.push(value);
    size += value.length;
  }
  async function* chunks(): Chunks {
    try {
      yield* first;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head: Buffer.concat(first.map((chunk) => chunk.subarray(0, HEAD_BYTES))), chunks: chunks() };
}
