// The encodings of the WHATWG standard. Node's decoder lacks some and the library lacks others, so each does its share.
import whatwgEncoding from 'whatwg-encoding';
import { LikewiseError, quote } from '../rule/error.js';

/** The library has none of these, or an older table. */
const NODES_OWN = /^(utf-8|iso-2022-jp|iso-8859-8-i|x-mac-cyrillic|macintosh|gb18030)$/;
/** The standard decodes these to one U+FFFD, since they were used to smuggle scripts. */
const WITHDRAWN = /^(csiso2022kr|hz-gb-2312|iso-2022-cn(-ext)?|iso-2022-kr|replacement)$/;

/** The standard's name for a label, in lower case. Nothing, if it knows none. */
export function encodingOf(given: string | undefined): string | undefined {
  const label = given?.trim().toLowerCase();
  if (!label || label === 'x-user-defined') return label || undefined;
  if (WITHDRAWN.test(label)) throw unknownEncoding(label);
  try {
    const name = (whatwgEncoding.labelToName(label) ?? new TextDecoder(label).encoding).toLowerCase();
    return name === 'gbk' ? 'gb18030' : name;
  } catch {
    return undefined;
  }
}

/** A byte that is not of the encoding becomes U+FFFD. */
export function decode(bytes: Buffer, encoding: string): string {
  if (NODES_OWN.test(encoding)) return new TextDecoder(encoding).decode(bytes);
  if (encoding === 'x-user-defined')
    return bytes.toString('latin1').replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xf700 + byte.charCodeAt(0)));
  const text = whatwgEncoding.decode(bytes, whatwgEncoding.labelToName(encoding)!);
  // The standard's KOI8-U has two Belarusian letters where the library's has box drawings.
  return encoding === 'koi8-u' ? text.replaceAll('╝', 'ў').replaceAll('╬', 'Ў') : text;
}

/** Such an encoding can be decoded piece by piece with no state. */
export function isSingleByte(encoding: string): boolean {
  return !/^(utf-|gb|big5|euc-|iso-2022|shift_jis)/.test(encoding);
}

export function unknownEncoding(label: string): LikewiseError {
  return new LikewiseError(
    `The document is in the encoding ${quote(label)}, which browsers do not read. Convert it to UTF-8.`,
  );
}
