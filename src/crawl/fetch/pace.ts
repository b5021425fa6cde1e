// Spaces requests out: by the crawl's rate, a site's `Crawl-delay`, and the pauses that it asks for.
import { setTimeout } from 'node:timers/promises';
import { PageFault } from '../fault.js';
import { siteOf } from '../sites.js';
import { pauseOf, type Answer } from './response.js';

/** A site that asks for a longer wait is left alone, and its pages fail. */
const LONGEST_WAIT_MS = 15 * 60_000;
const NOTABLE_WAIT_MS = 5000;

/** Named gates that stay shut for a while. All the workers of a crawl share them. */
export interface Gates {
  /** If all are open, shuts each for its milliseconds and gives 0. Otherwise gives how long to wait. */
  pass(gaps: Record<string, number>): Promise<number>;
  /** Keeps one shut for at least this long. */
  shut(name: string, ms: number): Promise<void>;
}

export function localGates(): Gates {
  const opens = new Map<string, number>();
  const shut = (name: string, ms: number): void =>
    void opens.set(name, Math.max(opens.get(name) ?? 0, performance.now() + ms));
  return {
    async pass(gaps) {
      const wait = Math.max(0, ...Object.keys(gaps).map((name) => (opens.get(name) ?? 0) - performance.now()));
      if (!wait) for (const [name, ms] of Object.entries(gaps)) shut(name, ms);
      return wait;
    },
    shut: async (name, ms) => shut(name, ms),
  };
}

export interface PaceOptions {
  gates: Gates;
  /** Requests a minute. */
  rate?: number;
  signal: AbortSignal;
  onStatus?: (message: string) => void;
}

export class Pacer {
  constructor(readonly options: PaceOptions) {}

  /** Waits until the page may be asked for. The next request to its site then waits for `delayMs`. */
  turn(url: string, delayMs = 0): Promise<void> {
    const { rate } = this.options;
    return this.#pass({ [`site:${siteOf(url)}`]: delayMs, ...(rate && { rate: 60_000 / rate }) });
  }

  /** Waits only for a pause to end, and uses up no turn. */
  unpaused(url: string): Promise<void> {
    return this.#pass({ [`site:${siteOf(url)}`]: 0 });
  }

  /** Pauses the site if the answer asks for that. */
  async hear(answer: Answer): Promise<void> {
    const ms = pauseOf(answer);
    if (!ms) return;
    await this.options.gates.shut(`site:${siteOf(answer.url)}`, ms);
    if (ms >= NOTABLE_WAIT_MS && ms <= LONGEST_WAIT_MS)
      this.options.onStatus?.(`${siteOf(answer.url)} asks for a pause of ${Math.ceil(ms / 1000)} s.`);
  }

  sleep(ms: number): Promise<void> {
    return setTimeout(ms, undefined, { signal: this.options.signal });
  }

  async #pass(gaps: Record<string, number>): Promise<void> {
    for (;;) {
      this.options.signal.throwIfAborted();
      const wait = await this.options.gates.pass(gaps);
      if (!wait) return;
      if (wait > LONGEST_WAIT_MS)
        throw new PageFault(`its site asks for a wait of ${Math.ceil(wait / 60_000)} minutes. Run again after that`);
      await this.sleep(wait);
    }
  }
}
