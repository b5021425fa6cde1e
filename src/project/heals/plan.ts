// Works out what the last run's heals would change in the rule files and features, and writes it.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isSameRule, printRule, withBlankOutlines } from '../../rule/file.js';
import type { Rule } from '../../rule/rule.js';
import { RuleStore } from '../store.js';
import { groupHeals, groupProposals, type Heal, type HealRecord } from './heal.js';
import { addAliases, rewordFeatures, type FileChange } from './reword.js';

export interface PlannedHeal extends Heal {
  tests: string[];
  /** `pending` can be written, `proposed` can be accepted, `written` is in its file, and `blocked` has an `obstacle`. */
  status: 'pending' | 'proposed' | 'written' | 'blocked';
  /** For a proposal: its number among those of its rule, from 1. */
  candidate?: number;
  /** It is the heal of a remembered name, and of no rule. */
  isRemembered?: true;
  obstacle?: string;
  picture?: string;
  changes?: FileChange[];
}

export interface PlanOptions {
  root: string;
  /** Takes the place of the folder that the tests used. */
  dir?: string;
  /** Keeps both wordings of a remembered name, and leaves the features as they are. */
  alias?: boolean;
  /** Picks the heals and proposals to write. */
  writes?: (heal: PlannedHeal) => boolean;
}

type Outcome = Pick<PlannedHeal, 'status' | 'obstacle' | 'changes'>;
type Change = NonNullable<HealRecord['change']>;

const CHANGED = 'The rule has changed since this heal. Run the tests again.';
const TAKEN = 'Another heal changes the same rule. Write that one, and run the tests again.';

/** The heals, and then the proposals. */
export async function planHeals(
  records: HealRecord[],
  { root, dir, alias, writes }: PlanOptions,
): Promise<PlannedHeal[]> {
  const stores = new Map<string, RuleStore>();
  /** By file: the rule as the heals so far leave it. */
  const drafts = new Map<string | undefined, Rule>();

  const storeOf = (used: { dir: string }): RuleStore => {
    const folder = dir ? resolve(dir) : resolve(root, used.dir);
    return stores.get(folder) ?? stores.set(folder, new RuleStore(folder)).get(folder)!;
  };

  const reword = async (rewordings: NonNullable<HealRecord['rewording']>[], heal: PlannedHeal): Promise<Outcome> => {
    const write = writes?.(heal) ?? false;
    const result = alias
      ? await addAliases(rewordings, storeOf(rewordings[0]!), write)
      : rewordFeatures(rewordings, root, write);
    if ('obstacle' in result) return { status: 'blocked', ...result };
    return { status: write || !result.changes.length ? 'written' : heal.status, ...result };
  };

  const take = async (change: Change, heal: PlannedHeal): Promise<Outcome> => {
    const store = storeOf(change);
    const { name } = change.before;
    const file = store.fileOf(name);
    const write = writes?.(heal) ?? false;
    // What is only shown must not get into a file along with what is written.
    const draft = writes || heal.candidate ? undefined : drafts.get(file);
    const before = draft ?? store.get(name);
    const changed = before && applied(change, before);
    if (!file || !changed) return { status: 'blocked', obstacle: drafts.has(file) ? TAKEN : CHANGED };
    if (isSameRule(before, changed)) return { status: draft ? 'pending' : 'written' };
    const after = await store.asKept(changed);
    if (write && (await store.update(name, (rule) => (isSameRule(rule, before) ? after : rule))) !== after)
      return { status: 'blocked', obstacle: CHANGED };
    if (write || (!writes && !heal.candidate)) drafts.set(file, after);
    return {
      status: write ? 'written' : heal.status,
      changes: [{ file, before: printRule(before), after: printRule(after) }],
    };
  };

  const plan = async (group: HealRecord[], candidate?: number): Promise<PlannedHeal> => {
    const {
      test: _,
      proposal,
      change,
      rewording: _rewording,
      obstacle,
      ...rest
    } = group.find((one) => one.change) ?? group[0]!;
    const tests = [...new Set(group.map(({ test }) => test))];
    const heal: PlannedHeal = { ...rest, tests, candidate, status: proposal ? 'proposed' : 'pending' };
    const rewordings = group.flatMap(({ rewording }) => rewording ?? []);
    if (rewordings.length) return { ...heal, isRemembered: true, ...(await reword(rewordings, heal)) };
    if (!change) return { ...heal, status: 'blocked', obstacle: obstacle ?? 'Its rule has no file.' };
    return { ...heal, ...(await take(change, heal)) };
  };

  const planned: PlannedHeal[] = [];
  for (const group of groupHeals(records.filter(({ proposal }) => !proposal))) planned.push(await plan(group));
  for (const groups of groupProposals(records.filter(({ proposal }) => proposal)))
    for (const [i, group] of groups.entries()) planned.push(await plan(group, i + 1));
  return planned;
}

/** The rule with the change in it, unless it has moved on in another way. */
function applied({ before, after }: Change, rule: Rule): Rule | undefined {
  if (isSameRule(rule, after)) return rule;
  if (isSameRule(rule, before)) return after;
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
  return items.filter(
    (item) => !others.some((other) => isDeepStrictEqual(withBlankOutlines(item), withBlankOutlines(other))),
  );
}
