// Guides the locator of one query, and asks the engine how that query stands.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from '@playwright/test';
import type { EngineHealing, Explanation, Status } from '../../injected/protocol.js';
import type { Query } from '../../resolve/query.js';
import { bodyOf, selectorOfBody, selectorFor } from '../engine/register.js';
import { hooksOf, withoutHooks } from './hooks.js';
import type { HealLog } from '../heals/log.js';
import { NamedHooks, type LocatorRegistry } from './named.js';
import type { Scope } from '../scope.js';

const POLL_MS = 100;
/** A page that takes longer is hung, and the error should not wait for it. */
const EXPLAIN_TIMEOUT_MS = 5000;

export class QueryHooks extends NamedHooks {
  readonly body: string;
  readonly #healing: EngineHealing | undefined;

  constructor(
    registry: LocatorRegistry,
    readonly log: HealLog,
    readonly scope: Scope,
    query: Query,
    description: string,
    /** What to add when nothing is found. */
    readonly advice?: () => string,
  ) {
    const body = bodyOf(query);
    super(registry, scope.locator(selectorOfBody(body)), description);
    this.body = body;
    this.#healing = 'heal' in query ? query.heal : undefined;
  }

  printed(): string {
    return String(this.raw.page().locator(selectorOfBody(this.body)));
  }

  /** Waits until the query is found, healed, or has been missing for long enough to be sure. */
  async settle(): Promise<Status> {
    for (;;) {
      const status = JSON.parse((await this.#ask('status').textContent())!) as Status;
      if (status.state !== 'waiting') return status;
      await (this.log.captureOf(this.body) ?? sleep(POLL_MS));
    }
  }

  protected async before(immediate: boolean): Promise<void> {
    // With no time to settle nothing is withheld, so the heal is made and captured before an action can navigate.
    if (!immediate && this.log.capturing && this.#healing?.settleMs === 0)
      await withoutHooks(this.#ask('status'))
        .count()
        .catch(() => {});
    await this.log.captureOf(this.body);
  }

  protected async after(): Promise<boolean> {
    return !!(await this.log.captureOf(this.body)) && !!this.#healing?.hold;
  }

  protected async diagnose(): Promise<string> {
    const answers = withoutHooks(this.#ask('explain'));
    const hung = sleep(EXPLAIN_TIMEOUT_MS, 0, { ref: false });
    if (!(await Promise.race([answers.count(), hung]))) {
      const outer = hooksOf(this.scope);
      const why = outer instanceof NamedHooks && (await outer.explain());
      return why || `${this.description} was not looked for, because what should hold it is not there.`;
    }
    const { count, text } = JSON.parse((await answers.textContent({ timeout: EXPLAIN_TIMEOUT_MS }))!) as Explanation;
    if (count) return text && `${this.description} is ambiguous. ${text}`;
    return text && [`${this.description} was not found. ${text}`, this.advice?.()].filter(Boolean).join('\n');
  }

  #ask(ask: 'status' | 'explain'): Locator {
    return this.scope
      .locator(selectorFor({ ask, about: this.body }))
      .first()
      .describe(`${ask === 'status' ? 'state' : 'explanation'} of ${this.description}`);
  }
}
