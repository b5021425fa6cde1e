// Turns a document's bytes into text.
import { isUtf8 } from 'node:buffer';
import sniffHtmlEncoding from 'html-encoding-sniffer';
import { decode, encodingOf, unknownEncoding } from './charsets.js';

/** The standard looks for `<meta charset>` in the first 1024 bytes; browsers go on through the head. */
const LATE_META_BYTES = 65_536;
const EARLY_META_BYTES = 1024;
const META = /<!--.*?(?:-->|$)|<script.*?(?:<\/script|$)|<(body)|(<meta\s(?:[^>"']|"[^"]*"|'[^']*')*>)/gis;

/** As a browser does: by the byte order mark, then the header, then `<meta>`, then a guess. */
export function decodeHtml(bytes: Uint8Array, contentType?: string): string {
  const buffer = bufferOf(bytes);
  const label = charsetOf(contentType);
  const encoding = unicodeFormOf(buffer) ?? encodingOf(label);
  if (encoding) return decode(buffer, encoding);
  const declared = metaLabelsOf(buffer);
  const [named] = declared.flatMap((own) => encodingOf(own) ?? []);
  // A tag that can be read byte by byte is not in UTF-16, whatever it says.
  if (named) return decode(buffer, named.replace(/^utf-16.*/, 'utf-8').replace('x-user-defined', 'windows-1252'));
  if (isMostlyUtf8(buffer)) return decode(buffer, 'utf-8');
  const unknown = label ?? declared[0];
  if (unknown) throw unknownEncoding(unknown);
  return decode(buffer, 'windows-1252');
}

export function decodeJson(bytes: Uint8Array, contentType?: string): string {
  const buffer = bufferOf(bytes);
  const declared = unicodeFormOf(buffer) ?? encodingOf(charsetOf(contentType));
  return decode(buffer, declared ?? (isMostlyUtf8(buffer) ? 'utf-8' : 'windows-1252'));
}

/** By the byte order mark, or by the zero bytes that UTF-16 has beside the first two characters. */
export function unicodeFormOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  const zeros = Array.from(start, (byte) => (byte === '\0' ? 0 : 1)).join('');
  if (start.startsWith('\xff\xfe') || zeros === '1010') return 'utf-16le';
  return start.startsWith('\xfe\xff') || zeros === '0101' ? 'utf-16be' : undefined;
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

/** What the `<meta>` tags declare, known or not. */
function metaLabelsOf(bytes: Buffer): string[] {
  const labels: string[] = [];
  for (const { index, 1: body, 2: tag } of bytes.toString('latin1', 0, LATE_META_BYTES).matchAll(META)) {
    if (body && index > EARLY_META_BYTES) break;
    const label = tag && /charset\s*=\s*["']?\s*([^\s"';>/]+)/i.exec(tag)?.[1];
    // The library knows when a tag counts as a declaration, but not every label, so it is asked about one that it knows.
    const asked = label && Buffer.from(tag.replace(/(charset\s*=\s*["']?\s*)[^\s"';>/]+/i, '$1utf-8'), 'latin1');
    if (asked && sniffHtmlEncoding(asked, { defaultEncoding: '' })) labels.push(label);
  }
  return labels;
}

/** Text in a legacy encoding is seldom valid UTF-8 by chance, so a few bad bytes among good characters are only damage. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  let [good, bad] = [0, 0];
  for (const [character] of bytes.toString().matchAll(/\P{ASCII}/gu))
    if (character === '\uFFFD') bad++;
    else good++;
  return good >= bad;
}
