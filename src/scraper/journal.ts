// Keeps a scraper's heals, each with its change to the rule, for `likewise heal`.
import { extractFrom, type Extracted } from '../extract/extract.js';
import { findHealed } from '../heal/index.js';
import { learnDataRule } from '../learn/data/index.js';
import { learnElement } from '../learn/element.js';
import { learnList } from '../learn/list.js';
import { loadConfig } from '../project/config.js';
import { changeRecordOf, healOfData } from '../project/heals/heal.js';
import { currentRun, forgetEarlierRuns, keepHeal } from '../project/heals/journal.js';
import { relearn } from '../project/heals/relearn.js';
import type { Learned } from '../rule/common.js';
import type { Costs } from '../rule/costs.js';
import { holesOf, type NamedRule } from '../rule/names.js';
import type { Rule } from '../rule/rule.js';
import { documentOf, type Root } from '../tree/nodes.js';

export class ScrapeJournal {
  /** A redesign heals on every page, so each rule is learned from its first. */
  readonly #kept = new Set<Rule>();

  constructor(
    readonly dir: string | undefined,
    readonly costs?: Partial<Costs>,
  ) {}

  async keep(named: NamedRule, root: Root, { data, heals }: Pick<Extracted, 'data' | 'heals'>): Promise<void> {
    const { rule, values } = named;
    if (!this.dir || !heals.length || this.#kept.has(rule)) return;
    this.#kept.add(rule);
    const lesson = await relearn(rule, data, {
      learn: (examples) => this.#learn(named, root, examples),
      read: (after) => extractFrom(after, root, { values }).data,
    });
    try {
      const [project, run] = [loadConfig().root, currentRun()];
      forgetEarlierRuns(project, run);
      for (const heal of heals)
        await keepHeal(project, run, {
          ...healOfData(heal, rule.name, documentOf(root).URL),
          ...changeRecordOf(lesson, project, this.dir),
          test: 'scraping',
        });
    } catch {
      // A scraper may run where it cannot write. It has told of the heal anyway.
    }
  }

  #learn({ rule, values }: NamedRule, root: Root, examples: unknown[]): Learned<Rule> {
    const lesson = { name: rule.name, costs: this.costs };
    if (rule.kind === 'value' || rule.kind === 'record')
      return learnDataRule(rule.kind, rule, { ...lesson, root, examples });
    const found = findHealed(rule as never, root, values)!.elements;
    const ends = [...new Set([found[0]!, found.at(-1)!])];
    const shown = { ...lesson, examples: ends, holes: holesOf(rule.name), values: ends.map(() => values) };
    return (rule.kind === 'list' ? learnList : learnElement)(rule as never, shown);
  }
}
