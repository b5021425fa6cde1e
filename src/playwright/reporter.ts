// A Playwright reporter that prints one summary of a run's heals.
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FullConfig, Reporter, TestCase, TestResult } from '@playwright/test/reporter';
import { loadConfig } from '../project/config.js';
import { counted } from '../rule/error.js';
import {
  groupHeals,
  groupProposals,
  HEAL_ATTACHMENT,
  healInFull,
  healRecordSchema,
  printable,
  type HealRecord,
} from '../project/heals/heal.js';
import { currentRun, forgetEarlierRuns, keepHeal } from '../project/heals/journal.js';

const LISTED_TESTS = 3;

/**
 * Prints a summary of a run's heals, and keeps them for `likewise heal`. List 'likewise/reporter' under `reporter`.
 * It reads only attachments, so it sees the same across workers, retries and shards joined by `merge-reports`.
 */
export class HealReporter implements Reporter {
  #config: FullConfig | undefined;
  #ran = false;
  readonly #heals: (HealRecord & { testId: string })[] = [];

  /** False, so that Playwright still prints progress and failures when this is the only reporter. */
  printsToStdio(): boolean {
    return false;
  }

  onBegin(config: FullConfig): void {
    this.#config = config;
  }

  onTestEnd(test: TestCase, { attachments }: TestResult): void {
    this.#ran = true;
    for (const { name, body, path } of attachments)
      if (name === HEAL_ATTACHMENT)
        this.#heals.push({
          ...healRecordSchema.parse(JSON.parse(String(body ?? readFileSync(path!)))),
          testId: test.id,
        });
  }

  /** After the other reporters, so that the summary is the last thing printed. */
  async onExit(): Promise<void> {
    if (!this.#ran) return;
    const heals = this.#heals.filter(({ proposal }) => !proposal);
    const proposals = groupProposals(this.#heals.filter(({ proposal }) => proposal));
    if (heals.length) console.log(summaryOf(heals));
    if (proposals.length)
      console.log(
        `\nLikewise has candidates for ${counted(proposals.length, nounFor(proposals.flat(2)))} that it did not heal. ` +
          'Run `npx likewise heal --review` to see them.\n',
      );

    // After `merge-reports`, this is how the heals of other machines reach `likewise heal`.
    const { configFile, shard } = this.#config!;
    const { root } = loadConfig(configFile && existsSync(configFile) ? dirname(configFile) : undefined);
    const run = currentRun(shard);
    forgetEarlierRuns(root, run);
    for (const { testId: _, ...record } of this.#heals) await keepHeal(root, run, record);
  }
}

function summaryOf(heals: (HealRecord & { testId: string })[]): string {
  const testsOf = (some: typeof heals): string[] =>
    [...new Map(some.map(({ testId, test }) => [testId, test])).values()].sort();
  const details = groupHeals(heals).map((group) => {
    const tests = testsOf(group);
    const more = tests.length > LISTED_TESTS ? [`and ${tests.length - LISTED_TESTS} more`] : [];
    const lines = [...tests.slice(0, LISTED_TESTS), ...more].map(
      (test, i) => `  ${i ? '  ' : 'in'}        ${printable(test)}`,
    );
    return [healInFull(group[0]!), ...lines].join('\n');
  });
  const rules = new Set(heals.map(({ name }) => name)).size;
  return [
    `\nLikewise healed ${counted(rules, nounFor(heals))} in ${counted(testsOf(heals).length, 'test')}.`,
    ...details,
    `Run \`npx likewise heal\` to see the changes to the ${nounFor(heals) === 'rule' ? 'rule files' : 'steps and rules'}.\n`,
  ].join('\n\n');
}

function nounFor(heals: HealRecord[]): string {
  return heals.some(({ rewording }) => rewording) ? 'name' : 'rule';
}
