// Parses HTML into the tree that a browser would build, without running scripts.
import { html, parse, type Token, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import { LikewiseError } from '../rule/error.js';
import { decodeHtml } from './encoding.js';
import { checkSize, MAX_ELEMENTS, MAX_OPEN_TAGS, tooManyElements } from './limits.js';
import { DocumentNode, ElementNode, FragmentNode, LeafNode, type ParentNode, type TreeNode } from './nodes.js';

export interface ParseOptions {
  /** Where the document came from. It becomes `document.URL`, and relative links are resolved against it. */
  url?: string;
  /** The `Content-Type` header, whose charset says how bytes are decoded. */
  contentType?: string;
}

type Nodes = TreeAdapterTypeMap<
  TreeNode,
  ParentNode,
  TreeNode,
  DocumentNode,
  FragmentNode,
  ElementNode,
  LeafNode,
  LeafNode,
  ElementNode,
  LeafNode
>;

/** Chromium puts elements deeper than this beside their parent. */
const BROWSER_DEPTH = 512;
const SPLIT_IT = 'Split it into smaller pages.';

/**
 * Parses HTML as a browser does, implied `tbody` and all. Bytes are decoded by their byte order mark, the header or
 * `<meta charset>`. The document is for reading: search it with `find` and `evaluate`.
 */
export function parseHtml(source: string | Uint8Array, { url, contentType }: ParseOptions = {}): Document {
  checkSize(source, SPLIT_IT);
  const text = typeof source === 'string' ? source.replace(/^\uFEFF/, '') : decodeHtml(source, contentType);
  const templates: ElementNode[] = [];
  const document = parse<Nodes>(text, { treeAdapter: adapterFor(new DocumentNode('text/html', url), templates) });
  templates.forEach(attachDeclaredShadow);
  return document as unknown as Document;
}

function attachDeclaredShadow(template: ElementNode): void {
  const mode = template.getAttribute('shadowrootmode')?.toLowerCase();
  const host = template.parentElement;
  if (!host || host.shadowRoot || (mode !== 'open' && mode !== 'closed')) return;
  template.remove();
  template.content!.host = host;
  if (mode === 'open') host.shadowRoot = template.content!;
}

function adapterFor(document: DocumentNode, templates: ElementNode[]): TreeAdapter<Nodes> {
  let mode = html.DOCUMENT_MODE.NO_QUIRKS;
  let depth = 0;
  let elements = 0;
  return {
    ...STATELESS,
    createDocument: () => document,
    createDocumentFragment: () => new FragmentNode(document),
    createCommentNode: (data) => new LeafNode(document, 8, '#comment', data),
    createTextNode: (data) => new LeafNode(document, 3, '#text', data),
    createElement(name, namespace, attributes) {
      if (++elements > MAX_ELEMENTS) throw tooManyElements(SPLIT_IT);
      return new ElementNode(
        document,
        name,
        namespace,
        namespace === html.NS.HTML ? attributes : attributes.map(qualify),
      );
    },
    appendChild: (parent, node) => ((depth > BROWSER_DEPTH && parent.parentNode) || parent).insertBefore(node, null),
    setTemplateContent(template, content) {
      template.content = content;
      templates.push(template);
    },
    setDocumentType(_, name, publicId, systemId) {
      const ids = (publicId ? ` PUBLIC "${publicId}"` : systemId && ' SYSTEM') + (systemId && ` "${systemId}"`);
      document.insertBefore(new LeafNode(document, 10, name, ids), null);
    },
    setDocumentMode: (_, found) => void (mode = found),
    getDocumentMode: () => mode,
    onItemPop: () => depth--,
    onItemPush() {
      if (++depth > MAX_OPEN_TAGS)
        throw new LikewiseError(
          `The document nests more than ${MAX_OPEN_TAGS} elements deep, the limit. Look for a tag that is never closed.`,
        );
    },
  };
}

function qualify({ name, value, namespace, prefix }: Token.Attribute): Token.Attribute {
  return { name: prefix ? `${prefix}:${name}` : name, value, namespace };
}

const STATELESS = {
  insertBefore: (parent, node, reference) => parent.insertBefore(node, reference),
  insertText: (parent, text) => parent.insertText(text, null),
  insertTextBefore: (parent, text, reference) => parent.insertText(text, reference),
  detachNode: (node) => node.remove(),
  adoptAttributes: (element, attributes) =>
    void element.rawAttributes.push(...attributes.filter(({ name }) => !element.hasAttribute(name))),
  getTemplateContent: (template) => template.content!,
  getFirstChild: (node) => node.firstChild,
  getChildNodes: (node) => node.childNodes,
  getParentNode: (node) => node.parentNode,
  getAttrList: (element) => element.rawAttributes,
  getTagName: (element) => element.localName,
  getNamespaceURI: (element) => element.namespaceURI as html.NS,
  getTextNodeContent: (node) => node.data,
  getCommentNodeContent: (node) => node.data,
  getDocumentTypeNodeName: (node) => node.nodeName,
  getDocumentTypeNodePublicId: () => '',
  getDocumentTypeNodeSystemId: () => '',
  isElementNode: (node): node is ElementNode => node.nodeType === 1,
  isTextNode: (node): node is LeafNode => node.nodeType === 3,
  isCommentNode: (node): node is LeafNode => node.nodeType === 8,
  isDocumentTypeNode: (node): node is LeafNode => node.nodeType === 10,
  getNodeSourceCodeLocation: () => undefined,
  setNodeSourceCodeLocation() {},
  updateNodeSourceCodeLocation() {},
} satisfies Partial<TreeAdapter<Nodes>>;
