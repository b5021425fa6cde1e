// A small tree for the XPath that we read and rewrite, with each part's place in the text.
import { parseXQueryX, type Span } from './parse.js';

export type Expression = { span: Span } & (
  | { kind: 'path'; absolute: boolean; steps: SyntaxStep[] }
  | { kind: 'call'; name: string; args: Expression[] }
  | { kind: 'operation'; operator: string; left: Expression; right: Expression }
  | { kind: 'negative'; operand: Expression }
  | { kind: 'string'; value: string }
  | { kind: 'number'; value: number }
  | { kind: 'variable'; name: string }
  | { kind: 'other' }
);

/** `test` is as written: `div`, `dc:title`, `*`, `*:a`, `text()`. */
export interface AxisStep {
  axis: string;
  test: string;
  predicates: Expression[];
  span: Span;
}

/** A step that is an expression of its own, as in `(a|b)[1]`. */
interface GroupStep {
  group: Expression;
  predicates: Expression[];
  span: Span;
}

export type SyntaxStep = AxisStep | GroupStep;

/** Each `(a|b)` step doubles the branches of a path that is spread out. */
export const MAX_BRANCHES = 1000;

const OPERATORS: Record<string, string> = {
  orOp: 'or',
  andOp: 'and',
  equalOp: '=',
  notEqualOp: '!=',
  lessThanOp: '<',
  lessThanOrEqualOp: '<=',
  greaterThanOp: '>',
  greaterThanOrEqualOp: '>=',
  addOp: '+',
  subtractOp: '-',
  multiplyOp: '*',
  divOp: 'div',
  modOp: 'mod',
  unionOp: '|',
};
const KIND_TESTS: Record<string, string> = { anyKindTest: 'node()', textTest: 'text()', commentTest: 'comment()' };

export function parseXPath(text: string): Expression {
  return convert(parseXQueryX(text, true).body.firstElementChild!, { text, start: 0, end: text.length });
}

/** The parts that an operator joins: `a`, `b` and `c` of `a or b or c`. */
export function operandsOf(expression: Expression, operator: string): Expression[] {
  if (expression.kind !== 'operation' || expression.operator !== operator) return [expression];
  return [...operandsOf(expression.left, operator), ...operandsOf(expression.right, operator)];
}

export function isCall<Name extends string>(
  expression: Expression,
  name: Name,
): expression is Expression & { kind: 'call'; name: Name } {
  return expression.kind === 'call' && expression.name === name;
}

/** True for the step that `//` stands for. */
export function isGap(step: SyntaxStep | undefined): boolean {
  return (
    !!step && 'axis' in step && step.axis === 'descendant-or-self' && step.test === 'node()' && !step.predicates.length
  );
}

function convert(node: Element, span: Span): Expression {
  const children = [...node.children];
  const inner = (index: number): Expression => convert(children[index]!.firstElementChild!, span);
  const operator = OPERATORS[node.localName];
  if (operator) {
    const [left, right] = [inner(0), inner(1)];
    // The parser gives no place for an operation inside another.
    const placed = node.parentElement!.localName === 'stackTrace';
    return { kind: 'operation', operator, left, right, span: placed ? span : { ...left.span, end: right.span.end } };
  }
  switch (node.localName) {
    case 'stackTrace':
      return convert(children[0]!, { text: span.text, start: offsetOf(node, 'start'), end: offsetOf(node, 'end') });
    case 'sequenceExpr':
      return children.length === 1 ? convert(children[0]!, span) : { kind: 'other', span };
    case 'pathExpr':
      return pathFrom(children, span);
    case 'contextItemExpr':
      return { kind: 'path', absolute: false, steps: [{ axis: 'self', test: 'node()', predicates: [], span }], span };
    case 'functionCallExpr': {
      const args = [...children[1]!.children].map((argument) => convert(argument, span));
      return { kind: 'call', name: nameOf(children[0]!).replace(/^fn:/, ''), args, span };
    }
    case 'unaryMinusOp':
      return { kind: 'negative', operand: inner(0), span };
    case 'stringConstantExpr':
      return { kind: 'string', value: node.textContent, span };
    case 'integerConstantExpr':
    case 'decimalConstantExpr':
      return { kind: 'number', value: Number(node.textContent), span };
    case 'varRef':
      return { kind: 'variable', name: nameOf(children[0]!), span };
    default:
      return { kind: 'other', span };
  }
}

function pathFrom(children: Element[], span: Span): Expression {
  const absolute = children[0]?.localName === 'rootExpr';
  let cursor = span.start;
  const steps = children.slice(absolute ? 1 : 0).map((node) => {
    const step = stepFrom(node, span);
    cursor = place(step, cursor, span);
    return step;
  });
  return { kind: 'path', absolute, steps, span };
}

function stepFrom(node: Element, span: Span): SyntaxStep {
  const [head, ...rest] = [...node.children];
  const listed = rest.at(-1)?.localName === 'predicates' ? [...rest.pop()!.children] : [];
  const predicates = listed.map((predicate) => convert(predicate, span));
  const test = head?.localName === 'xpathAxis' && rest.length === 1 && testFrom(rest[0]!);
  if (test) return { axis: head.textContent, test, predicates, span };
  if (head?.localName !== 'filterExpr' || rest.length) return { group: { kind: 'other', span }, predicates, span };
  if (head.firstElementChild!.localName === 'contextItemExpr')
    return { axis: 'self', test: 'node()', predicates, span };
  return { group: convert(head.firstElementChild!, span), predicates, span };
}

/** The parser gives no place for a step, so it is looked for after the step before. Returns where the step ends. */
function place(step: SyntaxStep, cursor: number, { text, end: limit }: Span): number {
  const last = step.predicates.at(-1)?.span.end;
  if ('group' in step) return last ?? (step.group.span.end < limit ? step.group.span.end : cursor);
  if (step.test === 'node()') return last ?? cursor;
  const rest = text.slice(cursor, limit);
  const at = rest.indexOf(
    step.test,
    rest.search(/[^\s/\].)]/) + (/^[\s/\].)]*([\w-]+::)/.exec(rest)?.[1]?.length ?? 0),
  );
  if (at < 0) return last ?? cursor;
  const written = /(@|[\w-]+::)?$/.exec(rest.slice(Math.max(0, at - 20), at))![0];
  step.span = { text, start: cursor + at - written.length, end: cursor + at + step.test.length };
  return last ?? step.span.end;
}

function testFrom(node: Element): string | undefined {
  if (node.localName === 'nameTest') return nameOf(node);
  if (node.localName !== 'Wildcard') return KIND_TESTS[node.localName];
  return [...node.children].map((part) => (part.localName === 'star' ? '*' : part.textContent)).join(':') || '*';
}

function nameOf(node: Element): string {
  const [prefix, uri] = [attributeOf(node, 'prefix'), attributeOf(node, 'URI')];
  return (prefix ? `${prefix}:` : uri ? `Q{${uri}}` : '') + node.textContent;
}

function offsetOf(node: Element, side: 'start' | 'end'): number {
  return (JSON.parse(attributeOf(node, side)!) as { offset: number }).offset;
}

function attributeOf(node: Element, localName: string): string | undefined {
  return [...node.attributes].find((attribute) => attribute.localName === localName)?.value;
}
