// Runs the visits of a crawl on many machines. Only this process decides what is visited and which result counts.
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { LikewiseError, quote } from '../../rule/error.js';
import type { CrawlOptions } from '../crawl.js';
import type { SiteSession } from '../fetch/session.js';
import type { Readers } from '../readers.js';
import type { Runner } from '../runner.js';
import { digestOf, type Result, type Task } from '../visit.js';
import { DEFAULT_CONCURRENCY, Visitor } from '../visitor.js';
import { connect, type Connection } from './redis.js';
import { newRun, type Run } from './run.js';
import { CrawlState, PREFIX } from './state.js';
import { startWorker, type QueueWorker } from './worker.js';

/** The most visits in the queue. It bounds the memory of a crawl, and how many workers it can keep busy. */
const CAPACITY = 1000;
const CHECK_MS = 1000;
/** How many checks may find no worker before that is said. */
const IDLE_CHECKS = 3;

/** `job` says what is crawled. Another job of the same name is refused. */
export async function openQueueRunner(
  options: CrawlOptions & { queue: string },
  job: unknown,
  readers: Readers,
  session: SiteSession,
): Promise<Runner> {
  const { name = options.rule, concurrency = DEFAULT_CONCURRENCY, onStatus } = options;
  const connection = await connect(options.queue, onStatus);
  const state = new CrawlState(connection.redis, name);
  const run = newRun(options, readers, session);
  try {
    await takeOver(connection, state, digestOf(job), options.fresh);
    await state.announce(run, digestOf(job));
  } catch (error) {
    connection.redis.disconnect();
    throw connection.explain(error);
  }
  const visitor = concurrency ? new Visitor(readers, session, { ...options, gates: state.gates }) : undefined;
  const worker = visitor && startWorker(connection, state, run.id, visitor, concurrency);
  return new QueueRunner(connection, state, { run, job: digestOf(job), worker, onStatus });
}

async function takeOver(connection: Connection, state: CrawlState, job: string, fresh = false): Promise<void> {
  const { job: known, lastRun } = await state.history();
  if (known && known !== job && !fresh)
    throw new LikewiseError(
      `The queue holds another crawl named ${quote(state.name)}. Give this one its own --name, or replace that with --fresh.`,
    );
  if (!lastRun) return;
  await state.end(lastRun, 'replaced', { keep: !fresh });
  await removeQueue(openQueue(connection, lastRun));
}

class QueueRunner implements Runner {
  readonly capacity = CAPACITY;
  readonly #queue: Queue<Task>;
  readonly #reader: Redis;
  readonly #heartbeat: NodeJS.Timeout;
  /** Kept here too, so that visits that Redis loses can be queued again. */
  readonly #started = new Map<string, Task>();
  #lastResult = '0-0';
  #idleChecks = 0;

  constructor(
    readonly connection: Connection,
    readonly state: CrawlState,
    readonly own: { run: Run; job: string; worker?: QueueWorker; onStatus?: (message: string) => void },
  ) {
    this.#queue = openQueue(connection, own.run.id);
    this.#reader = connection.redis.duplicate({ lazyConnect: false }).on('error', () => {});
    this.#heartbeat = setInterval(() => void state.announce(own.run, own.job).catch(() => {}), CHECK_MS);
  }

  async *earlier(): AsyncGenerator<Result> {
    for (let results; (results = await this.#explained(this.#read())).length;) yield* results;
  }

  async start(tasks: Task[]): Promise<void> {
    if (!tasks.length) return;
    for (const task of tasks) this.#started.set(task.key, task);
    const jobs = tasks.map((data) => ({ name: 'visit', data, opts: { removeOnComplete: true } }));
    await this.#explained(this.#queue.addBulk(jobs));
  }

  async results(): Promise<Result[]> {
    const results = await this.#explained(this.#wait());
    for (const { key } of results) this.#started.delete(key);
    return results;
  }

  async close({ keep }: { keep: boolean }): Promise<void> {
    const { state, own, connection } = this;
    clearInterval(this.#heartbeat);
    this.#reader.disconnect();
    try {
      await own.worker?.close();
      if (connection.redis.status === 'end') return;
      if (!(await state.endingOf(own.run.id))) await state.end(own.run.id, 'finished', { keep });
      await removeQueue(this.#queue);
    } catch {
      // The result is whole by now, or another error is on its way. The next run of this name clears up.
    } finally {
      connection.redis.disconnect();
    }
  }

  async #wait(): Promise<Result[]> {
    const { state, own } = this;
    for (;;) {
      const results = await this.#read(CHECK_MS);
      if (own.worker?.fault) throw own.worker.fault.error;
      if (await state.endingOf(own.run.id))
        throw new LikewiseError(`Another \`likewise extract\` has taken over the crawl ${quote(state.name)}.`);
      if (!results.length) results.push(...(await this.#recover()));
      if (results.length) return results;
    }
  }

  /** Looks into why no result has come. */
  async #recover(): Promise<Result[]> {
    const { waiting, active, failed } = await this.#queue.getJobCounts('waiting', 'active', 'failed');
    if (waiting && !active && ++this.#idleChecks === IDLE_CHECKS && !this.own.worker)
      this.own.onStatus?.('Waiting for a worker. Start one with `likewise work`.');
    if (failed) {
      const jobs = await this.#queue.getFailed();
      await Promise.all(jobs.map((job) => job.remove()));
      return jobs.map(({ data }) => ({ key: data.key, kind: 'failed', reason: 'each worker that took it has died' }));
    }
    if (waiting || active) return [];
    // A job adds its result before it leaves the queue, so what has none by now was lost.
    const late = await this.#read();
    if (late.length) return late;
    await this.state.announce(this.own.run, this.own.job);
    await this.start([...this.#started.values()]);
    return [];
  }

  async #read(waitMs?: number): Promise<Result[]> {
    const entries = await this.state.resultsAfter(this.#lastResult, this.#reader, waitMs);
    this.#lastResult = entries.at(-1)?.[0] ?? this.#lastResult;
    return entries.map(([, result]) => result);
  }

  #explained<T>(work: Promise<T>): Promise<T> {
    return work.catch((error: unknown) => Promise.reject(this.connection.explain(error)));
  }
}

function openQueue({ bullmq, redis }: Connection, runId: string): Queue<Task> {
  // Nothing reads BullMQ's events, and the connection tells of an outage.
  return new bullmq.Queue<Task>(runId, { connection: redis, prefix: PREFIX, streams: { events: { maxLen: 10 } } }).on(
    'error',
    () => {},
  );
}

async function removeQueue(queue: Queue<Task>): Promise<void> {
  await queue.obliterate({ force: true });
  await queue.close();
}
