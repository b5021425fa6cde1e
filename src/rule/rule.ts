// The five kinds of rule.
import { z } from 'zod';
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

export type Rule = z.infer<typeof ruleSchema>;
export type RuleKind = Rule['kind'];
