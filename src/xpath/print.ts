// Prints parsed XPath as XPath 1.0, in one form for all the ways to write it.
import type { LikewiseError } from '../rule/error.js';
import { xpathLiteral } from '../rule/to-xpath.js';
import { errorAt, type Span } from './parse.js';
import { isGap, MAX_BRANCHES, operandsOf, type Expression, type SyntaxStep } from './syntax.js';

const LEVELS = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
  ['negative'],
  ['|'],
];
const FUNCTIONS =
  /^(last|position|count|id|local-name|namespace-uri|name|string|concat|starts-with|contains|substring(-before|-after)?|string-length|normalize-space|translate|boolean|not|true|false|lang|number|sum|floor|ceiling|round)$/;
const SHORT_AXES: Record<string, string> = { child: '', attribute: '@' };

/** A path that XPath 1.0 can hold: only the first step of a relative one may be a group. */
export interface Branch {
  absolute: boolean;
  steps: SyntaxStep[];
}

/** With `beside`, the expression is put in brackets if that operator would tear it apart. */
export function print(expression: Expression, beside?: string, onRight = false): string {
  const wrapped = (text: string, operator: string): string =>
    beside && levelOf(operator) < levelOf(beside) + (onRight ? 1 : 0) ? `(${text})` : text;
  switch (expression.kind) {
    case 'string':
      return xpathLiteral(expression.value);
    case 'number':
      return expression.value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });
    case 'variable':
      return `$${expression.name}`;
    case 'negative':
      return wrapped(`-${print(expression.operand, 'negative')}`, 'negative');
    case 'path':
      if (expression.steps.every((step, i) => 'axis' in step || (!i && !expression.absolute)))
        return printBranch(expression);
      return branchesOf(expression).map(printBranch).join(' | ');
    case 'operation': {
      const { operator, left, right } = expression;
      const sign = /^[!=<>]/.test(operator) ? operator : ` ${operator} `;
      return wrapped(print(left, operator) + sign + print(right, operator, true), operator);
    }
    case 'call': {
      const args = expression.args.map((argument) => print(argument));
      if (FUNCTIONS.test(expression.name)) return `${expression.name}(${args.join()})`;
      const [text, end] = args;
      if (expression.name === 'ends-with' && end)
        return wrapped(`substring(${text},string-length(${text})-string-length(${end})+1)=${end}`, '=');
    }
  }
  throw tooNew(expression.span);
}

/** Spreads out the union, and each `(a|b)` step in it. */
export function branchesOf(union: Expression): Branch[] {
  return operandsOf(union, '|').flatMap((expression) => {
    const { span } = expression;
    if (expression.kind !== 'path') return { absolute: false, steps: [{ group: expression, predicates: [], span }] };
    return expression.steps.reduce<Branch[]>(
      (branches, step) => {
        if (branches.length > MAX_BRANCHES) throw errorAt(span, `The XPath has more than ${MAX_BRANCHES} branches:`);
        return branches.flatMap((branch) => extend(branch, step));
      },
      [{ absolute: expression.absolute, steps: [] }],
    );
  });
}

export function printBranch({ absolute, steps }: Branch): string {
  const printed = steps.map((step, i) =>
    isGap(step) && (i || absolute) && i < steps.length - 1 && !isGap(steps[i - 1]) ? '' : printStep(step),
  );
  return (absolute ? '/' : '') + printed.join('/');
}

export function printStep(step: SyntaxStep): string {
  const predicates = step.predicates.map((predicate) => `[${print(predicate)}]`).join('');
  if ('group' in step) {
    const { kind } = step.group;
    return (kind === 'call' || kind === 'variable' ? print(step.group) : `(${print(step.group)})`) + predicates;
  }
  const { axis, test, span } = step;
  if (test === 'node()' && !predicates && /^(self|parent)$/.test(axis)) return axis === 'self' ? '.' : '..';
  if (test.startsWith('Q{')) throw tooNew(span);
  const name = test.startsWith('*:') ? `*[local-name()=${xpathLiteral(test.slice(2))}]` : test;
  return (SHORT_AXES[axis] ?? `${axis}::`) + name + predicates;
}

/** True if the predicate's outcome may depend on the node's place among those being filtered. */
export function counts(predicate: Expression): boolean {
  return isNumber(predicate) || predicate.kind === 'variable' || usesPosition(predicate);
}

export function isNumber(expression: Expression): boolean {
  if (expression.kind === 'operation') return /^([-+*]|div|mod)$/.test(expression.operator);
  if (expression.kind === 'call')
    return /^(last|position|count|string-length|number|sum|floor|ceiling|round)$/.test(expression.name);
  return expression.kind === 'number' || expression.kind === 'negative';
}

function usesPosition(expression: Expression): boolean {
  if (expression.kind === 'operation') return usesPosition(expression.left) || usesPosition(expression.right);
  if (expression.kind === 'negative') return usesPosition(expression.operand);
  return (
    expression.kind === 'call' && (/^(last|position)$/.test(expression.name) || expression.args.some(usesPosition))
  );
}

function extend(branch: Branch, step: SyntaxStep): Branch[] {
  const first = !branch.absolute && !branch.steps.length;
  if ('axis' in step) return [{ ...branch, steps: [...branch.steps, step] }];
  const inner = operandsOf(step.group, '|').every((part) => part.kind === 'path') ? branchesOf(step.group) : undefined;
  const spreads = inner?.every(({ absolute, steps }) => steps.length && (first || (!absolute && 'axis' in steps[0]!)));
  if (!inner || !spreads || step.predicates.some(counts)) {
    if (first) return [{ ...branch, steps: [step] }];
    throw tooNew(step.predicates.find(counts)?.span ?? step.group.span);
  }
  return inner.map(({ absolute, steps }) => {
    const last = steps.at(-1)!;
    const filtered = steps.with(-1, { ...last, predicates: [...last.predicates, ...step.predicates] });
    return { absolute: absolute || branch.absolute, steps: [...branch.steps, ...filtered] };
  });
}

function levelOf(operator: string): number {
  return LEVELS.findIndex((level) => level.includes(operator));
}

function tooNew(span: Span): LikewiseError {
  return errorAt(span, 'XPath 1.0 cannot express this part:', 'Leave it out, or keep the XPath as it is.');
}
