// Writes an object as the XML that `bind` reads it from.
import type { z } from 'zod';
import { escapeAttribute, escapeText, NOT_XML, valueText } from '../document/serialize.js';
import { LikewiseError, quote } from '../rule/error.js';
import { errorAt } from '../xpath/parse.js';
import { parseXPath } from '../xpath/syntax.js';
import { fieldName, shapeOf, XSI_NAMESPACE } from './shape.js';

export interface ToXmlOptions {
  /** Spaces, or the text, for each level. Default: all on one line. */
  indent?: number | string;
  /** URIs by prefix, declared on the root element. `''` is the default namespace. */
  namespaces?: Record<string, string>;
  /** The root element's name, for a schema that does not give it with `.meta({ xpath })`. */
  root?: string;
  /** Begin with `<?xml …?>`. Default: true. */
  declaration?: boolean;
}

interface Draft {
  name: string;
  attributes: Map<string, string>;
  children: Draft[];
  text?: string;
}

/** Child elements to go down by; then the element itself, its text, or an attribute. */
interface Route {
  names: string[];
  attribute?: string;
}

const routes = new Map<string, Route>();

/**
 * Elements come in the order of the schema's fields.
 * @throws If the value does not fit the schema, or a path is more than children and attributes.
 */
export function toXml<Schema extends z.ZodType>(
  value: z.output<Schema>,
  schema: Schema,
  options: ToXmlOptions = {},
): string {
  const { indent = '', namespaces = {}, root = '', declaration = true } = options;
  const document = draftOf('');
  if (!root && !shapeOf(schema).xpath)
    throw new LikewiseError("Name the root element: add .meta({ xpath: '/order' }) to the schema, or pass { root }.");
  writeField(document, encode(value, schema), schema, root, []);
  const [top, second] = document.children;
  if (!top || second) throw new LikewiseError("XML has one root element. Give a list a path such as '/orders/order'.");

  const used = prefixesIn(top);
  const declared = { ...(used.has('xsi') && { xsi: XSI_NAMESPACE }), ...namespaces };
  const missing = [...used].find((prefix) => prefix !== 'xml' && !(prefix in declared));
  if (missing)
    throw new LikewiseError(`The prefix ${quote(missing)} has no URI. Pass { namespaces: { ${missing}: URI } }.`);
  const declarations = Object.entries(declared).map(
    ([prefix, uri]) => [prefix ? `xmlns:${prefix}` : 'xmlns', uri] as const,
  );
  top.attributes = new Map([...declarations, ...top.attributes]);
  const unit = typeof indent === 'number' ? ' '.repeat(indent) : indent;
  const line = unit && '\n';
  return (declaration ? `<?xml version="1.0" encoding="UTF-8"?>${line}` : '') + print(top, line, unit) + line;
}

function encode(value: unknown, schema: z.ZodType): unknown {
  try {
    return schema.encode(value);
  } catch (cause) {
    const problems = (cause as Partial<z.ZodError>).issues?.map(
      ({ path, message }) => `\n  ${fieldName(path)}: ${message}`,
    );
    if (problems) throw new LikewiseError(`The value does not fit the schema:${problems.join('')}`, { cause });
    throw new LikewiseError('A .transform() cannot be written back. Use z.codec, which goes both ways.', { cause });
  }
}

function writeField(parent: Draft, value: unknown, schema: z.ZodType, key: string, path: PropertyKey[]): void {
  const { def, xpath = key, rule, optional } = shapeOf(schema);
  if (rule) throw new LikewiseError(`${fieldName(path)} is read by a rule, and only XPaths can be written back.`);
  const { names, attribute } = routeOf(xpath, path);
  // Absence already reads as null, unless the field is optional too.
  if (value === undefined || (value === null && !optional)) return;
  if (def.type !== 'array' || value === null) return writeItem(descend(parent, names), value, schema, path, attribute);
  if (!names.length) throw new LikewiseError(`${fieldName(path)} is a list, so its path needs an element to repeat.`);
  const holder = descend(parent, names.slice(0, -1));
  (value as unknown[]).forEach((item, i) => {
    holder.children.push(draftOf(names.at(-1)!));
    writeItem(holder.children.at(-1)!, item, def.element!, [...path, i], attribute);
  });
}

function writeItem(element: Draft, value: unknown, schema: z.ZodType, path: PropertyKey[], attribute?: string): void {
  const { def } = shapeOf(schema);
  if (value === null || value === undefined) {
    if (!attribute) element.attributes.set('xsi:nil', 'true');
  } else if (def.type === 'union') {
    const fitting = def.options!.find((option) => option.safeParse(value).success)!;
    writeItem(element, value, fitting, path, attribute);
  } else if (def.type === 'object' && !attribute) {
    for (const [key, field] of Object.entries(def.shape!))
      writeField(element, (value as Record<string, unknown>)[key], field, key, [...path, key]);
  } else if (attribute) element.attributes.set(attribute, textOf(value, path));
  else element.text = textOf(value, path);
}

function textOf(value: unknown, path: PropertyKey[]): string {
  if (typeof value === 'object' && !(value instanceof Date))
    throw new LikewiseError(`${fieldName(path)} cannot be written as text. Describe it with z.object.`);
  const text = valueText(value);
  const [odd] = text.match(NOT_XML) ?? [];
  if (odd) throw new LikewiseError(`${fieldName(path)} has the character ${quote(odd)}, which XML cannot hold.`);
  return text;
}

function routeOf(xpath: string, path: PropertyKey[]): Route {
  const key = `${!path.length} ${xpath}`;
  if (routes.has(key)) return routes.get(key)!;
  const parsed = parseXPath(xpath);
  const refuse = (span = parsed.span): never => {
    throw errorAt(
      span,
      `${fieldName(path)} cannot be written back:`,
      'Only plain children and attributes can, as in a/b/@c.',
    );
  };
  if (parsed.kind !== 'path' || (parsed.absolute && path.length)) return refuse();
  const route: Route = { names: [] };
  for (const step of parsed.steps) {
    if ('group' in step || step.predicates.length || route.attribute)
      return refuse(step.predicates[0]?.span ?? step.span);
    const plain = !/[*({]/.test(step.test);
    if (plain && step.axis === 'child') route.names.push(step.test);
    else if (plain && step.axis === 'attribute') route.attribute = step.test;
    else if (!['self node()', 'child text()'].includes(`${step.axis} ${step.test}`)) refuse(step.span);
  }
  routes.set(key, route);
  return route;
}

/** Fields share the elements on their way: `price` and `price/@currency` are one element. */
function descend(parent: Draft, names: string[]): Draft {
  return names.reduce((outer, name) => {
    if (!outer.children.some((child) => child.name === name)) outer.children.push(draftOf(name));
    return outer.children.find((child) => child.name === name)!;
  }, parent);
}

function draftOf(name: string): Draft {
  return { name, attributes: new Map(), children: [] };
}

function prefixesIn({ name, attributes, children }: Draft, found = new Set<string>()): Set<string> {
  for (const own of [name, ...attributes.keys()]) if (own.includes(':')) found.add(own.split(':')[0]!);
  for (const child of children) prefixesIn(child, found);
  return found;
}

function print({ name, attributes, children, text }: Draft, line: string, unit: string): string {
  const start = name + [...attributes].map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`).join('');
  if (!text && !children.length) return `<${start}/>`;
  // Indentation beside text would become a part of it.
  if (text !== undefined)
    return `<${start}>${escapeText(text)}${children.map((child) => print(child, '', '')).join('')}</${name}>`;
  return `<${start}>${children.map((child) => line + unit + print(child, line + unit, unit)).join('')}${line}</${name}>`;
}
