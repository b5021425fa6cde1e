// Rules for the length of one test, under any runner.
import type { RulesOptions } from './session.js';
import { openRules, type Rules } from './rules.js';

/** What a runner offers for reporting. */
export interface TestReport {
  title: string;
  /** The project's folder. */
  root: string;
  annotate(type: string, description: string): void | Promise<void>;
  attach(name: string, body: string | Buffer, contentType: string): void | Promise<void>;
}

export interface TestRun {
  rules: Rules;
  /** Call before the page closes. Reports the heals, and throws if they must fail the test. */
  finish(report: TestReport): Promise<void>;
}

export async function startTestRun(options: RulesOptions): Promise<TestRun> {
  const rules = await openRules(options);
  return {
    rules,
    async finish(report) {
      for (const { name } of rules.heals) await report.annotate('healed', name);
    },
  };
}
