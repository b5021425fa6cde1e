// The hooks of one query's locator: they follow it into frames, wait for its heals, and ask the engine why it misses.
import { setTimeout as sleep } from 'node:timers/promises';
import { errors, type Locator } from '@playwright/test';
import type { EngineHealing, Status } from '../../injected/protocol.js';
import type { Query } from '../../resolve/query.js';
import { LikewiseError } from '../../rule/error.js';
import { request, requestExplanation, requestStatus, type StatusOptions } from '../engine/client.js';
import { bodyOf, selectorOfBody } from '../engine/register.js';
import type { Healable } from '../heals/capture.js';
import type { HealLog } from '../heals/log.js';
import type { Scope } from '../scope.js';
import { defaultTimeoutOf } from '../settings.js';
import { queryFor, timeoutOf, waitsForElement } from './calls.js';
import { bestFindings, describeFrame, lookAround, type Finding } from './frames.js';
import { chainOf, hooksOf, withoutHooks, type Assertion, type Call } from './hooks.js';
import { NamedHooks, type LocatorRegistry } from './named.js';

const POLL_MS = 100;
/** On a page with frames, an assertion looks again this often for where its element is. */
const ASSERTION_TURN_MS = 500;
/** A page that takes longer is hung, and the error should not wait for it. */
const EXPLAIN_TIMEOUT_MS = 5000;
const PROPOSED = 'To see the candidates and take one into the rule, run `npx likewise heal --review`.';

export interface Target {
  scope: Scope;
  query: Query;
  /** What errors and traces call the locator. */
  description: string;
  /** It has been found in its scope's own document, and looks in no frame. */
  isPinned?: boolean;
}

/** What the hooks need of their session. */
export interface Locating {
  registry: LocatorRegistry;
  log: HealLog;
  locateTarget(target: Target): Locator;
  /** What to add when nothing is found. */
  adviceOn(query: Query): string;
}

export class QueryHooks extends NamedHooks {
  readonly body: string;
  readonly #healing: EngineHealing | undefined;

  constructor(
    readonly session: Locating,
    readonly target: Target,
  ) {
    const { scope, query, description } = target;
    const body = bodyOf(query);
    super(session.registry, withoutHooks(scope.locator(selectorOfBody(body))), description);
    this.body = body;
    this.#healing = 'heal' in query ? query.heal : undefined;
  }

  printed(): string {
    return String(this.raw.page().locator(selectorOfBody(this.body)));
  }

  /** The same search with some of its parts changed. */
  variant(changes: Partial<Target>): Locator {
    return this.session.locateTarget({ ...this.target, ...changes });
  }

  pinnedTo({ scope, query }: Finding): Locator {
    return this.variant({ scope, query, isPinned: true });
  }

  /** How the query stands in its scope and in the frames there. It waits for the scope. */
  async look(options: StatusOptions = {}): Promise<Finding[]> {
    const { query, isPinned } = this.target;
    await this.session.log.captureOf(this.body);
    const findings = await lookAround(await this.#scopeNow(), query, this.description, {
      ...options,
      ...(isPinned && { explore: undefined }),
    });
    await this.session.log.captureOf(this.body);
    return findings;
  }

  /** Waits until the query is found, healed, or has been missing for long enough to be sure. */
  async settle(): Promise<Status> {
    for (;;) {
      const status = await requestStatus(this.target.scope, this.target.query, `state of ${this.description}`);
      if (status.state !== 'waiting') return status;
      await (this.session.log.captureOf(this.body) ?? sleep(POLL_MS));
    }
  }

  redirect(call: Call): Promise<Locator | undefined> | Locator | undefined {
    const query = queryFor(this.target.query, call);
    if (query) return this.variant({ query });
    // A rule is counted in its own document.
    const staysHere = call.isImmediate && this.target.query.type === 'rule' && !this.target.query.purpose;
    return this.#mayBeInFrame() && !staysHere ? this.#awaitFrame(call) : undefined;
  }

  async assert(call: Call, attempt: Assertion): Promise<unknown> {
    const query = queryFor(this.target.query, call);
    const narrowed = query && this.variant({ query });
    const { timeout, isNot = false } = call.args[1] as { timeout: number; isNot?: boolean };
    if (!this.#mayBeInFrame()) return attempt(narrowed, timeout);
    const hooks = narrowed ? queryHooksOf(narrowed) : this;
    const deadline = timeout ? Date.now() + timeout : Infinity;
    for (;;) {
      const found = await hooks.#findNow();
      const result = await attempt(found ?? narrowed, Math.max(1, Math.min(ASSERTION_TURN_MS, deadline - Date.now())));
      if (result.matches !== isNot || Date.now() >= deadline) return result;
    }
  }

  protected async before(immediate: boolean): Promise<void> {
    // With no time to settle nothing is withheld, so the heal is made and captured before an action can navigate.
    if (!immediate && this.session.log.capturing && this.#healing?.settleMs === 0)
      await request(this.target.scope, { ask: 'status', about: this.body }, `state of ${this.description}`)
        .count()
        .catch(() => {});
    await this.session.log.captureOf(this.body);
  }

  protected async after(): Promise<boolean> {
    return !!(await this.session.log.captureOf(this.body)) && !!this.#healing?.hold;
  }

  protected async diagnose(): Promise<string> {
    const { query } = this.target;
    const hung = sleep(EXPLAIN_TIMEOUT_MS, undefined, { ref: false });
    const asking = this.#scopeNow().then((scope) =>
      requestExplanation(scope, query, this.description, EXPLAIN_TIMEOUT_MS),
    );
    const explanation = await Promise.race([asking, hung]);
    if (!explanation) {
      const outer = hooksOf(this.target.scope);
      const why = outer instanceof NamedHooks && (await outer.explain());
      return why || `${this.description} was not looked for, because what should hold it is not there.`;
    }
    const { count, text, isTie, proposals = [] } = explanation;
    const [framed] =
      this.#mayBeInFrame() && text && !isTie ? bestFindings(await this.look()).filter(({ path }) => path.length) : [];
    if (framed) {
      const inner = await queryHooksOf(this.pinnedTo(framed)).explain();
      return `${this.description} is in ${describeFrame(framed)}. ${inner || 'Wait for that frame to load, or use it as the scope.'}`;
    }
    if (count) return text && `${this.description} ${isTie ? 'is ambiguous' : 'cannot be used'}. ${text}`;
    const isProposed = await this.session.log.propose(proposals, query as Healable, this.raw.page());
    return [`${this.description} was not found. ${text}`.trim(), isProposed && PROPOSED, this.session.adviceOn(query)]
      .filter(Boolean)
      .join('\n');
  }

  #mayBeInFrame(): boolean {
    return !this.target.isPinned && this.raw.page().frames().length > 1;
  }

  /** A scope that is itself found by name may be in a frame. */
  async #scopeNow(): Promise<Scope> {
    const { scope } = this.target;
    const outer = hooksOf(scope);
    const found = outer instanceof QueryHooks && outer.#mayBeInFrame() && (await outer.#findNow());
    return found ? (chainOf(scope)?.(found) ?? found) : scope;
  }

  /** The locator in the document where the query stands best now. Absent if it finds nothing anywhere. */
  async #findNow(): Promise<Locator | undefined> {
    const scope = await this.#scopeNow();
    if (!(await request(scope, { ask: 'status', about: bodyOf({ type: 'frames' }) }, this.description).count()))
      return undefined;
    const [best, rival] = bestFindings(await this.look());
    if (!best!.count) return undefined;
    if (!rival) return this.pinnedTo(best!);
    throw new LikewiseError(
      `${this.description} is ambiguous. It is in ${describeFrame(best!)} and in ${describeFrame(rival)}. Use one of them as the scope.`,
    );
  }

  async #awaitFrame(call: Call): Promise<Locator | undefined> {
    const timeout = timeoutOf(call) ?? defaultTimeoutOf(this.raw.page());
    const deadline = timeout ? Date.now() + timeout : Infinity;
    for (;;) {
      const found = await this.#findNow();
      if (found || !waitsForElement(call)) return found;
      if (Date.now() >= deadline)
        throw new errors.TimeoutError(
          `locator.${call.method}: Timeout ${timeout}ms exceeded.\n\n${await this.explain()}\n`,
        );
      await sleep(POLL_MS);
    }
  }
}

/** For a locator that `Session.locate` made. */
export function queryHooksOf(locator: Locator): QueryHooks {
  return hooksOf(locator) as QueryHooks;
}
