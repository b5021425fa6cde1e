// How large and how deep a document may be.
import { LikewiseError } from '../rule/error.js';

export const MAX_SIZE = 100_000_000;
export const MAX_ELEMENTS = 2_000_000;
/** Of tags left open in HTML. The parser's time grows with the square of this. */
export const MAX_OPEN_TAGS = 5000;
export const MAX_XML_DEPTH = 1000;

export function checkSize(source: string | Uint8Array, advice: string): void {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source))
    throw new LikewiseError(`A document is parsed from a string or bytes, and this is ${typeof source}.`);
  if (source.length > MAX_SIZE)
    throw new LikewiseError(
      `The document is ${Math.ceil(source.length / 1e6)} MB, and the limit is ${MAX_SIZE / 1e6} MB. ${advice}`,
    );
}

export function tooManyElements(advice: string): LikewiseError {
  return new LikewiseError(`The document has more than ${MAX_ELEMENTS / 1e6} million elements, the limit. ${advice}`);
}

/** For a download or an unpacking that is stopped, so that its size is not known. */
export function tooLarge(): LikewiseError {
  return new LikewiseError(
    `The document is over the limit of ${MAX_SIZE / 1e6} MB. Split it, or read XML one record at a time.`,
  );
}
