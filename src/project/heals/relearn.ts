// Makes a change to a rule out of the data that it gave only through a heal.
import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../extract/extract.js';
import type { Learned } from '../../rule/common.js';
import { ruleOf, type Rule } from '../../rule/rule.js';
import { NOT_EXACT, type HealLesson } from './heal.js';

/** A page, with a browser or without. */
export interface Relearning {
  /** Adds the examples to the rule. They are the value, or the first and the last row. */
  learn(examples: unknown[]): Learned<Rule> | Promise<Learned<Rule>>;
  /** With healing off. */
  read(rule: Rule): Data | Promise<Data>;
}

export async function relearn(before: Rule, data: Data, page: Relearning): Promise<HealLesson> {
  const examples = Array.isArray(data) ? [...new Set([data[0], data.at(-1)])] : [data];
  try {
    const after = ruleOf(await page.learn(examples), before);
    return isDeepStrictEqual(await page.read(after), data) ? { change: { before, after } } : NOT_EXACT;
  } catch (error) {
    return { obstacle: `${(error as Error).message} Learn the rule again on the new page.` };
  }
}
