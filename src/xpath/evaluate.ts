// Evaluates XPath 3.1 over any DOM.
import fontoxpath from 'fontoxpath';
import { LikewiseError } from '../rule/error.js';
import { descendantsOf, documentOf } from '../tree/nodes.js';
import { adapt, confine, type Names } from './adapt.js';
import { errorAt, parseXQueryX } from './parse.js';
import { speedUp } from './speed-up.js';

export interface XPathOptions {
  /** Values for `$name`. They stay data, whatever characters they hold. */
  variables?: Record<string, unknown>;
  /** URIs by prefix. The document's own prefixes work without it; `''` ties names without a prefix to one URI. */
  namespaces?: Record<string, string>;
}

const CACHED_EXPRESSIONS = 500;
const compiled = new Map<string, Element>();

/** In linkedom a doctype has no next sibling, so a walk that began with it would find nothing. */
const FACADE = Object.assign(Object.create(fontoxpath.domFacade) as typeof fontoxpath.domFacade, {
  getFirstChild: (node: Node, bucket?: null) =>
    node.nodeType === 9 && node.firstChild?.nodeType === 10
      ? (node.childNodes[1] ?? null)
      : fontoxpath.domFacade.getFirstChild(node, bucket),
});

/**
 * The result of an XPath 3.1 expression: an array for a path, however many nodes it finds, and for any other
 * expression its one string, number, boolean, date, map or array, or an array if it gives none or several.
 */
export function evaluate<Result = unknown>(xpath: string, context: Node, options: XPathOptions = {}): Result {
  const items = evaluateAll(xpath, context, options);
  return (items.length === 1 && !isNode(items[0]) ? items[0] : items) as Result;
}

/** Every item of the result. With `inside`, a path that begins with `//` searches only below the context. */
export function evaluateAll(xpath: string, context: Node, options: XPathOptions = {}, inside = false): unknown[] {
  checkNode(context);
  const { variables = {}, namespaces = {} } = options;
  const names = '' in namespaces ? 'strict' : isInHtml(context) ? 'html' : 'xml';
  const expression = compile(xpath, names, inside && context.nodeType !== 9);
  try {
    return fontoxpath.evaluateXPath(
      expression,
      context,
      FACADE,
      sequencesOf(variables),
      fontoxpath.ReturnType.ALL_RESULTS,
      {
        namespaceResolver: (prefix) => namespaces[prefix] ?? (prefix ? declaredNamespace(prefix, context) : null),
        currentContext: new Map(),
      },
    );
  } catch (cause) {
    throw explained(xpath, cause);
  }
}

/** The elements that the XPath finds; a leading `//` searches inside `root`. */
export function elementsOf(xpath: string, root: Node, options?: XPathOptions): Element[] {
  const items = evaluateAll(xpath, root, options, true);
  // `..` of the root element is the document, which is no fault of the XPath.
  const found = items.filter((item) => !isNode(item) || item.nodeType !== 9);
  const other = found.find((item) => !isNode(item) || item.nodeType !== 1);
  if (other === undefined) return found as Element[];
  const kind = !isNode(other) ? `a ${typeof other}` : other.nodeType === 2 ? 'an attribute' : 'text';
  throw new LikewiseError(`The XPath ${xpath} gives ${kind}, not elements. End it in an element, or use evaluate.`);
}

export function isNode(item: unknown): item is Node {
  return typeof (item as Node | null)?.nodeType === 'number' && 'ownerDocument' in (item as Node);
}

/** Not every DOM gives a content type, but only in HTML is the root's name in capitals. */
export function isInHtml(node: Node): boolean {
  const { contentType, documentElement } = documentOf(node);
  return contentType ? contentType === 'text/html' : documentElement?.nodeName === 'HTML';
}

export function checkNode(context: unknown): void {
  if (!isNode(context))
    throw new LikewiseError('Give a document or an element to search, such as the result of parseHtml or parseXml.');
}

function compile(xpath: string, names: Names, inside: boolean): Element {
  const key = `${names} ${inside} ${xpath}`;
  if (!compiled.has(key)) {
    const { module, body } = parseXQueryX(xpath);
    if (inside) confine(body);
    adapt(body, names);
    speedUp(body);
    if (compiled.size >= CACHED_EXPRESSIONS) compiled.clear();
    compiled.set(key, module);
  }
  return compiled.get(key)!;
}

/** A JavaScript array becomes a sequence, so that `@id = $ids` and `count($ids)` mean what they seem to. */
function sequencesOf(variables: Record<string, unknown>): Record<string, unknown> {
  const typed = (value: unknown): unknown => {
    if (Array.isArray(value)) return fontoxpath.createTypedValueFactory('item()*')(value, fontoxpath.domFacade);
    // As a double, a whole number would be refused by `to` and by an array's index.
    return Number.isInteger(value) && Math.abs(value as number) < 2 ** 31
      ? fontoxpath.createTypedValueFactory('xs:integer')(value as number, fontoxpath.domFacade)
      : value;
  };
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, typed(value)]));
}

/** The nearest declaration around the context, or else the first in the document. */
function declaredNamespace(prefix: string, context: Node): string | null {
  const name = `xmlns:${prefix}`;
  const document = documentOf(context);
  for (let at: Node | null = context === document ? document.documentElement : context; at; at = at.parentNode)
    if (at.nodeType === 1 && (at as Element).hasAttribute(name)) return (at as Element).getAttribute(name);
  if (/^(xml|xs|fn|map|array|math)$/.test(prefix)) return null;
  return (
    descendantsOf(document)
      .find((element) => element.hasAttribute(name))
      ?.getAttribute(name) ?? null
  );
}

function explained(text: string, cause: unknown): LikewiseError {
  const message = cause instanceof Error ? cause.message : String(cause);
  const at = (part: string, problem: string, advice: string): LikewiseError => {
    const start = Math.max(0, text.indexOf(part));
    return errorAt({ text, start, end: start + part.length }, problem, advice, cause);
  };
  const prefix = /XPST0081.*prefix (\S+)/.exec(message)?.[1];
  if (prefix)
    return at(`${prefix}:`, `The document declares no prefix "${prefix}":`, `Pass { namespaces: { ${prefix}: URI } }.`);
  const variable = /XPST0008.*variable (\S+)/.exec(message)?.[1];
  if (variable) return at(`$${variable}`, `$${variable} has no value:`, `Pass { variables: { ${variable}: VALUE } }.`);
  const [, name, arity, hint = ''] = /XPST0017.*?\}(\S+) with arity of (\d+) not registered\.(.*)/s.exec(message) ?? [];
  const similar = hint.replace(/Q\{[^}]*\}|No similar.*/g, '').trim();
  if (name) return at(name, `There is no function ${name}() that takes ${arity} argument(s):`, similar);
  return new LikewiseError(`The XPath ${text} failed. ${message.split('\n')[0]}`, { cause });
}
