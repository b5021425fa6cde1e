// Joins the steps in which branches differ into one step that selects just what they do.
import { counts, isNumber, print } from './print.js';
import { operandsOf, type AxisStep, type Expression, type SyntaxStep } from './syntax.js';

/** The steps have the same axis. */
export function mergeSteps(given: SyntaxStep[]): AxisStep | undefined {
  const steps = given as AxisStep[];
  const first = steps[0]!;
  const sameName = steps.every(({ test }) => test === first.test);
  // With `*` for its name, a step would count other siblings.
  if (!sameName && (first.axis === 'attribute' || !steps.every(isPlain))) return undefined;

  const lists = steps.map(({ predicates }) => predicates);
  const lead = sameName ? sharedStart(lists) : [];
  const rests = lists.map((list) => list.slice(lead.length));
  if (rests.some((rest) => rest.slice(1).some(counts) || rest[0]?.kind === 'variable')) return undefined;
  const shared = rests[0]!.filter(
    (own) => !counts(own) && rests.every((rest) => rest.some((other) => same(own, other))),
  );
  const owns = rests.map((rest) => rest.filter((own) => !shared.some((other) => same(own, other))));
  if (sameName && owns.some((own) => !own.length)) return { ...first, predicates: [...lead, ...shared] };

  const choices = owns.map((own, i) =>
    sameName ? joined('and', own.map(asCondition)) : pathOf([{ ...steps[i]!, axis: 'self', predicates: own }]),
  );
  return { ...first, test: sameName ? first.test : '*', predicates: [...lead, joined('or', choices), ...shared] };
}

/**
 * One step for runs of child steps that follow `//`, which tests each run from its end. That is the same only if
 * no run can reach up to the element before the `//`: so either there is none, or it has another name than theirs.
 */
export function mergeTails(
  tails: SyntaxStep[][],
  before: SyntaxStep | undefined,
  absolute: boolean,
): AxisStep | undefined {
  const name = before && 'axis' in before && isName(before.test) ? before.test.toLowerCase() : undefined;
  const staysInside = ({ test }: AxisStep): boolean =>
    before ? !!name && isName(test) && test.toLowerCase() !== name : absolute;
  const runs = tails as AxisStep[][];
  if (!tails.flat().every((step) => 'axis' in step && step.axis === 'child' && isPlain(step))) return undefined;
  if (!runs.every((run) => run.slice(0, -1).every(staysInside))) return undefined;
  return mergeSteps(
    runs.map((run) => {
      const last = run.at(-1)!;
      const upwards = run.slice(0, -1).map((step) => ({ ...step, axis: 'parent' }));
      return upwards.length ? { ...last, predicates: [...last.predicates, pathOf(upwards.reverse())] } : last;
    }),
  );
}

function isPlain({ test, predicates }: AxisStep): boolean {
  return !test.endsWith('()') && !predicates.some(counts);
}

function isName(test: string): boolean {
  return !/[*:(]/.test(test);
}

function sharedStart(lists: Expression[][]): Expression[] {
  const first = lists[0]!;
  const end = first.findIndex((own, i) => lists.some((list) => !list[i] || !same(own, list[i])));
  return end < 0 ? first : first.slice(0, end);
}

/** Beside `or`, a number would be read as true. */
function asCondition(predicate: Expression): Expression {
  const { span } = predicate;
  const left: Expression = { kind: 'call', name: 'position', args: [], span };
  return isNumber(predicate) ? { kind: 'operation', operator: '=', left, right: predicate, span } : predicate;
}

function joined(operator: string, parts: Expression[]): Expression {
  const operands = new Map(parts.flatMap((part) => operandsOf(part, operator)).map((part) => [print(part), part]));
  return [...operands.values()].reduce((left, right) => ({
    kind: 'operation',
    operator,
    left,
    right,
    span: left.span,
  }));
}

function pathOf(steps: AxisStep[]): Expression {
  return { kind: 'path', absolute: false, steps, span: steps[0]!.span };
}

function same(a: Expression, b: Expression): boolean {
  return print(a) === print(b);
}
