// Keeps a short trace of each example and counter-example, so that learning can go on when their pages are gone.
import { findAll, passes } from '../resolve/match.js';
import type { Learned } from '../rule/common.js';
import type { ElementRule, ListRule } from '../rule/element.js';
import type { Path, Step, Test } from '../rule/path.js';
import { ancestorsOf, documentOf, parentOf } from '../tree/nodes.js';
import { previewOf } from '../tree/text.js';
import { subsumes } from './align.js';
import { constraintsOf, surroundingsOf, type Constraint } from './constraints.js';
import { pathOf, untypedText, textMatch } from './describe.js';
import { contradiction, exclusionOf } from './exclude.js';
import { limitExamples, type Lesson } from './lesson.js';
import { combine, conditionsOf, distinct } from './merge.js';

/** A trace holds this many steps above the element whole, and one condition each of a few named steps beyond. */
const NEAR_STEPS = 2;
const FAR_STEPS = 2;
const NAMED_COST = 4;

export type Traces = Pick<ElementRule, 'examples' | 'counterExamples' | 'except'>;

/** The element's path with the texts around each step: all that a selector for it could ask for. */
export function portraitOf(element: Element): Path {
  const elements = [element, ...ancestorsOf(element)].reverse();
  return pathOf(element).map((step, index) => {
    const at = elements[index]!;
    if (!parentOf(at) || step.tag === 'body') return step;
    const text = at === element && textMatch(untypedText(element));
    return { ...step, ...surroundingsOf(at, element), ...(text && { text }) };
  });
}

/** The short form of a portrait that a rule file keeps. It includes the constraints that selectors `use`. */
export function traceOf(portrait: Path, used: Constraint[] = []): Path {
  const near = portrait.length - 1 - NEAR_STEPS;
  const named = constraintsOf(portrait).filter(
    ({ step, test, cost }) => step < near && conditionsOf(test).length && cost < NAMED_COST,
  );
  const far = [...new Set(named.map(({ step }) => step))].slice(-FAR_STEPS);
  const best = far.map((index) => named.filter(({ step }) => step === index).sort((a, b) => a.cost - b.cost)[0]!);
  const kept = [...used, ...best];
  const keeps = (index: number): boolean =>
    (index >= near && portrait[index]?.tag !== 'html') || kept.some(({ step }) => step === index);
  return portrait.flatMap(({ axis: _, ...step }, index): Step[] => {
    if (!keeps(index)) return [];
    const link: Step = index > 0 && keeps(index - 1) ? { axis: 'child' } : {};
    const tests = kept.filter((constraint) => constraint.step === index).map(({ test }) => test);
    return [combine<Step>({ ...link, ...(index >= near ? step : { tag: step.tag }) }, ...tests)];
  });
}

/** Adds this page's traces to the earlier ones, and works out what keeps each counter-example out. */
export function addTraces(
  previous: Learned<ElementRule | ListRule> | undefined,
  lesson: Lesson,
  traces: Path[],
): Traces {
  const { examples: shown, counterExamples: refused = [] } = lesson;
  const both = shown.find((example) => refused.includes(example));
  const label = (among: Element[]): string => `${among.indexOf(both!) + 1} (${previewOf(both!)})`;
  if (both) throw contradiction(label(shown), label(refused));

  const examples = distinct([...(previous?.examples ?? []), ...traces]);
  limitExamples(examples.length + (previous?.counterExamples?.length ?? 0) + refused.length);
  const anchor = shown[0] ?? refused[0];
  if (!anchor || !(refused.length || previous?.except))
    return { examples, counterExamples: previous?.counterExamples, except: previous?.except };

  const present = [...shown, ...refind(previous?.examples, anchor)];
  const known = [...examples, ...present.map(portraitOf)];
  const others = (previous ? findAll(previous.selectors[0]!, documentOf(anchor)) : []).filter(
    (hit) => !refused.includes(hit),
  );
  const sparesExamples = (test: Test): boolean => !present.some((example) => passes(example, test));
  // What all the rule's other hits have too, the examples of earlier pages probably had as well.
  const isSafe = (test: Test): boolean =>
    sparesExamples(test) && !(others.length && others.every((hit) => passes(hit, test)));

  const earlier = previous?.counterExamples ?? [];
  const added = refused.map((element) => refusalOf(element, known));
  const kept = previous?.except?.filter(sparesExamples) ?? [];
  const open = kept.length === (previous?.except?.length ?? 0) ? added : [...earlier, ...added];
  const except = [...kept, ...open.map((counterExample) => exclusionOf(counterExample, known, isSafe))];
  return { examples, counterExamples: distinct([...earlier, ...added]), except: distinct(except) };
}

export function isExcepted(element: Element, { except = [] }: Traces): boolean {
  return except.some((test) => passes(element, test));
}

/** Those of the earlier examples that are on the page of `neighbour`. */
export function refind(traces: Path[] | undefined, neighbour: Element): Element[] {
  return (traces ?? []).flatMap((trace) => {
    const found = findAll(trace, documentOf(neighbour));
    return found.length === 1 ? found : [];
  });
}

/** Where the short trace would fit an example too, the whole portrait is kept. */
function refusalOf(counterExample: Element, examples: Path[]): Path {
  const portrait = portraitOf(counterExample);
  const trace = traceOf(portrait);
  const fitsOthers = findAll(trace, documentOf(counterExample)).length > 1;
  return fitsOthers && examples.some((example) => subsumes(trace, example)) ? portrait : trace;
}
