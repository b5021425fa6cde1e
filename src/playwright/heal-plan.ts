// Works out what the last run's heals would change in the rule files, and writes it.
import { resolve } from 'node:path';
import { RuleStore } from '../project/store.js';
import { printRule } from '../rule/file.js';
import type { Rule } from '../rule/rule.js';
import { groupHeals, type Heal, type HealRecord } from './heal.js';

export interface PlannedHeal extends Heal {
  tests: string[];
  /** `pending` can be written, `written` is in the rule file, and `blocked` has an `obstacle`. */
  status: 'pending' | 'written' | 'blocked';
  obstacle?: string;
  change?: { file: string; before: string; after: string };
}

const CHANGED = 'The rule has changed since this heal. Run the tests again.';
const TAKEN = 'Another heal changes the same rule. Write that one, and run the tests again.';

/** `dir` takes the place of the folder that the tests used. */
export async function planHeals(
  records: HealRecord[],
  { root, dir, write }: { root: string; dir?: string; write?: boolean },
): Promise<PlannedHeal[]> {
  const planned: PlannedHeal[] = [];
  const stores = new Map<string, RuleStore>();
  for (const group of groupHeals(records)) {
    const { test: _, change, obstacle, ...heal } = group.find((record) => record.change) ?? group[0]!;
    const plan = (outcome: Pick<PlannedHeal, 'status' | 'obstacle' | 'change'>): void =>
      void planned.push({ ...heal, tests: [...new Set(group.map(({ test }) => test))], ...outcome });
    if (!change) {
      plan({ status: 'blocked', obstacle: obstacle ?? 'Its rule has no file.' });
      continue;
    }
    const folder = dir ? resolve(dir) : resolve(root, change.dir);
    const store = stores.get(folder) ?? stores.set(folder, new RuleStore(folder)).get(folder)!;
    const { name } = change.before;
    const [before, after] = [printRule(change.before), printRule(change.after)];
    const file = store.fileOf(name)!;
    const is = (rule: Rule | undefined, text: string): boolean => !!rule && printRule(rule) === text;

    if (is(store.get(name), after)) plan({ status: 'written' });
    else if (planned.some((other) => other.change && other.change.file === file))
      plan({ status: 'blocked', obstacle: TAKEN });
    else if (!is(store.get(name), before)) plan({ status: 'blocked', obstacle: CHANGED });
    else if (!write) plan({ status: 'pending', change: { file, before, after } });
    else if (is(await store.update(name, (rule) => (is(rule, before) ? change.after : rule)), after))
      plan({ status: 'written', change: { file, before, after } });
    else plan({ status: 'blocked', obstacle: CHANGED });
  }
  return planned;
}
