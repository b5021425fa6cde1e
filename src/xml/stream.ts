// Reads XML of any size, one record at a time.
import { LikewiseError } from '../rule/error.js';
import type { ParseOptions } from '../document/html.js';
import { MAX_ELEMENTS, MAX_SIZE } from '../document/limits.js';
import { ElementNode, type ParentNode } from '../document/nodes.js';
import { DECLARATION_BYTES, xmlDecoder, type Decode } from '../document/xml-encoding.js';
import { XmlReader } from '../document/xml-reader.js';

/** Larger chunks are read in slices, so that few records wait at a time. */
const SLICE = 16_384;

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/**
 * Yields each record complete and under its ancestors, and drops it when the next is asked for.
 * `isRecord` is an element's name, or a test that sees its name, attributes and ancestors, but no content or siblings.
 * A record inside a record is a part of the outer one.
 */
export async function* streamXml(
  chunks: Chunks,
  isRecord: string | ((element: Element) => boolean),
  { url, contentType }: ParseOptions = {},
): AsyncGenerator<Element, void, undefined> {
  const takes = typeof isRecord === 'string' ? named(isRecord) : isRecord;
  const waiting: ParentNode[][] = [];
  let record: ElementNode | undefined;
  let [elements, characters] = [0, 0];
  const reader = new XmlReader(url, {
    opened(element) {
      if (record) elements++;
      else {
        while (element.previousSibling) element.previousSibling.remove();
        if (takes(element as unknown as Element)) record = element;
        elements = characters = 0;
      }
    },
    closed(element) {
      if (record && element !== record) return;
      if (record) waiting.push(selfAndAncestorsOf(record));
      record = undefined;
      element.remove();
    },
    misclosed(element) {
      if (waiting.at(-1)?.[0] === element) waiting.pop();
    },
  });

  for await (const text of textsOf(chunks, contentType)) {
    try {
      if (text === undefined) reader.end();
      else reader.write(text);
    } finally {
      // The records before a fault are sound.
      for (const line of waiting.splice(0)) yield* lend(line);
    }
    characters += text?.length ?? 0;
    if (elements > MAX_ELEMENTS || characters > MAX_SIZE)
      throw new LikewiseError(
        `One record is over the limit of ${MAX_SIZE / 1e6} MB or ${MAX_ELEMENTS / 1e6} million elements. Choose an element further in as the record.`,
      );
  }
}

function named(name: string): (element: Element) => boolean {
  return (element) => element.localName === name || element.nodeName === name;
}

/** The record, then its ancestors. */
function selfAndAncestorsOf(record: ElementNode): ParentNode[] {
  const line: ParentNode[] = [];
  for (let at: ParentNode | null = record; at; at = at.parentNode) line.push(at);
  return line;
}

/** The reader has moved on, so the record is shown under copies of its ancestors, which hold nothing else. */
function* lend([record, ...ancestors]: ParentNode[]): Generator<Element> {
  const document = ancestors.pop()!;
  const top = (ancestors as ElementNode[]).reduce((inner, { localName, namespaceURI, rawAttributes, prefix }) => {
    const copy = new ElementNode(inner.ownerDocument!, localName, namespaceURI, rawAttributes, prefix);
    copy.insertBefore(inner, null);
    return copy;
  }, record!);
  const { firstChild, lastChild } = document;
  document.firstChild = document.lastChild = null;
  document.insertBefore(top, null);
  yield record as unknown as Element;
  Object.assign(document, { firstChild, lastChild });
}

/** Ends with `undefined`. */
async function* textsOf(chunks: Chunks, contentType?: string): AsyncGenerator<string | undefined> {
  let decode: Decode | undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of typeof chunks === 'string' || chunks instanceof Uint8Array ? [chunks] : chunks) {
    for (let at = 0; at < chunk.length; at += SLICE) {
      if (typeof chunk === 'string') yield chunk.slice(at, at + SLICE);
      else if (decode) yield decode(chunk.subarray(at, at + SLICE));
      else if ((start = Buffer.concat([start, chunk.subarray(at, at + SLICE)])).length >= DECLARATION_BYTES)
        yield (decode = xmlDecoder(start, contentType))(start);
    }
  }
  if (!decode) yield (decode = xmlDecoder(start, contentType))(start);
  yield decode();
  yield undefined;
}
