// Reports the heals that were made while a page's data was read.
import type { Extracted } from '../../extract/extract.js';
import { healOfData, type HealLesson } from '../../project/heals/heal.js';
import { relearn } from '../../project/heals/relearn.js';
import type { Rule } from '../../rule/rule.js';
import { withScope } from '../data-learning.js';
import { dataLearner, extraction } from '../scripts/tools.js';
import type { Scope, Session } from '../session.js';

export async function recordDataHeals(
  session: Session,
  scope: Scope,
  rule: Rule,
  { data, heals, page }: Extracted & { page: string },
): Promise<void> {
  // Where the whole rule was healed, the engine has made the change already.
  const isLearned = session.log.capturing && heals.some(({ field }) => field);
  const lesson = isLearned ? await lessonOf(session, scope, rule, data) : {};
  for (const heal of heals) session.recordHeal(healOfData(heal, rule.name, page), lesson);
}

function lessonOf({ options }: Session, scope: Scope, rule: Rule, data: Extracted['data']): Promise<HealLesson> {
  return withScope(scope, (frame, root) =>
    relearn(rule, data, {
      learn: (examples) =>
        dataLearner(frame, 'learn', 'record', rule as never, root, { name: rule.name, examples, costs: options.costs }),
      read: async (after) =>
        (JSON.parse(await extraction(frame, 'extract', JSON.stringify(after), root, {})) as Extracted).data,
    }),
  );
}
