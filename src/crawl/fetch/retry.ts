// Tries again after a fault that may pass, with growing pauses.
import { PageFault } from '../fault.js';
import type { Pacer } from './pace.js';

const FIRST_BACKOFF_MS = 500;
const LONGEST_BACKOFF_MS = 120_000;

/** `work` is told whether this is its last try. */
export async function withRetries<T>(retries: number, pacer: Pacer, work: (isLast: boolean) => Promise<T>): Promise<T> {
  for (let tried = 0; ; tried++)
    try {
      return await work(tried >= retries);
    } catch (error) {
      if (tried >= retries || !(error instanceof PageFault && error.retry)) throw error;
      await pacer.sleep(Math.min(LONGEST_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** tried));
    }
}
