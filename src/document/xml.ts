// Parses a whole XML document.
import type { ParseOptions } from './html.js';
import { checkSize, MAX_ELEMENTS, tooManyElements } from './limits.js';
import { xmlDecoder } from './xml-encoding.js';
import { XmlReader } from './xml-reader.js';

const STREAM_IT = 'Read it one record at a time with streamXml.';

/**
 * Parses XML with its namespaces, CDATA and entities. Bytes are decoded by their byte order mark, the header or the
 * declaration. External entities are never loaded.
 * @throws If the XML is not well-formed, with the line and column.
 */
export function parseXml(source: string | Uint8Array, { url, contentType }: ParseOptions = {}): Document {
  checkSize(source, STREAM_IT);
  let elements = 0;
  const reader = new XmlReader(url, {
    opened() {
      if (++elements > MAX_ELEMENTS) throw tooManyElements(STREAM_IT);
    },
  });
  if (typeof source === 'string') reader.write(source);
  else {
    const decode = xmlDecoder(source, contentType);
    reader.write(decode(source) + decode());
  }
  reader.end();
  return reader.document as unknown as Document;
}
