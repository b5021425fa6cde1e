// Reads a document as the typed, nested object that a zod schema describes.
import type { z } from 'zod';
import { parseDocument } from '../document/parse.js';
import { extractFrom } from '../extract/extract.js';
import { problemLines } from '../extract/schema.js';
import { loadConfig } from '../project/config.js';
import { RuleStore } from '../project/store.js';
import { findExact } from '../heal/index.js';
import { LikewiseError, quote } from '../rule/error.js';
import type { Scraper } from '../scraper/scraper.js';
import type { Root } from '../tree/nodes.js';
import { shorten } from '../tree/text.js';
import { evaluateAll, isNode, type XPathOptions } from '../xpath/evaluate.js';
import { convert } from './convert.js';
import { fieldName, shapeOf, XSI_NAMESPACE, type Shape } from './shape.js';

export interface BindOptions extends XPathOptions {
  /** Where rule names are looked up: a folder, or a scraper. Default: the project's rules folder. */
  rules?: string | Scraper;
}

interface Reading extends XPathOptions {
  store(): RuleStore;
  /** By field: where it was looked for, and the text that was there. */
  seen: Map<string, string>;
}

/**
 * Each field is read from `.meta({ xpath })`, from `.meta({ rule })`, or else from the child element of its name.
 * @throws If the document does not fit the schema, naming each field, its XPath and what was there.
 */
export function bind<Schema extends z.ZodType>(
  source: string | Uint8Array | Root,
  schema: Schema,
  { rules, ...options }: BindOptions = {},
): z.output<Schema> {
  if (typeof schema?.meta !== 'function') throw new LikewiseError('bind takes the document first, then a zod schema.');
  const root = isNode(source) ? source : parseDocument(source);
  let store = typeof rules === 'object' ? rules.store : undefined;
  const reading: Reading = {
    ...options,
    store: () => (store ??= new RuleStore((rules as string | undefined) ?? loadConfig().dir)),
    seen: new Map(),
  };
  // A record from a stream is the element that the schema describes, wherever the schema would look for it.
  const isRecord = root.nodeType === 1 && shapeOf(schema).def.type !== 'array';
  const input = isRecord ? readItem(root, schema, [], reading) : readField(root, schema, '*', [], reading);
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = problemLines(result.error.issues, ({ path, message }) => {
    const seen = reading.seen.get(fieldName(path));
    return `${fieldName(path)}: ${message}${seen ? ` (${seen})` : ''}`;
  });
  throw new LikewiseError(['The document does not fit the schema:', ...problems].join('\n'), { cause: result.error });
}

function readField(context: unknown, schema: z.ZodType, key: string, path: PropertyKey[], reading: Reading): unknown {
  const shape = shapeOf(schema);
  const { def, optional, nullable, defaulted, xpath = key, rule } = shape;
  const items = itemsFor(context, key, shape, reading);
  const where = rule ? `the rule ${quote(rule)}` : xpath;
  const note = (at: PropertyKey[], item: unknown): unknown =>
    reading.seen.set(fieldName(at), `${where} finds ${item === undefined ? 'nothing' : preview(item)}`);
  note(path, items[0]);
  if (def.type === 'array' && (items.length || !defaulted))
    return items.map((item, i) => (note([...path, i], item), readItem(item, def.element!, [...path, i], reading)));
  if (items.length > 1)
    throw new LikewiseError(
      `${fieldName(path)} holds one value, and ${where} finds ${items.length}. Narrow it, or make the field an array.`,
    );
  if (items.length) return readItem(items[0], schema, path, reading);
  if (optional) return undefined;
  if (nullable) return null;
  return xpath === 'text()' ? readItem('', schema, path, reading) : undefined;
}

/** Nodes, or the values that an XPath computed or a rule read. */
function itemsFor(context: unknown, key: string, { xpath, rule: name, def }: Shape, reading: Reading): unknown[] {
  if (!isNode(context)) return [(context as Record<string, unknown>)[key] ?? []].flat();
  if (name === undefined) {
    if (xpath === undefined && !/^(\*|[\p{L}_][\p{L}\p{N}_.:-]*|@[\w.:-]+)$/u.test(key))
      throw new LikewiseError(`The field ${quote(key)} is no element's name. Say where it is with .meta({ xpath }).`);
    return evaluateAll(xpath ?? key, context, reading);
  }
  const { rule, values } = reading.store().require(name);
  const nested = (def.element ? shapeOf(def.element).def : def).type === 'object';
  if (nested && (rule.kind === 'element' || rule.kind === 'list')) return findExact(rule, context as Root, values);
  return [extractFrom(rule, context as Root, { values }).data ?? []].flat();
}

function readItem(item: unknown, schema: z.ZodType, path: PropertyKey[], reading: Reading): unknown {
  const { def, nullable } = shapeOf(schema);
  const element = isNode(item) && item.nodeType === 1 ? (item as Element) : undefined;
  if (/^(true|1)$/.test(element?.getAttributeNS(XSI_NAMESPACE, 'nil') ?? '')) return nullable ? null : undefined;
  if (def.type === 'union') {
    const tried = def.options!.map((option) => attempt(() => readItem(item, option, path, reading)));
    const fitting = tried.findIndex((value, i) => def.options![i]!.safeParse(value).success);
    return tried[Math.max(fitting, 0)];
  }
  if (def.type === 'object' && typeof item === 'object') {
    const fields = Object.entries(def.shape!).map(([key, field]) => [
      key,
      readField(item, field, key, [...path, key], reading),
    ]);
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }
  if (isNode(item)) return convert(item.textContent ?? '', def);
  return typeof item === 'object' ? item : convert(String(item as string), def);
}

/** One option of a union may not suit the element at all. */
function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof LikewiseError && error.message.includes('holds one value')) return undefined;
    throw error;
  }
}

function preview(item: unknown): string {
  if (!isNode(item)) return shorten(JSON.stringify(item), 60);
  return (item as Element).firstElementChild ? `<${item.nodeName}>` : quote(shorten(item.textContent ?? '', 60));
}
