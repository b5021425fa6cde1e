// Turns a document's bytes into text.
import { isUtf8 } from 'node:buffer';
import sniffHtmlEncoding from 'html-encoding-sniffer';
import whatwgEncoding from 'whatwg-encoding';

/** The standard looks for `<meta charset>` in the first 1024 bytes; browsers go on through the head. */
const LATE_META_BYTES = 65_536;

/** As a browser does: by the byte order mark, then the header, then `<meta>`, then a guess. */
export function decodeHtml(bytes: Uint8Array, contentType?: string): string {
  const encoding =
    declaredEncoding(bytes, charsetOf(contentType)) ??
    lateEncoding(bytes) ??
    (isUtf8(bytes) ? 'UTF-8' : 'windows-1252');
  return encoding === 'UTF-8' ? new TextDecoder().decode(bytes) : whatwgEncoding.decode(bufferOf(bytes), encoding);
}

export function charsetOf(contentType: string | undefined): string | undefined {
  return /;\s*charset\s*=\s*["']?([^"';\s]+)/i.exec(contentType ?? '')?.[1];
}

/** Enough of a reading to find markup in bytes whose encoding is not known: without its zero bytes, UTF-16 reads like ASCII. */
export function asAscii(bytes: Uint8Array, length?: number): string {
  return bufferOf(bytes).toString('latin1', 0, length).replaceAll('\0', '');
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function declaredEncoding(bytes: Uint8Array, transportLayerEncodingLabel?: string): string | undefined {
  return sniffHtmlEncoding(bufferOf(bytes), { transportLayerEncodingLabel, defaultEncoding: '' }) || undefined;
}

function lateEncoding(bytes: Uint8Array): string | undefined {
  const start = bufferOf(bytes).toString('latin1', 0, LATE_META_BYTES);
  for (const found of start.matchAll(/<!--.*?(?:-->|$)|<script.*?(?:<\/script|$)|<(body)|<(meta)\s/gis)) {
    const encoding = found[2] && declaredEncoding(bytes.subarray(found.index));
    if (encoding || found[1]) return encoding;
  }
  return undefined;
}
