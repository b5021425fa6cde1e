// Turns a lesson's choices into a rule, with the learner of the draft's kind.
import { learnDataRule, type DataRule } from '../../learn/data/index.js';
import { learnElement } from '../../learn/element.js';
import { learnField } from '../../learn/field.js';
import { learnList } from '../../learn/list.js';
import type { Learned } from '../../rule/common.js';
import type { Costs } from '../../rule/costs.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import { attributeToRead, elementOf } from './choices.js';
import { placeInTable } from './columns.js';
import { ruleOf } from './draft.js';
import { applyIntent, type Change } from './intent.js';
import { fieldsOf, matchesOf, type Matches } from './matches.js';
import type { Choice, Draft, Lesson } from './protocol.js';

/** The draft after a pick and what it then matches, or why nothing can be learned from the pick. */
export type Outcome = { draft: Draft; matches: Matches } | string;

export function outcomeOf(change: Change, before: Draft, here: string, costs?: Partial<Costs>): Outcome {
  try {
    const changed = applyIntent(change, before, here);
    const lessons = changed.lessons.map((lesson, i) =>
      lesson.rule ? lesson : teach(changed, i, costs, ruleOf(before)),
    );
    const draft = { ...changed, lessons };
    return { draft, matches: matchesOf(draft) };
  } catch (error) {
    return (error as Error).message;
  }
}

/**
 * The lesson at `index` with its rule, and with the captions and columns that its choices lacked.
 * `shown` is the rule before the last choice, where that is known.
 */
export function teach(draft: Draft, index: number, costs?: Partial<Costs>, shown?: Learned<Rule>): Lesson {
  const lesson = draft.lessons[index]!;
  const previous = ruleOf(draft, index);
  if (!lesson.choices.every(elementOf)) throw new LikewiseError('Those examples are no longer on the page.');
  const choices: Choice[] = [];
  for (const given of lesson.choices) {
    const choice = { ...given, attribute: given.attribute ?? attributeToRead(elementOf(given)!, draft.kind) };
    if (choice.excluded) choices.push(choice);
    else if (draft.kind === 'field') choices.push({ ...choice, text: choice.text ?? captionOf(choice, previous) });
    else if (draft.kind === 'record' && choice.record === undefined) {
      const soFar = shown ?? (choices.length ? learn(draft, previous, choices, costs) : previous);
      choices.push(placeInTable(choice, choices, soFar));
    } else choices.push(choice);
  }
  return { ...lesson, choices, rule: learn(draft, previous, choices, costs) };
}

function learn(
  { kind, name, holes }: Draft,
  previous: Learned<Rule> | undefined,
  choices: Choice[],
  costs?: Partial<Costs>,
): Learned<Rule> {
  const wanted = choices.filter(({ excluded }) => !excluded);
  const examples = wanted.map((choice) => elementOf(choice)!);
  const counterExamples = choices.filter(({ excluded }) => excluded).map((choice) => elementOf(choice)!);
  if (!previous && !examples.length) throw new LikewiseError('Pick an example before you exclude anything.');
  if (kind === 'element') return learnElement(previous as never, { name, examples, counterExamples, holes, costs });
  if (kind === 'list') return learnList(previous as never, { examples, counterExamples, costs });
  if (kind === 'field') {
    const fields = wanted.map(({ text }, i) => ({ caption: text!, control: examples[i]! }));
    return learnField(previous as never, fields, counterExamples);
  }
  const values = wanted.map(({ text, attribute }, i) => ({ locator: examples[i], value: text, attribute }));
  const records = [...new Set(wanted.map(({ record }) => record))].map((own) =>
    Object.fromEntries(wanted.flatMap(({ record, column }, i) => (record === own ? [[column, values[i]]] : []))),
  );
  return learnDataRule(kind, previous as DataRule | undefined, {
    name: name || kind,
    root: document,
    examples: kind === 'value' ? values : records,
    counterExamples,
    costs,
  });
}

function captionOf(choice: Choice, rule: Learned<Rule> | undefined): string {
  const field = fieldsOf(rule).find(({ control }) => control === elementOf(choice));
  if (field) return field.caption;
  throw new LikewiseError(`${quote(choice.label)} has no known caption. Pick the caption first, then the control.`);
}
