// The hooks of one query's locator: they follow it into frames, wait for its heals, and ask the engine why it misses.
import { setTimeout as sleep } from 'node:timers/promises';
import { errors, type Locator } from '@playwright/test';
import type { EngineHealing, Explanation, Status } from '../../injected/protocol.js';
import { isNameQuery, type Query } from '../../resolve/query.js';
import { LikewiseError } from '../../rule/error.js';
import { request, requestAnswer, requestStatus, type StatusOptions } from '../engine/client.js';
import { bodyOf, selectorOfBody } from '../engine/register.js';
import type { Healable } from '../heals/capture.js';
import type { HealLog } from '../heals/log.js';
import { escort, needsOf, sightNew } from '../memory/escort.js';
import { Exchange } from '../memory/exchange.js';
import type { Memory } from '../memory/memory.js';
import type { Scope } from '../scope.js';
import { deadlineAfter, defaultTimeoutOf, locatesOnlyVisible, unreported } from '../settings.js';
import { actsOnElement, queryFor, timeoutOf, waitsForElement } from './calls.js';
import { bestFindings, describeFrame, lookAround, type Finding } from './frames.js';
import { chainOf, hooksOf, withoutHooks, type Assertion, type Call } from './hooks.js';
import { NamedHooks, type LocatorRegistry } from './named.js';
import type { Target } from './target.js';

const POLL_MS = 100;
/** On a page with frames, an assertion looks again this often for where its element is. */
const ASSERTION_TURN_MS = 500;
/** A page that takes longer is hung, and the error should not wait for it. */
const EXPLAIN_TIMEOUT_MS = 5000;
const PROPOSED = 'To see the candidates and take one, run `npx likewise heal --review`.';

/** What the hooks need of their session. */
export interface Locating {
  registry: LocatorRegistry;
  log: HealLog;
  memory: Memory;
  locateTarget(target: Target): Locator;
  /** What to add when nothing is found. */
  adviceOn(query: Query): string;
}

export class QueryHooks extends NamedHooks {
  readonly body: string;
  readonly exchange: Exchange | undefined;
  readonly #healing: EngineHealing | undefined;
  readonly #escorts = new WeakMap<Call, () => void>();

  constructor(
    readonly session: Locating,
    readonly target: Target,
  ) {
    const { scope, query, description, thing } = target;
    const body = bodyOf(query);
    super(session.registry, withoutHooks(scope.locator(selectorOfBody(body))), description);
    this.body = body;
    this.#healing = 'heal' in query ? query.heal : undefined;
    const asked = thing && isNameQuery(query) && { page: this.raw.page(), scope, query, body, thing, description };
    this.exchange = asked ? new Exchange(() => session.memory, asked) : undefined;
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
    const { exchange } = this;
    const asked: StatusOptions = {
      ...options,
      ...(isPinned ? { explore: undefined } : exchange?.sights && { sight: true }),
    };
    const lookOnce = async (): Promise<Finding[]> => {
      await this.session.log.captureOf(this.body);
      const findings = await lookAround(await this.#scopeNow(), query, this.description, asked);
      await this.session.log.captureOf(this.body);
      return findings;
    };
    let findings = await lookOnce();
    if (findings.some(({ needsMemory }) => needsMemory)) findings = await exchange!.recall().then(lookOnce);
    const [best, rival] = bestFindings(findings);
    if (!rival) exchange?.hear(best!);
    return findings;
  }

  /** Waits until the query is found, healed, or has been missing for long enough to be sure. */
  async settle(): Promise<Status> {
    for (;;) {
      for (const exchange of this.#exchanges) await exchange.recall();
      const status = await requestStatus(this.target.scope, this.target.query, `state of ${this.description}`);
      if (status.state !== 'waiting') return status;
      await (this.session.log.captureOf(this.body) ?? sleep(POLL_MS));
    }
  }

  redirect(call: Call): Promise<Locator | undefined> | Locator | undefined {
    const narrowed = this.#narrowedFor(call);
    if (narrowed) return narrowed;
    const { query } = this.target;
    // A rule is counted in its own document.
    const staysHere = call.isImmediate && query.type === 'rule' && !query.purpose;
    if (this.#mayBeInFrame() && !staysHere) return this.#awaitFrame(call);
    const takesHiddenControl =
      query.type === 'field' && !call.isChained && /^(elementHandle|setInputFiles)$/.test(call.method);
    return takesHiddenControl && locatesOnlyVisible(this.raw.page()) ? this.#hiddenControl(call) : undefined;
  }

  async assert(call: Call, attempt: Assertion): Promise<unknown> {
    const narrowed = this.#narrowedFor(call);
    const hooks = narrowed ? queryHooksOf(narrowed) : this;
    const { timeout, isNot = false } = call.args[1] as { timeout: number; isNot?: boolean };
    const deadline = deadlineAfter(timeout);
    const endEscort = await escort(hooks.#exchanges, call);
    try {
      for (;;) {
        const inFrames = this.#mayBeInFrame();
        const found = inFrames ? await hooks.#findNow() : undefined;
        const turn = inFrames ? Math.max(1, Math.min(ASSERTION_TURN_MS, deadline - Date.now())) : timeout;
        const result = await attempt(found ?? narrowed, turn);
        if (result.matches !== isNot) return await hooks.#passed(call, deadline).then(() => result);
        if (inFrames && Date.now() < deadline) continue;
        await (found ? queryHooksOf(found) : hooks).keepExplanation();
        return result;
      }
    } finally {
      endEscort();
    }
  }

  override fail(call: Call, error: Error): Promise<void> {
    this.#escorts.get(call)?.();
    return super.fail(call, error);
  }

  protected async before(call: Call): Promise<void> {
    const { log } = this.session;
    if (actsOnElement(call)) log.willScrollTo(this.body);
    if (/^(fill|type|pressSequentially)$/.test(call.method)) log.memory.data.addValue(String(call.args[0]));
    const endEscort = await escort(this.#exchanges, call);
    this.#escorts.set(call, () => {
      endEscort();
      log.willScrollTo(undefined);
    });
    // With no time to settle nothing is withheld, so the heal is made and captured before an action can navigate.
    if (!call.isImmediate && log.capturing && this.#healing?.settleMs === 0) {
      const status = request(this.target.scope, { ask: 'status', about: this.body }, `state of ${this.description}`);
      await unreported(this.raw.page(), () => status.count()).catch(() => {});
    }
    await log.captureOf(this.body);
  }

  protected async after(call: Call): Promise<boolean> {
    this.#escorts.get(call)?.();
    const wasHeld = !!(await this.session.log.captureOf(this.body)) && !!this.#healing?.hold;
    if (!call.isImmediate)
      await this.#passed(call, deadlineAfter(timeoutOf(call) ?? defaultTimeoutOf(this.raw.page())));
    return wasHeld;
  }

  protected async diagnose(): Promise<string> {
    const { query } = this.target;
    const hung = sleep(EXPLAIN_TIMEOUT_MS, undefined, { ref: false });
    const asking = Promise.resolve(this.exchange?.recall())
      .then(() => this.#scopeNow())
      .then((scope) =>
        requestAnswer<Explanation>(scope, { ask: 'explain', about: this.body }, this.description, EXPLAIN_TIMEOUT_MS),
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
    const isProposed = await this.session.log.propose(proposals, this.target as Healable, this.raw.page());
    if (isProposed && this.target.thing) this.session.memory.addPlace(this.target.thing, proposals[0]!.url);
    return [`${this.description} was not found. ${text}`.trim(), isProposed && PROPOSED, this.session.adviceOn(query)]
      .filter(Boolean)
      .join('\n');
  }

  /** Those of its scopes, the outermost first, and then its own. */
  get #exchanges(): Exchange[] {
    const outer = hooksOf(this.target.scope);
    return [...(outer instanceof QueryHooks ? outer.#exchanges : []), ...(this.exchange ? [this.exchange] : [])];
  }

  /** The same search, told what this call means. Absent if it knows already. */
  #narrowedFor(call: Call): Locator | undefined {
    const { target } = this;
    if (target.holds !== undefined) return undefined;
    const query = queryFor(target.query, call);
    const mayHold = !target.isPinned && !this.#mayBeInFrame();
    const needs = isNameQuery(target.query) ? needsOf(call, this.exchange, mayHold) : undefined;
    return query || needs ? this.variant({ query: query ?? target.query, ...needs }) : undefined;
  }

  /** After a call or an assertion that has waited, and has passed. */
  async #passed(call: Call, deadline: number): Promise<void> {
    if (!call.isChained) await this.exchange?.conclude(this.session.log.heals, deadline);
    if (!this.target.isPinned && !actsOnElement(call)) await sightNew(this.#exchanges);
  }

  /** A file input, or a control behind its drawing, is there for a person although `locateOnlyVisible` drops it. */
  async #hiddenControl({ method }: Call): Promise<Locator | undefined> {
    const hidden = this.raw.filter({ visible: false }).describe(this.description);
    if (!(await unreported(this.raw.page(), () => hidden.count()))) return undefined;
    const [own] = await this.look();
    return method === 'setInputFiles' || !/hidden|unseen/.test(own!.standing) ? hidden : undefined;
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
    const deadline = deadlineAfter(timeout);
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
