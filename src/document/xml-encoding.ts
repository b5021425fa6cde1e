// Finds out how the bytes of an XML document are encoded.
import { LikewiseError, quote } from '../rule/error.js';
import { decode, encodingOf, isSingleByte } from './charsets.js';
import { bufferOf, charsetOf, unicodeFormOf } from './encoding.js';

/** Enough to hold any XML declaration. */
export const DECLARATION_BYTES = 200;

/** Decodes the next bytes of a document; without any, it ends the document. */
export type Decode = (bytes?: Uint8Array) => string;

/** By the byte order mark, then the header, then the declaration in `start`; else UTF-8. */
export function xmlDecoder(start: Uint8Array, contentType?: string): Decode {
  const head = bufferOf(start).toString('latin1', 0, DECLARATION_BYTES);
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  const label =
    unicodeFormOf(bufferOf(start))?.toUpperCase() ??
    charsetOf(contentType) ??
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    (declared && !/^utf-?16/i.test(declared) ? declared : 'UTF-8');
  const encoding = encodingOf(label);
  if (!encoding) throw new LikewiseError(`The XML is in the unknown encoding ${quote(label)}. Convert it to UTF-8.`);
  if (isSingleByte(encoding)) return (bytes) => (bytes ? decode(bufferOf(bytes), encoding) : '');
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: !!bytes });
    } catch (cause) {
      const advice = 'Name its real encoding, as in <?xml version="1.0" encoding="windows-1252"?>.';
      throw new LikewiseError(`The XML is not valid ${label}. ${advice}`, { cause });
    }
  };
}
