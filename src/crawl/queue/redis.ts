// Connects to Redis, and waits out a restart.
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';
import { requirePeer } from '../../project/peers.js';
import { LikewiseError } from '../../rule/error.js';

const RECONNECT_MS = 250;
const LONGEST_OUTAGE_MS = 5 * 60_000;

export interface Connection {
  bullmq: typeof BullMq;
  redis: IoRedis.Redis;
  /** Turns a failure of Redis into an error that says what to do. Any other error stays as it is. */
  explain(error: unknown): unknown;
}

/** @throws If Redis does not answer at the first try. */
export async function connect(address: string, onStatus?: (message: string) => void): Promise<Connection> {
  if (!/^rediss?:\/\//.test(address) || !URL.canParse(address))
    throw new LikewiseError('A queue is the address of a Redis server, such as redis://:password@host:6379.');
  const bullmq = requirePeer<typeof BullMq>('bullmq', 'A queue', ['ioredis']);
  const { Redis } = requirePeer<typeof IoRedis>('ioredis', 'A queue');
  const server = `Redis at ${new URL(address).host}`;
  let wasReady = false;
  let isAway = false;
  let failure: Error | undefined;
  const redis = new Redis(address, {
    lazyConnect: true,
    // Without probes, a read would wait for ever on a machine that has gone.
    keepAlive: 10_000,
    // Commands wait until Redis is back.
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => (wasReady && tries * RECONNECT_MS < LONGEST_OUTAGE_MS ? RECONNECT_MS : null),
  });
  redis.on('error', (error: Error) => (failure ??= error));
  redis.on('reconnecting', () => {
    if (!isAway) onStatus?.(`${server} is away. Waiting for it.`);
    isAway = true;
  });
  redis.on('ready', () => {
    if (isAway) onStatus?.(`${server} is back.`);
    isAway = false;
  });
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    const { message, code } = (failure ?? error) as NodeJS.ErrnoException;
    // The error is not passed on as the cause, since it may hold the password.
    throw new LikewiseError(
      `Cannot use ${server} (${message || code}). Check the address and password, and that it runs.`,
    );
  }
  wasReady = true;

  const explain = (error: unknown): unknown => {
    const { name, message } = error as Error;
    if (name !== 'ReplyError' && !/Connection is closed/.test(message)) return error;
    const what =
      name === 'ReplyError'
        ? `refuses a command (${message})`
        : `is away for over ${LONGEST_OUTAGE_MS / 60_000} minutes`;
    return new LikewiseError(`${server} ${what}. When that is mended, run the same command again to go on.`);
  };
  return { bullmq, redis, explain };
}
