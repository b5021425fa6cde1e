// Reads written XPath as the paths that rules are made of: the reverse of rule/to-xpath.ts.
import type { LikewiseError } from '../rule/error.js';
import type { Axis, Path, Test } from '../rule/path.js';
import { both, either, isOnlyName } from './conjoin.js';
import { errorAt, type Span } from './parse.js';
import { collapsed, comparisonOf, onlyStepOf, positionOf, type Comparison } from './read-value.js';
import {
  isCall,
  isGap,
  MAX_BRANCHES,
  operandsOf,
  parseXPath,
  type AxisStep,
  type Expression,
  type SyntaxStep,
} from './syntax.js';

const AXES: Record<string, Axis> = {
  child: 'child',
  descendant: 'descendant',
  parent: 'parent',
  ancestor: 'ancestor',
  'following-sibling': 'after',
  'preceding-sibling': 'before',
};
const CONDITIONS =
  'A rule can test names, attributes, text, a place among siblings and nearby elements, ' +
  'with =, contains(), starts-with(), not(), "and" and "or".';
const PLACES =
  'A rule counts among all siblings, or those of one name. Put the position first, as in li[2][@class], ' +
  'or write following-sibling::*[1] for the next element.';

/** A way from a context node: what that node must be, and the steps from it. */
interface Walk {
  self: Test;
  path: Path;
  /** It ends in `//`. */
  gap?: boolean;
}

/** One path for each branch of the expression. A relative path may begin anywhere. */
export function readXPath(text: string): Path[] {
  return operandsOf(parseXPath(text), '|').flatMap((branch) =>
    follow({ self: {}, path: [], gap: true }, branch, true).map(({ self, path, gap }) => {
      const { axis = 'descendant' } = path[0] ?? {};
      if (gap || !path.length || Object.keys(self).length || (axis !== 'child' && axis !== 'descendant'))
        throw refusal(branch.span, 'A path must lead down from the document to elements, as //a does.');
      return path;
    }),
  );
}

function follow(walk: Walk, expression: Expression, atTop = false): Walk[] {
  const branches = operandsOf(expression, '|');
  if (branches.length > 1) return branches.flatMap((branch) => follow(walk, branch, atTop));
  if (expression.kind !== 'path') throw refusal(expression.span, 'Only a path to elements can become a rule.');
  if (expression.absolute && !atTop) throw refusal(expression.span, 'Begin an inner path with .// or with a name.');
  return followSteps(expression.absolute ? { self: {}, path: [] } : walk, expression.steps, atTop);
}

function followSteps(start: Walk, steps: SyntaxStep[], atTop = false): Walk[] {
  return steps.reduce(
    (walks, step, index) => {
      if (walks.length > MAX_BRANCHES) throw refusal(step.span, `It has more than ${MAX_BRANCHES} branches.`);
      return walks.flatMap((walk) => {
        if ('axis' in step) return take(walk, step);
        const further = conditionsOf(step.predicates);
        return follow(walk, step.group, atTop && !index).map((branch) => narrow(branch, further));
      });
    },
    [start],
  );
}

function take(walk: Walk, step: AxisStep): Walk[] {
  const { axis, test, predicates, span } = step;
  if (isGap(step)) return [{ ...walk, gap: true }];
  if (axis === 'self' && test === 'node()' && !predicates.length) return [walk];
  if (axis === 'attribute' || (test.endsWith('()') && !(test === 'node()' && /^(self|parent)$/.test(axis))))
    throw refusal(span, 'A rule finds elements. Leave this step out, or move it into a predicate.');
  if (axis.endsWith('-or-self')) {
    conditionsOf(predicates);
    return [axis.slice(0, -'-or-self'.length), 'self'].flatMap((part) => take(walk, { ...step, axis: part }));
  }
  if (axis !== 'self' && !AXES[axis]) throw refusal(span, `A rule has no ${axis} axis. Use .. and the sibling axes.`);
  if (walk.gap && axis !== 'child' && axis !== 'descendant') throw refusal(span, 'After // write a name or *.');

  let found = nameTestOf(step);
  let along = walk.gap ? 'descendant' : AXES[axis];
  for (const predicate of predicates) {
    const nth = positionOf(predicate);
    const bare = !Object.keys(found).length;
    const named = isOnlyName(found) && typeof found.tag === 'string';
    if (nth === undefined) found = both(found, conditionOf(predicate, found));
    else if (axis === 'child' && (bare || named)) found = { ...found, nth };
    else if (nth === 1 && bare && (along === 'after' || along === 'before'))
      along = along === 'after' ? 'next' : 'previous';
    else if (nth !== 1 || !/^(self|parent)$/.test(axis)) throw refusal(predicate.span, PLACES);
  }
  if (!along) return [narrow(walk, found)];
  return [{ self: walk.self, path: [...walk.path, along === 'descendant' ? found : { axis: along, ...found }] }];
}

function narrow(walk: Walk, test: Test): Walk {
  const last = walk.path.at(-1);
  return last ? { ...walk, path: walk.path.with(-1, both(last, test)) } : { ...walk, self: both(walk.self, test) };
}

function nameTestOf({ test, span }: AxisStep): Test {
  if (test === '*' || test === 'node()') return {};
  if (test.endsWith('*')) throw refusal(span, 'A rule knows elements by their local names.');
  const tag = test.replace(/^.*[:}]/, '');
  return tag === test ? { tag } : { tag, anyNamespace: true };
}

function conditionsOf(predicates: Expression[]): Test {
  return predicates.reduce<Test>((test, predicate) => both(test, conditionOf(predicate, {})), {});
}

/** `known` is what is already said of the element. */
function conditionOf(expression: Expression, known: Test): Test {
  if (isCall(expression, 'not') && expression.args.length === 1)
    return { not: [conditionOf(expression.args[0]!, known)] };
  if (isCall(expression, 'true')) return {};
  if (isCall(expression, 'false')) return { not: [{}] };
  if (expression.kind === 'path') return comparedBy({ subject: expression, match: true }, true);
  if (expression.kind === 'operation') {
    const { operator, left, right } = expression;
    const parts = (): Test[] => operandsOf(expression, operator).map((part) => conditionOf(part, known));
    if (operator === 'and') return parts().reduce(both);
    if (operator === 'or' || operator === '|') return either(parts());
    if (operator === '=' && isCall(left, 'count') && right.kind === 'number') return counted(left, right.value, known);
    const equal = operator === '!=' && comparisonOf({ ...expression, operator: '=' });
    // An attribute that is missing is not unequal either.
    if (equal) return both(left.kind === 'path' ? conditionOf(left, known) : {}, { not: [comparedBy(equal)] });
  }
  const comparison = comparisonOf(expression);
  if (!comparison) throw refusal(expression.span, positionOf(expression) ? PLACES : CONDITIONS);
  return comparedBy(comparison);
}

function counted({ args, span }: Expression & { kind: 'call' }, count: number, known: Test): Test {
  const step = onlyStepOf(args[0]);
  const sibling = step?.axis.endsWith('-sibling') && !step.test.endsWith('()') && Number.isInteger(count);
  if (step && sibling) {
    const like = both(nameTestOf(step), conditionsOf(step.predicates));
    if (!Object.keys(like).length || (isOnlyName(like) && like.tag === known.tag))
      return { ...like, nth: (count + 1) * (step.axis === 'preceding-sibling' ? 1 : -1) };
  }
  if (count === 0 && args[0]) return { not: [conditionOf(args[0], known)] };
  throw refusal(span, CONDITIONS);
}

/** With `exists`, the subject only has to find something. */
function comparedBy(comparison: Comparison, exists = false): Test {
  const { subject } = comparison;
  if (subject.kind !== 'path' || subject.absolute)
    throw refusal(subject.span, 'Begin an inner path with .// or with a name.');
  const last = subject.steps.at(-1)!;
  const leaf = 'axis' in last ? leafOf(last, comparison, exists) : undefined;
  const walks = followSteps({ self: {}, path: [] }, leaf ? subject.steps.slice(0, -1) : subject.steps);
  const test = leaf ?? (exists ? {} : elementMatch(comparison));
  // `.//@id` is the element's own attribute too.
  const ends = walks.flatMap((walk) => (walk.gap ? [walk, { ...walk, path: [...walk.path, {}] }] : [walk]));
  return either(
    ends.map((walk) => narrow(walk, test)).map(({ self, path }) => (path.length ? both(self, { has: [path] }) : self)),
  );
}

function elementMatch({ subject, match, on, normalized }: Comparison): Test {
  if (!on) return { text: normalized ? match : collapsed(match) };
  if (on !== 'name' || typeof match !== 'string' || !/^\S+$/.test(match)) throw refusal(subject.span, CONDITIONS);
  return { tag: match, anyNamespace: true };
}

/** What a last step that is no element (an attribute, a text node, the first node with text) says of its element. */
function leafOf(step: AxisStep, comparison: Comparison, exists: boolean): Test | undefined {
  const { axis, test, predicates, span } = step;
  if (axis === 'attribute') return attributeMatch(step, comparison);
  if (test === 'text()' && axis === 'child') {
    const { text, ...rest } = exists ? conditionsOf(predicates) : elementMatch(comparison);
    if (Object.keys(rest).length || (!exists && predicates.length)) throw refusal(span, CONDITIONS);
    return { ownText: text ?? true };
  }
  if (test !== 'node()' || axis === 'self' || axis === 'parent') return undefined;
  const written = predicates.map((part) => part.span.text.slice(part.span.start, part.span.end).replace(/\s/g, ''));
  const firstWithText = exists && written.slice(0, 3).join() === 'self::*orself::text(),normalize-space(),1';
  const { text, ...rest } = firstWithText ? conditionsOf(predicates.slice(3)) : {};
  if (text === undefined || Object.keys(rest).length || !/^(child|preceding-sibling)$/.test(axis))
    throw refusal(span, CONDITIONS);
  return axis === 'child' ? { heading: text } : { caption: text };
}

function attributeMatch({ test, predicates, span }: AxisStep, { match, on, normalized }: Comparison): Test {
  const named = test === '*' && predicates.length === 1 ? comparisonOf(predicates[0]!) : undefined;
  const name = named?.on === 'name' ? named.match : predicates.length || test.includes('*') ? undefined : test;
  if (typeof name !== 'string') throw refusal(span, 'A rule needs the name of the attribute, as in @title.');
  if (!on && !normalized) return { attrs: { [name]: match } };
  if (name === 'class' && !on && typeof match === 'string' && match) return { classes: match.split(' ') };
  const part =
    on === 'classes' && typeof match === 'object' && 'contains' in match && /^ ([^ ]+)( ?)$/.exec(match.contains);
  if (name !== 'class' || !part) throw refusal(span, 'A rule compares an attribute as it is written.');
  return part[2] ? { classes: [part[1]!] } : { classPrefixes: [part[1]!] };
}

function refusal(span: Span, advice: string): LikewiseError {
  return errorAt(
    span,
    `Cannot generalize ${span.text.slice(span.start, span.end)} at character ${span.start + 1}:`,
    advice,
  );
}
