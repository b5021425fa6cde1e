// Reading and changing a draft. Every change gives a new draft, so that undo is a stack of them.
import type { Learned } from '../../rule/common.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { Rule } from '../../rule/rule.js';
import type { Choice, Draft } from './protocol.js';

/** The rule as it stands after the first `count` lessons. */
export function ruleOf(draft: Draft, count = draft.lessons.length): Learned<Rule> | undefined {
  const base = draft.base?.kind === draft.kind ? draft.base : undefined;
  return draft.lessons.slice(0, count).findLast(({ rule }) => rule)?.rule ?? base;
}

export function columnsOf(rule: Learned<Rule> | undefined): string[] {
  return rule?.kind === 'record' ? Object.keys(rule.fields) : [];
}

/** Changes a choice of the last lesson, or without `change` takes it out. The lesson has to be learned again. */
export function withChoice(draft: Draft, id: number, change?: Partial<Choice>): Draft {
  const earlier = draft.lessons.slice(0, -1);
  const { document, choices: all } = draft.lessons.at(-1)!;
  const choices = all.flatMap((choice) => (choice.id !== id ? choice : change ? { ...choice, ...change } : []));
  const teaches = choices.some(({ excluded }) => !excluded || ruleOf(draft, earlier.length));
  return { ...draft, lessons: teaches ? [...earlier, { document, choices }] : earlier };
}

export function withColumnRenamed(draft: Draft, from: string, to: string): Draft {
  if (!to || to === '__proto__') throw new LikewiseError('A column needs a name, such as "price".');
  if (columnsOf(ruleOf(draft)).includes(to)) throw new LikewiseError(`There is a column ${quote(to)} already.`);
  const renamed = (rule?: Learned<Rule>): Learned<Rule> | undefined => {
    if (rule?.kind !== 'record') return rule;
    const fields = Object.entries(rule.fields).map(([name, field]) => [name === from ? to : name, field] as const);
    return { ...rule, fields: Object.fromEntries(fields) };
  };
  const lessons = draft.lessons.map(({ document, choices, rule }) => ({
    document,
    choices: choices.map((choice) => (choice.column === from ? { ...choice, column: to } : choice)),
    rule: renamed(rule),
  }));
  return { ...draft, base: renamed(draft.base), lessons };
}
