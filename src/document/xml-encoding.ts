// Finds out how the bytes of an XML document are encoded.
import { TextDecoder } from 'node:util';
import whatwgEncoding from 'whatwg-encoding';
import { LikewiseError, quote } from '../rule/error.js';
import { bufferOf, charsetOf } from './encoding.js';

/** Enough to hold any XML declaration. */
export const DECLARATION_BYTES = 200;

/** Decodes the next bytes of a document; without any, it ends the document. */
export type Decode = (bytes?: Uint8Array) => string;

/** By the byte order mark, then the header, then the declaration in `start`; else UTF-8. */
export function xmlDecoder(start: Uint8Array, contentType?: string): Decode {
  const head = bufferOf(start).toString('latin1', 0, DECLARATION_BYTES);
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  const label =
    whatwgEncoding.getBOMEncoding(bufferOf(start)) ??
    (head.startsWith('<\0') ? 'UTF-16LE' : head.startsWith('\0<') ? 'UTF-16BE' : undefined) ??
    charsetOf(contentType) ??
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    (declared && !/^utf-?16/i.test(declared) ? declared : 'UTF-8');
  // Node 20's own decoder reads windows-1252 as Latin-1, which loses the euro sign and curly quotes.
  if (whatwgEncoding.labelToName(label) === 'windows-1252')
    return (bytes) => (bytes ? whatwgEncoding.decode(bufferOf(bytes), 'windows-1252') : '');
  const decoder = decoderFor(label);
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: !!bytes });
    } catch (cause) {
      const advice = 'Name its real encoding, as in <?xml version="1.0" encoding="windows-1252"?>.';
      throw new LikewiseError(`The XML is not valid ${label}. ${advice}`, { cause });
    }
  };
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch (cause) {
    throw new LikewiseError(`The XML is in the unknown encoding ${quote(label)}. Convert it to UTF-8.`, { cause });
  }
}
