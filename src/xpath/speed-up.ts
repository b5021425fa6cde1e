// Rewrites a parsed XPath to an equal one whose time grows with the document, and not with its square.
import { FUNCTIONS_NAMESPACE } from './functions.js';
import { build, call, XQUERYX } from './xqueryx.js';

/** Predicates of these kinds are never a number, and so never a position. */
const NOT_A_NUMBER = /^(and|or|eq|equal|notEqual|(less|greater)Than(OrEqual)?)Op$/;
const BOOLEAN_FUNCTION = /^(not|contains|starts-with|ends-with|matches)$/;

export function speedUp(node: Element): void {
  // A predicate's paths are short, and may stop at their first hit.
  if (node.localName === 'predicates') return;
  const sortable = isSortable(node);
  const sortableSteps =
    node.localName === 'pathExpr' ? new Set(Array.from(node.children).filter(isSortable)) : undefined;
  Array.from(node.children).forEach(speedUp);
  if (sortableSteps) speedUpPath(node, sortableSteps);
  else if (node.localName === 'unionOp' && sortable)
    node.replaceWith(
      inOrder(build(node, 'sequenceExpr', ...Array.from(node.children, (side) => side.firstElementChild!))),
    );
}

/** `a/b/c` becomes `in-order(in-order(a ! b) ! c)`, up to the last step that can be sorted so. */
function speedUpPath(path: Element, sortable: Set<Element>): void {
  Array.from(path.children).forEach(joinGap);
  const [first, ...rest] = Array.from(path.children);
  const unknown = rest.findIndex((step) => !isAxisStep(step) && !sortable.has(step));
  const known = unknown < 0 ? rest : rest.slice(0, unknown);
  const steps = known.slice(0, known.findLastIndex((step) => sortable.has(step)) + 1);
  if (!steps.length) return;
  const reached = steps.reduce(
    (earlier, step) => {
      const mapped = build(path, 'simpleMapExpr', earlier, build(path, 'pathExpr', step));
      return sortable.has(step) ? inOrder(mapped) : mapped;
    },
    build(path, 'pathExpr', first!),
  );
  path.prepend(build(path, 'stepExpr', build(path, 'filterExpr', reached)));
}

/** True if it is sure to give nodes, and no attributes: fontoxpath passes none to a function of ours. */
function isSortable(node: Element): boolean {
  if (isAxisStep(node)) return !/attribute|self/.test(node.firstElementChild!.textContent);
  if (node.localName === 'pathExpr') return isSortable(node.lastElementChild!);
  if (node.localName === 'stepExpr') return isSortable(node.firstElementChild!);
  const passesOn = /^(filterExpr|sequenceExpr|unionOp|firstOperand|secondOperand)$/.test(node.localName);
  return passesOn && Array.from(node.children).every(isSortable);
}

/** `//a[@b]` is `/descendant::a[@b]`, unless a predicate counts siblings. */
function joinGap(step: Element): void {
  const next = step.nextElementSibling;
  const isGap = step.textContent === 'descendant-or-self' && step.lastElementChild!.localName === 'anyKindTest';
  if (!isGap || !next || !isAxisStep(next) || next.firstElementChild!.textContent !== 'child') return;
  const last = next.lastElementChild!;
  if (last.localName === 'predicates' && Array.from(last.children).some(mayCount)) return;
  next.firstElementChild!.textContent = 'descendant';
  step.remove();
}

function mayCount(predicate: Element): boolean {
  const called = Array.from(predicate.getElementsByTagNameNS(XQUERYX, 'functionName'), (name) => name.textContent);
  if (called.includes('position') || called.includes('last')) return true;
  if (predicate.localName === 'pathExpr') return !isAxisStep(predicate.lastElementChild!);
  return !(predicate.localName === 'functionCallExpr'
    ? BOOLEAN_FUNCTION.test(called[0]!)
    : NOT_A_NUMBER.test(predicate.localName));
}

function isAxisStep(step: Element): boolean {
  return step.firstElementChild?.localName === 'xpathAxis';
}

function inOrder(nodes: Element): Element {
  const sorted = call(nodes, 'in-order', nodes);
  sorted.firstElementChild!.setAttributeNS(XQUERYX, 'xqx:URI', FUNCTIONS_NAMESPACE);
  return sorted;
}
