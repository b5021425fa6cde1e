// Rewrites a parsed XPath so that it reads names as people write them, and forgives what XPath 1.0 forgave.
import { HTML_NAMESPACE } from '../tree/namespaces.js';
import { FUNCTIONS_NAMESPACE } from './functions.js';
import { build, call, contextItem, XQUERYX } from './xqueryx.js';

/** What a name without a prefix finds. `strict` leaves it to the namespace that the caller named. */
export type Names = 'html' | 'xml' | 'strict';

/** These are in SVG too, and in HTML `//title` should not find an icon's. */
const SHARED_WITH_SVG = /^(a|title|script|style)$/;
/** How many of each function's first arguments are strings. Given several nodes, XPath 1.0 takes the first. */
const STRING_ARGUMENTS: Record<string, number> = {
  concat: Infinity,
  contains: 2,
  'starts-with': 2,
  'ends-with': 2,
  'substring-before': 2,
  'substring-after': 2,
  substring: 1,
  'string-length': 1,
  'normalize-space': 1,
  translate: 3,
  matches: 1,
};
const TAKES_ONE_NODE = /^(string|number|name|local-name|namespace-uri)$/;
const COMPARISON = /^(equal|notEqual|(less|greater)Than(OrEqual)?)Op$/;
const NUMBER = /^(integer|decimal|double)ConstantExpr$/;

export function adapt(node: Element, names: Names): void {
  for (const child of Array.from(node.children)) adapt(child, names);
  if (node.localName === 'nameTest') adaptName(node, names);
  else if (node.localName === 'functionCallExpr') adaptCall(node);
  else if (COMPARISON.test(node.localName)) adaptComparison(node);
}

/** Makes each path that begins with `//` begin at the context node, as Playwright does inside a locator. */
export function confine(node: Element): void {
  if (node.localName === 'rootExpr' && node.nextElementSibling?.textContent === 'descendant-or-self')
    node.replaceWith(build(node, 'stepExpr', build(node, 'filterExpr', contextItem(node))));
  else if (node.localName !== 'predicates') Array.from(node.children).forEach(confine);
}

function adaptName(test: Element, names: Names): void {
  const step = test.parentElement!;
  const qualified = test.getAttributeNS(XQUERYX, 'prefix') || test.hasAttributeNS(XQUERYX, 'URI');
  if (names === 'strict' || qualified || step.firstElementChild!.textContent === 'attribute') return;
  const written = test.textContent;
  const name = names === 'html' && !/[a-z]/.test(written) ? written.toLowerCase() : written;
  if (names === 'html' && SHARED_WITH_SVG.test(name)) {
    test.textContent = name;
    return test.setAttributeNS(XQUERYX, 'xqx:URI', HTML_NAMESPACE);
  }
  test.replaceWith(build(test, 'Wildcard', build(test, 'star'), build(test, 'NCName', name)));
  if (names === 'html') return;
  // In a feed, `link` is not `atom:link`.
  const first = build(step, 'firstOperand', call(step, 'name'));
  const second = build(step, 'secondOperand', build(step, 'stringConstantExpr', build(step, 'value', name)));
  if (step.lastElementChild!.localName !== 'predicates') step.append(build(step, 'predicates'));
  step.lastElementChild!.prepend(build(step, 'eqOp', first, second));
}

function adaptCall(node: Element): void {
  const [head, list] = [node.firstElementChild!, node.lastElementChild!];
  const name = head.textContent;
  if (!/^(fn)?$/.test(head.getAttributeNS(XQUERYX, 'prefix') ?? '') || head.hasAttributeNS(XQUERYX, 'URI')) return;
  if (name === 'normalize-space' && !list.firstChild) list.append(contextItem(node));
  const args = Array.from(list.children).map((argument, index) => {
    if (/^(stringConstantExpr|argumentPlaceholder)$/.test(argument.localName)) return argument;
    if (TAKES_ONE_NODE.test(name)) return call(node, 'head', argument);
    return index < (STRING_ARGUMENTS[name] ?? 0) ? call(node, 'string', call(node, 'head', argument)) : argument;
  });
  list.replaceChildren(...args);
  if (name === 'normalize-space' || (name === 'matches' && args.length === 3)) {
    head.removeAttributeNS(XQUERYX, 'prefix');
    head.setAttributeNS(XQUERYX, 'xqx:URI', FUNCTIONS_NAMESPACE);
  }
}

/** `td[. > 100]` passes over a cell that holds no number, where XPath 3.1 would stop with an error. */
function adaptComparison(node: Element): void {
  const operands = Array.from(node.children);
  if (!operands.some((operand) => NUMBER.test(operand.firstElementChild!.localName))) return;
  for (const operand of operands) {
    const nodes = operand.firstElementChild!;
    if (/^(pathExpr|contextItemExpr)$/.test(nodes.localName))
      operand.append(build(node, 'simpleMapExpr', nodes, call(node, 'number')));
  }
}
