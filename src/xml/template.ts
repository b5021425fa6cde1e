// Fills a plain HTML or XML file whose ids name the fields.
import { LikewiseError, quote } from '../rule/error.js';
import { commonAncestor, descendantsOf, isElement, isText, isWithin, parentOf } from '../tree/nodes.js';
import { asAscii } from '../document/encoding.js';
import type { ParseOptions } from '../document/html.js';
import { parseDocument } from '../document/parse.js';
import { legalText, serialize, serializeElement } from '../document/serialize.js';
import { fillElement, ownAttributes } from './template-value.js';

export interface TemplateOptions extends ParseOptions {
  /** The id of the element to repeat, if the template has it. Default: `record`. */
  name?: string;
  /** The fields' names. Default: the keys of the records, so give it where there may be none. */
  fields?: string[];
}

type Values = Record<string, unknown>;

/**
 * Repeats a part of the template for each record, and puts each value, escaped, into the element with its id.
 * An element whose value is missing is dropped. The part is the element with the id `name`, or else the smallest
 * that holds all the fields. One record that is not in a list fills the template once.
 */
export function fillTemplate(template: string | Uint8Array, records: unknown, options: TemplateOptions = {}): string {
  const document = parseDocument(template, options);
  const { name = 'record' } = options;
  const named = descendantsOf(document).filter((element) => element.id);
  const many = Array.isArray(records);
  const given = (many ? records : [records]).map((row): Values => (isValues(row) ? row : { [name]: row, value: row }));
  const fields = new Set(options.fields ?? given.flatMap(Object.keys));
  const rows = given.map((row) => ({ ...Object.fromEntries([...fields].map((field) => [field, null])), ...row }));
  const holders = named.filter(({ id }) => !fields.size || fields.has(id));
  if (!holders.length)
    throw new LikewiseError(
      `No id in the template names a field. Give its elements the ids ${[...fields].map(quote).join(', ') || 'of the fields'}.`,
    );

  const marked = named.find(({ id }) => id === name && (!fields.has(name) || holders.length === 1));
  const part = many ? (marked ? [marked] : repeatedPart(holders)) : [];
  const outside = holders.find((holder) => many && fields.size && !part.some((node) => isWithin(holder, node)));
  if (outside)
    throw new LikewiseError(`The field ${quote(outside.id)} must be inside the element with the id ${quote(name)}.`);

  const write = (node: Node): string => {
    if (node === part[0]) return rows.map((row) => part.map((own) => fill(own, row)).join('')).join(indentOf(node));
    if (part.includes(node)) return '';
    if (!many && holders.includes(node as Element)) return fill(node, rows[0]!, true);
    if (!isElement(node) || !node.firstChild) return serialize(node);
    return serializeElement(node, ownAttributes(node, true), [...node.childNodes].map(write).join(''));
  };
  return whole(document, typeof template === 'string' ? template : asAscii(template), write);
}

/** The smallest element around all fields; or, where that may stand only once, the run of its children that has them. */
function repeatedPart(holders: Element[]): Node[] {
  const common = commonAncestor(holders)!;
  if (isCell(common)) return [parentOf(common)!];
  if (parentOf(common) && !/^(body|head)$/.test(common.localName)) return [common];
  const children: Node[] = [...common.childNodes];
  const holdsField = (child: Node): boolean => holders.some((holder) => isWithin(holder, child));
  return children.slice(children.findIndex(holdsField), children.findLastIndex(holdsField) + 1);
}

/** An id stays only where it stays unique. */
function fill(node: Node, values: Values, keepId = false): string {
  if (!isElement(node)) return serialize(node);
  const inner = (own: Values): string => [...node.childNodes].map((child) => fill(child, own)).join('');
  const holdsFields = descendantsOf(node).some(({ id }) => id);
  if (!Object.hasOwn(values, node.id) && (!node.id || holdsFields))
    return node.firstChild ? serializeElement(node, ownAttributes(node, false), inner(values)) : serialize(node);

  const given = Object.hasOwn(values, node.id) ? values[node.id] : undefined;
  const items = [given].flat().filter((item) => item !== null && item !== undefined);
  // Without its cell, the rest of a row would move under the wrong headings.
  if (isCell(node) && !items.some(isValues))
    return fillElement(node, items.map(legalText).join(', '), keepId, holdsFields ? inner(values) : undefined);
  const written = items.map((item) =>
    isValues(item)
      ? serializeElement(node, ownAttributes(node, false), inner(item))
      : fillElement(node, item, keepId && items.length === 1, holdsFields ? inner(values) : undefined),
  );
  return written.join(indentOf(node) || (node.ownerDocument.contentType === 'text/html' ? ' ' : ''));
}

function whole(document: Document, source: string, write: (node: Node) => string): string {
  const all = (parent: Node, between = ''): string => [...parent.childNodes].map(write).join(between);
  if (document.contentType !== 'text/html')
    return `${source.includes('<?xml') ? '<?xml version="1.0" encoding="UTF-8"?>\n' : ''}${all(document, '\n')}\n`;
  // A piece of a page stays a piece.
  if (!/<(!doctype|html|body)[\s>]/i.test(source)) return all(document.head) + all(document.body);
  return `${all(document, '\n').replace(/(<meta\s[^>]*charset="?)[\w-]+/i, '$1utf-8')}\n`;
}

function indentOf({ previousSibling }: Node): string {
  return (previousSibling && isText(previousSibling) && /\n[ \t]*$/.exec(previousSibling.data)?.[0]) || '';
}

function isCell(element: Element): boolean {
  return /^t[dh]$/.test(element.localName) && parentOf(element)?.localName === 'tr';
}

function isValues(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
