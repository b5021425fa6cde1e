// Reads the values in an XPath predicate: literals, positions and comparisons of text.
import type { Match } from '../rule/path.js';
import { normalizeSpace } from '../tree/text.js';
import { isCall, type AxisStep, type Expression } from './syntax.js';

/** What `subject`, a path, must match. `on` is set where only its name or its class list counts. */
export interface Comparison {
  subject: Expression;
  match: Match;
  on?: 'name' | 'classes';
  /** The subject's white space is collapsed before it is compared. */
  normalized?: boolean;
}

export function comparisonOf(expression: Expression): Comparison | undefined {
  if (expression.kind === 'operation' && expression.operator === '=') {
    const { left, right } = expression;
    const [subject, value] = valueOf(right) === undefined ? [right, left] : [left, right];
    const match = valueOf(value);
    return match === undefined ? undefined : compared(subject, match);
  }
  if (expression.kind !== 'call') return undefined;
  if (expression.name === 'normalize-space') return compared(expression, true);
  if (expression.name !== 'contains' && expression.name !== 'starts-with') return undefined;
  const part = expression.args.length === 2 && literalOf(expression.args[1]!);
  if (!part) return undefined;
  return compared(expression.args[0]!, expression.name === 'contains' ? { contains: part } : { starts: part });
}

/** Rules compare text with its white space collapsed. */
export function collapsed(match: Match): Match {
  if (typeof match === 'string') return normalizeSpace(match);
  if (match === true || 'hole' in match) return match;
  const part = normalizeSpace('starts' in match ? match.starts : match.contains);
  return !part || ('starts' in match ? { starts: part } : { contains: part });
}

/** The place that a predicate such as `2`, `last()-1` or `position()=2` names; -1 is the last. */
export function positionOf(expression: Expression): number | undefined {
  if (expression.kind === 'number') return (Number.isInteger(expression.value) && expression.value) || undefined;
  if (isCall(expression, 'last')) return -1;
  if (expression.kind !== 'operation') return undefined;
  const { operator, left, right } = expression;
  if (operator === '=' && isCall(left, 'position')) return positionOf(right);
  const fromEnd = operator === '-' && isCall(left, 'last') && right.kind === 'number' && Number.isInteger(right.value);
  return fromEnd ? -1 - right.value : undefined;
}

/** The step of a relative path that has only one. */
export function onlyStepOf(expression: Expression | undefined): AxisStep | undefined {
  const step =
    expression?.kind === 'path' && !expression.absolute && expression.steps.length === 1 && expression.steps[0];
  return step && 'axis' in step ? step : undefined;
}

function compared(subject: Expression, match: Match): Comparison | undefined {
  if (subject.kind === 'path') return { subject, match };
  if (subject.kind !== 'call') return undefined;
  const { name, args, span } = subject;
  const self: AxisStep = { axis: 'self', test: 'node()', predicates: [], span };
  const inner = args[0] ?? { kind: 'path', absolute: false, steps: [self], span };
  if (name === 'concat') {
    const padded = args.length === 3 && literalOf(args[0]!) === ' ' && literalOf(args[2]!) === ' ';
    const list = padded ? compared(args[1]!, match) : undefined;
    return list && !list.on ? { ...list, on: 'classes' } : undefined;
  }
  if (args.length > 1 || inner.kind !== 'path') return undefined;
  if (name === 'string' || name === 'normalize-space') return { subject: inner, match, normalized: name !== 'string' };
  return name === 'name' || name === 'local-name' ? { subject: inner, match, on: 'name' } : undefined;
}

function valueOf(expression: Expression): Match | undefined {
  if (expression.kind === 'variable') return { hole: expression.name };
  return expression.kind === 'number' ? String(expression.value) : literalOf(expression);
}

function literalOf(expression: Expression): string | undefined {
  if (expression.kind === 'string') return expression.value;
  const parts = isCall(expression, 'concat') ? expression.args.map(literalOf) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join('');
}
