// Joins a crawl in a queue, and fetches its pages until it ends.
import { setTimeout } from 'node:timers/promises';
import { LikewiseError, quote } from '../../rule/error.js';
import { SiteSession, type SessionOptions } from '../fetch/session.js';
import { DEFAULT_CONCURRENCY, Visitor } from '../visitor.js';
import { connect, type Connection } from './redis.js';
import { joinRun, type Run } from './run.js';
import { CrawlState } from './state.js';
import { startWorker } from './worker.js';

const POLL_MS = 200;

export interface WorkOptions extends Pick<SessionOptions, 'loadStorage' | 'headers' | 'proxy'> {
  /** The address of the Redis server. */
  queue: string;
  /** The crawl to join. Default: the only one that is running, or else the first to start. */
  name?: string;
  /** Pages at a time. Default: 4. */
  concurrency?: number;
  /** Leaves the crawl early. The pages in hand go to other workers. */
  signal?: AbortSignal;
  /** Hears how many pages this worker has fetched. */
  onProgress?: (summary: WorkSummary) => void;
  /** Hears what the worker has joined, or is waiting for. */
  onStatus?: (message: string) => void;
}

export interface WorkSummary {
  pages: number;
}

/** The rules and options come from the queue. If the crawl is killed, this waits for it to be resumed. */
export async function work(options: WorkOptions): Promise<WorkSummary> {
  const { signal, onStatus, loadStorage, headers } = options;
  // Faulty credentials are better known before the wait for a crawl.
  new SiteSession([], { loadStorage, headers });
  const connection = await connect(options.queue, onStatus);
  const { redis } = connection;
  const summary = { pages: 0 };
  let { name } = options;
  let lastRun: string | undefined;
  let isWaiting = false;
  try {
    for (; !signal?.aborted; await setTimeout(POLL_MS)) {
      name ??= onlyOne(await CrawlState.running(redis));
      const state = name === undefined ? undefined : new CrawlState(redis, name);
      if (lastRun && (await state!.endingOf(lastRun)) === 'finished') break;
      const run = await state?.run();
      if (run) {
        if (run.id !== lastRun) onStatus?.(`Joined the crawl ${quote(name!)}.`);
        lastRun = run.id;
        await serve(connection, state!, run, options, summary);
      } else if (!isWaiting && !lastRun)
        onStatus?.(`Waiting for ${name ? `the crawl ${quote(name)}` : 'a crawl'} to start.`);
      isWaiting = !run;
    }
    return summary;
  } catch (error) {
    throw connection.explain(error);
  } finally {
    redis.disconnect();
  }
}

function onlyOne(names: string[]): string | undefined {
  if (names.length < 2) return names[0];
  throw new LikewiseError(`Several crawls are running: ${names.map(quote).join(', ')}. Choose one with --name.`);
}

/** Works for as long as this is the crawl's current run. */
async function serve(
  connection: Connection,
  state: CrawlState,
  run: Run,
  options: WorkOptions,
  summary: WorkSummary,
): Promise<void> {
  const { concurrency = DEFAULT_CONCURRENCY, loadStorage, headers, proxy, signal, onStatus } = options;
  const { readers, session } = await joinRun(run, state.name, { loadStorage, headers, proxy });
  const visitor = new Visitor(readers, session, { ...run.options, gates: state.gates, onStatus });
  const worker = startWorker(connection, state, run.id, visitor, concurrency);
  const before = summary.pages;
  try {
    do {
      await setTimeout(POLL_MS);
      if (worker.fault) throw worker.fault.error;
      summary.pages = before + worker.pages;
      options.onProgress?.(summary);
    } while (!signal?.aborted && (await state.runId()) === run.id);
  } finally {
    summary.pages = before + worker.pages;
    await worker.close();
  }
}
