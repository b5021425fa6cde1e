// Decides whether and when a page may be asked for.
import { PageFault } from '../fault.js';
import type { Pacer } from './pace.js';
import type { Answer } from './response.js';
import type { Robots } from './robots.js';

export class Manners {
  constructor(
    readonly pacer: Pacer,
    readonly robots: Robots | undefined,
  ) {}

  /** @throws If robots.txt forbids the page. */
  async check(url: string): Promise<void> {
    if (this.robots && !(await this.robots.rulesFor(url)).allows(url)) throw new Forbidden(url);
  }

  /** As `check`, and then waits for the page's turn. */
  async turn(url: string): Promise<void> {
    await this.check(url);
    await this.pacer.turn(url, (await this.robots?.rulesFor(url))?.delayMs);
  }

  hear(answer: Answer): Promise<void> {
    return this.pacer.hear(answer);
  }
}

export class Forbidden extends PageFault {
  constructor(readonly url: string) {
    super('robots.txt forbids it', { kind: 'skipped' });
  }
}
