// Takes the visits of one run from its BullMQ queue, and adds their results to the crawl.
import type { Task } from '../visit.js';
import type { Visitor } from '../visitor.js';
import type { Connection } from './redis.js';
import { PREFIX, type CrawlState } from './state.js';

/** A dead worker's pages go to another after about this long. A page that is fetched twice still counts once. */
const LOCK_MS = 5000;
/** A page whose worker dies this often may be what kills it. */
const MOST_STALLS = 5;

export interface QueueWorker {
  /** How many visits it has finished. */
  pages: number;
  /** Set when it can do no more, as when its browser has closed. */
  fault?: { error: unknown };
  /** The visits that are under way go to other workers. */
  close(): Promise<void>;
}

export function startWorker(
  { bullmq, redis }: Connection,
  state: CrawlState,
  runId: string,
  visitor: Visitor,
  concurrency: number,
): QueueWorker {
  const own: QueueWorker = {
    pages: 0,
    async close() {
      await worker.close(true);
      await visitor.close();
    },
  };
  const worker = new bullmq.Worker<Task>(
    runId,
    async ({ data }) => {
      try {
        await state.addResult(runId, await visitor.visit(data));
        own.pages++;
      } catch (error) {
        own.fault ??= { error };
        await worker.close(true);
      }
    },
    {
      connection: redis,
      prefix: PREFIX,
      concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 5,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  );
  // BullMQ tries again by itself, and the connection tells of an outage.
  worker.on('error', () => {});
  return own;
}
