// The five kinds of rule.
import { z } from 'zod';
import { FORMAT_VERSION, type Learned } from './common.js';
import { recordRuleSchema, valueRuleSchema } from './data.js';
import { elementRuleSchema, listRuleSchema } from './element.js';
import { fieldRuleSchema } from './field.js';

export const ruleSchema = z.discriminatedUnion('kind', [
  elementRuleSchema,
  listRuleSchema,
  fieldRuleSchema,
  valueRuleSchema,
  recordRuleSchema,
]);

/** A rule, as its file holds it. */
export type Rule = z.infer<typeof ruleSchema>;
/** "element", "list", "field", "value" or "record". */
export type RuleKind = Rule['kind'];

/** Makes a checked rule of what a learner gave. */
export function ruleOf(learned: Learned<Rule>, { name, aliases }: Pick<Rule, 'name' | 'aliases'>): Rule {
  return ruleSchema.parse({ ...learned, version: FORMAT_VERSION, name, ...(aliases?.length && { aliases }) });
}
