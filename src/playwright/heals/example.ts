// Learns healed elements as further examples, on a copy of their rule.
import type { ElementHandle, Frame } from '@playwright/test';
import type { Extracted } from '../../extract/extract.js';
import type { RuleChange } from '../../project/heals/heal.js';
import type { FieldQuery, RuleQuery } from '../../resolve/query.js';
import type { Learned } from '../../rule/common.js';
import type { Costs } from '../../rule/costs.js';
import { LikewiseError } from '../../rule/error.js';
import { holesOf } from '../../rule/names.js';
import { ruleOf, type Rule } from '../../rule/rule.js';
import { recordedCaption } from '../recorded-caption.js';
import { dataLearner, extraction, learners } from '../scripts/tools.js';

/** More members than this teach a list nothing new. */
const LIST_EXAMPLES = 6;

/** Gives the change, and the query as it would be after it. */
export async function learnHealed(
  frame: Frame,
  query: RuleQuery | FieldQuery,
  handles: ElementHandle[],
  costs?: Partial<Costs>,
): Promise<{ change: RuleChange; taught: RuleQuery | FieldQuery }> {
  if (query.type === 'rule') {
    const after = ruleOf(await teach(frame, query, handles, costs), query.rule) as RuleQuery['rule'];
    return { change: { before: query.rule, after }, taught: { ...query, rule: after } };
  }
  const recorded = recordedCaption(query.rules, query.captions);
  if (!recorded) throw new LikewiseError('No rule has recorded this caption. Learn the field on the new page.');
  const { rule: before, caption } = recorded;
  const learned = await learners(frame, 'learnField', before as never, [{ caption, control: handles[0]! }], []);
  const after = ruleOf(learned, before) as typeof before;
  return {
    change: { before, after },
    taught: { ...query, rules: query.rules.with(query.rules.indexOf(before), after) },
  };
}

async function teach(
  frame: Frame,
  { rule, values }: RuleQuery,
  handles: ElementHandle[],
  costs?: Partial<Costs>,
): Promise<Learned<Rule>> {
  if (rule.kind === 'value') {
    const read = await extraction(frame, 'extract', JSON.stringify(rule), undefined, { heal: true });
    const examples = [{ locator: handles[0], value: (JSON.parse(read) as Extracted).data ?? '' }];
    return dataLearner(frame, 'learn', 'value', rule as never, undefined, { name: rule.name, examples, costs });
  }
  const step = Math.ceil(handles.length / LIST_EXAMPLES);
  const examples = handles.filter((_, i) => i % step === 0 || i === handles.length - 1);
  const lesson = { name: rule.name, examples, holes: holesOf(rule.name), values: examples.map(() => values), costs };
  if (rule.kind === 'record')
    return { ...rule, container: await learners(frame, 'learnList', rule.container as never, lesson) };
  return learners(frame, rule.kind === 'list' ? 'learnList' : 'learnElement', rule as never, lesson);
}
