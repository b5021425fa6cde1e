// Runs the visits of a crawl in this process. `queue/runner.ts` does the same on many machines.
import type { Journal } from './journal.js';
import { isWhole, type Result, type Task } from './visit.js';
import type { Visitor } from './visitor.js';

export interface Runner {
  /** How many visits may be under way. */
  capacity: number;
  /** The results of earlier runs. Read them before starting a visit. */
  earlier(): AsyncIterable<Result> | Iterable<Result>;
  start(tasks: Task[]): Promise<void>;
  /** Waits for at least one. A result may come twice. */
  results(): Promise<Result[]>;
  /** With `keep`, the results so far stay for the next run. */
  close(options: { keep: boolean }): Promise<void>;
}

export function localRunner(visitor: Visitor, capacity: number, journal?: Journal): Runner {
  const results: Result[] = [];
  let fault: { error: unknown } | undefined;
  let wake = (): void => {};
  return {
    capacity,
    earlier: () => journal?.replay() ?? [],
    async start(tasks) {
      for (const task of tasks)
        void visitor
          .visit(task)
          .then(
            (result) => results.push(result),
            (error: unknown) => (fault ??= { error }),
          )
          .then(() => wake());
    },
    async results() {
      while (!results.length && !fault) await new Promise<void>((resolve) => (wake = resolve));
      if (fault) throw fault.error;
      for (const result of results) if (isWhole(result)) journal?.add(result);
      return results.splice(0);
    },
    async close(options) {
      journal?.close(options);
      await visitor.close();
    },
  };
}
