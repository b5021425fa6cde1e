// Works out what the last run's heals would change in the rule files, and writes it.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { RuleStore } from '../../project/store.js';
import { printRule } from '../../rule/file.js';
import type { Rule } from '../../rule/rule.js';
import { groupHeals, type Heal, type HealRecord } from './heal.js';

export interface PlannedHeal extends Heal {
  tests: string[];
  /** `pending` can be written, `written` is in the rule file, and `blocked` has an `obstacle`. */
  status: 'pending' | 'written' | 'blocked';
  obstacle?: string;
  change?: { file: string; before: string; after: string };
}

type Outcome = Pick<PlannedHeal, 'status' | 'obstacle' | 'change'>;
type Change = NonNullable<HealRecord['change']>;

const CHANGED = 'The rule has changed since this heal. Run the tests again.';
const TAKEN = 'Another heal changes the same rule. Write that one, and run the tests again.';

/** `dir` takes the place of the folder that the tests used. */
export async function planHeals(
  records: HealRecord[],
  { root, dir, write }: { root: string; dir?: string; write?: boolean },
): Promise<PlannedHeal[]> {
  const stores = new Map<string, RuleStore>();
  /** By file: the rule as the heals so far leave it. */
  const drafts = new Map<string | undefined, Rule>();

  const take = async (change: Change): Promise<Outcome> => {
    const folder = dir ? resolve(dir) : resolve(root, change.dir);
    const store = stores.get(folder) ?? stores.set(folder, new RuleStore(folder)).get(folder)!;
    const { name } = change.before;
    const file = store.fileOf(name);
    const before = drafts.get(file) ?? store.get(name);
    const after = before && applied(change, before);
    if (!file || !after) return { status: 'blocked', obstacle: drafts.has(file) ? TAKEN : CHANGED };
    if (isSame(before, after)) return { status: drafts.has(file) && !write ? 'pending' : 'written' };
    if (write && (await store.update(name, (rule) => (isSame(rule, before) ? after : rule))) !== after)
      return { status: 'blocked', obstacle: CHANGED };
    drafts.set(file, after);
    return {
      status: write ? 'written' : 'pending',
      change: { file, before: printRule(before), after: printRule(after) },
    };
  };

  const planned: PlannedHeal[] = [];
  for (const group of groupHeals(records)) {
    const {
      test: _,
      change,
      obstacle = 'Its rule has no file.',
      ...heal
    } = group.find((one) => one.change) ?? group[0]!;
    const outcome: Outcome = change ? await take(change) : { status: 'blocked', obstacle };
    planned.push({ ...heal, tests: [...new Set(group.map(({ test }) => test))], ...outcome });
  }
  return planned;
}

/** The rule with the change in it, unless it has moved on in another way. */
function applied({ before, after }: Change, rule: Rule): Rule | undefined {
  if (isSame(rule, before) || isSame(rule, after)) return after;
  if (rule.kind !== 'field' || before.kind !== 'field' || after.kind !== 'field') return undefined;
  // A field rule's examples stand each on its own, so the heals of several captions add up.
  if (without(before.examples, rule.examples).length) return undefined;
  const add = <Item>(own: Item[] = [], old?: Item[], next?: Item[]): Item[] | undefined => {
    const all = [...own, ...without(without(next, old), own)];
    return all.length ? all : undefined;
  };
  return {
    ...rule,
    layouts: add(rule.layouts, before.layouts, after.layouts),
    examples: add(rule.examples, before.examples, after.examples),
  };
}

function without<Item>(items: Item[] = [], others: Item[] = []): Item[] {
  return items.filter((item) => !others.some((other) => isDeepStrictEqual(item, other)));
}

function isSame(one: Rule | undefined, other: Rule): boolean {
  return !!one && printRule(one) === printRule(other);
}
