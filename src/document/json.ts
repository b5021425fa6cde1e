// Makes a document of JSON, as a browser does: one `pre` that holds the text.
import { LikewiseError, quote } from '../rule/error.js';
import { parseJson } from '../tree/json.js';
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { shorten } from '../tree/text.js';
import { decodeJson } from './encoding.js';
import type { ParseOptions } from './html.js';
import { checkSize } from './limits.js';
import { DocumentNode, ElementNode, type ParentNode } from './nodes.js';

/** Nothing, where the text is no JSON and nothing says that it should be. */
export function parseJsonDocument(
  source: string | Uint8Array,
  { url, contentType }: ParseOptions,
  isDeclared: boolean,
): Document | undefined {
  checkSize(source, 'Split it into smaller files.');
  const text = typeof source === 'string' ? source.replace(/^\uFEFF/, '') : decodeJson(source, contentType);
  if (!parseJson(text)) {
    if (!isDeclared) return undefined;
    throw new LikewiseError(
      `The JSON is damaged, cut off, or not one object or array. It ends in ${quote(shorten(text.trim().slice(-40), 40))}. Get it again.`,
    );
  }
  const document = new DocumentNode('application/json', url);
  let parent: ParentNode = document;
  for (const tag of ['html', 'body', 'pre']) {
    const element: ElementNode = new ElementNode(document, tag, HTML_NAMESPACE, []);
    parent.insertBefore(element, null);
    parent = element;
  }
  parent.insertText(text, null);
  return document as unknown as Document;
}
