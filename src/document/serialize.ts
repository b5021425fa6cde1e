// Writes nodes back as HTML or XML, whichever their document is.
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { documentOf, isElement, isText } from '../tree/nodes.js';

const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(style|script|xmp|iframe|noembed|noframes|noscript|plaintext)$/;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Characters that XML cannot hold, not even escaped. */
export const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function serialize(node: Node): string {
  if (isElement(node)) {
    const content = serializeChildren(node);
    return serializeElement(node, [...node.attributes], content);
  }
  if (isText(node)) return node.parentNode && holdsRawText(node.parentNode) ? node.data : escapeText(node.data);
  const { data } = node as CharacterData;
  if (node.nodeType === 7) return `<?${node.nodeName} ${data}?>`;
  if (node.nodeType === 8) return `<!--${data}-->`;
  if (node.nodeType === 10) return `<!DOCTYPE ${node.nodeName}${data ?? ''}>`;
  return serializeChildren(node);
}

export function serializeChildren(node: Node): string {
  const parent = isHtml(node, /^template$/) ? (node as HTMLTemplateElement).content : node;
  return [...parent.childNodes].map(serialize).join('');
}

/** The element's tags, with these attributes, around markup. */
export function serializeElement(
  element: Element,
  attributes: { name: string; value: string }[],
  content: string,
): string {
  const name = element.prefix ? `${element.prefix}:${element.localName}` : element.localName;
  const start = name + attributes.map((each) => ` ${each.name}="${escapeAttribute(each.value)}"`).join('');
  if (isVoid(element)) return `<${start}>`;
  return content || documentOf(element).contentType === 'text/html' ? `<${start}>${content}</${name}>` : `<${start}/>`;
}

export function isVoid(node: Node): boolean {
  return isHtml(node, VOID);
}

/** True where HTML reads no entities, so that text cannot be escaped. */
export function holdsRawText(node: Node): boolean {
  return isHtml(node, RAW_TEXT);
}

/** A date is written in ISO 8601. */
export function valueText(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value);
}

/** As `valueText`, with a replacement character for each that XML cannot hold. */
export function legalText(value: unknown): string {
  return valueText(value).replace(NOT_XML, '\uFFFD');
}

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, entityFor);
}

/** Line breaks and tabs too, which XML would read back as spaces. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\r\n]/g, entityFor);
}

function entityFor(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

function isHtml(node: Node, names: RegExp): boolean {
  if (!isElement(node) || node.namespaceURI !== HTML_NAMESPACE) return false;
  return node.ownerDocument.contentType === 'text/html' && names.test(node.localName);
}
