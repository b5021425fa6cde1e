// Parses a document that may be HTML, XML or JSON.
import { asAscii } from './encoding.js';
import { parseHtml, type ParseOptions } from './html.js';
import { parseJsonDocument } from './json.js';
import { parseXml } from './xml.js';

const SNIFFED_LENGTH = 2000;
const XML_EXTENSION = /\.(xml|xhtml|rss|atom|svg|xsd|xslt?|wsdl|kml|gpx)(\.gz)?([?#]|$)/i;
const JSON_EXTENSION = /\.json(ld)?(\.gz)?([?#]|$)/i;
const JSON_START = /^(\uFEFF|\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?\s*[{[]/;
/** Tags that a piece of HTML may begin with. Those that data often begins with (`data`, `address`, `menu`) are left out. */
const HTML_TAG =
  /^(html|head|body|meta|link|title|base|script|style|div|span|p|a|b|i|u|em|strong|small|h[1-6]|[uod]l|li|table|form|label|input|button|select|textarea|fieldset|img|br|hr|pre|code|main|nav|header|footer|section|article|aside|figure|blockquote|details|dialog|center|font|iframe|noscript|template)$/i;

/** Goes by the content type, then the URL's extension, then how the text begins. */
export function parseDocument(source: string | Uint8Array, options: ParseOptions = {}): Document {
  const { url = '', contentType = '' } = options;
  const isDeclared = /^[^;]*[/+]json\s*(;|$)/i.test(contentType) || (!contentType && JSON_EXTENSION.test(url));
  const head =
    typeof source === 'string' ? source.slice(0, 100) : ArrayBuffer.isView(source) ? asAscii(source, 100) : '';
  const json =
    (isDeclared || JSON_START.test(head)) &&
    parseJsonDocument(source, options, isDeclared || /^\W*[{[]\s*["{[]/.test(head));
  return json || (isXml(source, options) ? parseXml : parseHtml)(source, options);
}

export function isXml(source: string | Uint8Array, { url = '', contentType = '' }: ParseOptions = {}): boolean {
  if (/^\s*text\/html/i.test(contentType)) return false;
  if (/^[^;]*[/+]xml\s*(;|$)/i.test(contentType) || XML_EXTENSION.test(url)) return true;
  if (/\.html?(\.gz)?([?#]|$)/i.test(url)) return false;
  const head = typeof source === 'string' ? source.slice(0, SNIFFED_LENGTH) : asAscii(source, SNIFFED_LENGTH);
  const start = head.replace(/^(\uFEFF|\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)|<!--.*?-->/gs, '');
  if (/<!doctype\s+html|<html[\s>]/i.test(start.split('<![CDATA[')[0]!)) return false;
  const tag = /^\s*<([^\s>/]+)/.exec(start)?.[1];
  return !!tag && !HTML_TAG.test(tag);
}
