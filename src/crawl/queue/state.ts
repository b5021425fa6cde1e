// What Redis holds of a named crawl, beside the BullMQ queue of its current run.
import type { Redis } from 'ioredis';
import type { Gates } from '../fetch/pace.js';
import type { Result } from '../visit.js';
import type { Run } from './run.js';

export const PREFIX = 'likewise';
const NAMES = `${PREFIX}:crawls`;
/** A run that is not renewed for this long has lost its `likewise extract`, and its workers wait for the next. */
const RUN_LIFE_MS = 15_000;
const ENDING_LIFE_MS = 3600_000;
const RESULTS_AT_ONCE = 200;

/** A worker may finish a page after its run has ended. */
const ADD_RESULT = `
  if redis.call('HGET', KEYS[1], 'id') == ARGV[1] then redis.call('XADD', KEYS[2], '*', 'result', ARGV[2]) end`;
const PASS_GATES = `
  local wait = 0
  for _, key in ipairs(KEYS) do wait = math.max(wait, redis.call('PTTL', key)) end
  if wait > 0 then return wait end
  for i, key in ipairs(KEYS) do
    if tonumber(ARGV[i]) > 0 then redis.call('SET', key, '', 'PX', ARGV[i]) end
  end
  return 0`;
const SHUT_GATE = `
  if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], '', 'PX', ARGV[1]) end`;
const ANNOUNCE = `
  if redis.call('EXISTS', KEYS[4]) == 1 then return end
  redis.call('HSET', KEYS[1], 'id', ARGV[1], 'run', ARGV[2])
  redis.call('PEXPIRE', KEYS[1], ARGV[3])
  redis.call('HSET', KEYS[2], 'job', ARGV[4], 'lastRun', ARGV[1])
  redis.call('SADD', KEYS[3], ARGV[5])`;

/** `replaced`: another `likewise extract` has taken the crawl over. */
export type Ending = 'finished' | 'replaced';

export class CrawlState {
  constructor(
    readonly redis: Redis,
    readonly name: string,
  ) {}

  /** The names of the crawls that are running. */
  static async running(redis: Redis): Promise<string[]> {
    const names = (await redis.smembers(NAMES)).sort();
    const ids = await Promise.all(names.map((name) => new CrawlState(redis, name).runId()));
    return names.filter((_, i) => ids[i]);
  }

  /** Timed by Redis, so that the workers' clocks need not agree. */
  readonly gates: Gates = {
    pass: async (gaps) => {
      const keys = Object.keys(gaps).map((gate) => this.#key(`gate:${gate}`));
      return Number(await this.redis.eval(PASS_GATES, keys.length, ...keys, ...Object.values(gaps).map(Math.ceil)));
    },
    shut: async (gate, ms) => {
      await this.redis.eval(SHUT_GATE, 1, this.#key(`gate:${gate}`), Math.ceil(ms));
    },
  };

  /** What earlier runs crawled, and the id of the last. */
  async history(): Promise<{ job?: string; lastRun?: string }> {
    return this.redis.hgetall(this.#key('history'));
  }

  runId(): Promise<string | null> {
    return this.redis.hget(this.#key('run'), 'id');
  }

  async run(): Promise<Run | undefined> {
    const json = await this.redis.hget(this.#key('run'), 'run');
    return json ? (JSON.parse(json) as Run) : undefined;
  }

  /** Makes this the current run, unless it has ended. Call it again and again: Redis may have restarted without it. */
  async announce(run: Run, job: string): Promise<void> {
    if ((await this.runId()) === run.id && (await this.redis.pexpire(this.#key('run'), RUN_LIFE_MS))) return;
    const keys = [this.#key('run'), this.#key('history'), NAMES, this.#key(`ended:${run.id}`)];
    await this.redis.eval(ANNOUNCE, keys.length, ...keys, run.id, JSON.stringify(run), RUN_LIFE_MS, job, this.name);
  }

  async endingOf(runId: string): Promise<Ending | null> {
    return (await this.redis.get(this.#key(`ended:${runId}`))) as Ending | null;
  }

  /** Without `keep`, the results are deleted too. */
  async end(runId: string, ending: Ending, { keep }: { keep: boolean }): Promise<void> {
    const lasting = keep ? [] : [this.#key('results'), this.#key('history')];
    await this.redis
      .multi()
      .set(this.#key(`ended:${runId}`), ending, 'PX', ENDING_LIFE_MS, 'NX')
      .del(this.#key('run'), ...lasting)
      .srem(NAMES, this.name)
      .exec();
  }

  async addResult(runId: string, result: Result): Promise<void> {
    await this.redis.eval(ADD_RESULT, 2, this.#key('run'), this.#key('results'), runId, JSON.stringify(result));
  }

  /** The next few results after the one with this id. Waiting holds up the connection, so `reader` is one of its own. */
  async resultsAfter(id: string, reader: Redis, waitMs = 0): Promise<[id: string, result: Result][]> {
    const key = this.#key('results');
    const entries = waitMs
      ? ((await reader.xread('COUNT', RESULTS_AT_ONCE, 'BLOCK', waitMs, 'STREAMS', key, id))?.[0]?.[1] ?? [])
      : await reader.xrange(key, `(${id}`, '+', 'COUNT', RESULTS_AT_ONCE);
    return entries.map(([own, [, json]]) => [own, JSON.parse(json!) as Result]);
  }

  #key(part: string): string {
    return `${PREFIX}:crawl:${encodeURIComponent(this.name)}:${part}`;
  }
}
