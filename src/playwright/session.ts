// Turns queries into locators, and hears what the engine did with them.
import type { Locator, Page } from '@playwright/test';
import type { EngineEvent, EngineHealing, MemberLesson, Status } from '../injected/protocol.js';
import { healFromEnvironment, parseHealMode, type Config, type HealMode } from '../project/config.js';
import type { Heal } from '../project/heals/heal.js';
import { RememberedStore } from '../project/remembered.js';
import type { RuleStore } from '../project/store.js';
import { examplesFor } from '../resolve/captions/index.js';
import { isNameQuery, type Query } from '../resolve/query.js';
import { LikewiseError, nearest, quote } from '../rule/error.js';
import { enrol, listenTo, registerEngine, registerMemberEngine } from './engine/register.js';
import type { Evidence, Healable } from './heals/capture.js';
import { HealLog } from './heals/log.js';
import { needOf } from './locator/calls.js';
import { hooksOf, withHooks } from './locator/hooks.js';
import { MemberHooks } from './locator/member.js';
import { LocatorRegistry, NamedHooks } from './locator/named.js';
import { QueryHooks, queryHooksOf } from './locator/query.js';
import type { Target } from './locator/target.js';
import { healMasksOn } from './masks.js';
import { Members, type UpdateMode } from './members.js';
import { Memory } from './memory/memory.js';
import { thingNameOf } from './memory/names.js';
import { scopeNamesOf } from './memory/scopes.js';
import { pageOf, type Scope } from './scope.js';
import { testIdAttributeOf } from './settings.js';

export type { Heal, Scope };

export interface RulesOptions extends Partial<Pick<Config, 'aliases' | 'costs'>> {
  /** The folder of rule files. Without it, rules live in memory. */
  dir?: string;
  /** `report` (default): heal and say so. `fail`: heal, then fail the test. `off`: never heal. */
  heal?: HealMode;
  /** How long a rule must have missed on a quiet page before a heal is tried. Default: 1000. */
  settleMs?: number;
  /** Keep what is found by name, for `rules.flush()` to write. What is written can heal, with or without this option. */
  remember?: boolean;
  /** Which rules page objects write: `missing` (default), `changed`, `all` or `none`. On CI it is always `none`. */
  update?: UpdateMode;
}

const DEFAULT_SETTLE_MS = 1000;
const LISTED_RULES = 3;

// On globalThis, because the ESM and the CommonJS build may both be loaded.
const running = ((globalThis as { [key: symbol]: { logs: HealLog[] } | undefined })[Symbol.for('likewise.running')] ??=
  { logs: [] });

export class Session {
  readonly mode: HealMode;
  /** The `heal` part of this session's queries. */
  readonly healing: EngineHealing | undefined;
  readonly members: Members;
  readonly registry: LocatorRegistry = new LocatorRegistry(this);
  readonly #owner = enrol(this);
  readonly #log: HealLog;
  /** By the body of their selector. A heal of any other query is not ours. */
  readonly #healable = new Map<string, Healable>();

  constructor(
    readonly store: RuleStore,
    readonly options: RulesOptions,
  ) {
    const { heal, settleMs = DEFAULT_SETTLE_MS } = options;
    if (!Number.isFinite(settleMs) || settleMs < 0)
      throw new LikewiseError(`The option \`settleMs\` is ${settleMs}. Set it to a number of milliseconds, from 0 up.`);
    this.mode = heal ? parseHealMode(heal, 'The option `heal`') : (healFromEnvironment() ?? 'report');
    this.healing = this.mode === 'off' ? undefined : { settleMs, owner: this.#owner };
    if (options.remember !== undefined && typeof options.remember !== 'boolean')
      throw new LikewiseError(
        `The option \`remember\` is ${JSON.stringify(options.remember)}. Set it to true or false.`,
      );
    this.#log = new HealLog(new Memory(new RememberedStore(store), !!options.remember, this.#owner), options.costs);
    this.members = new Members(store, options.update);
  }

  /** Locators from a hook such as `beforeAll` outlive it, and then report to the test that is running. */
  get log(): HealLog {
    return (this.#log.closed && running.logs.findLast(({ closed }) => !closed)) || this.#log;
  }

  get memory(): Memory {
    return this.log.memory;
  }

  get heals(): Heal[] {
    return this.log.heals;
  }

  async start(): Promise<void> {
    await registerEngine(this.store);
    if (this.members.mode !== 'none') await registerMemberEngine();
  }

  /** From now on each heal is pictured, and learned on a copy of its rule. */
  captureHeals(): void {
    this.#log.capturing = true;
    running.logs = [...running.logs.filter(({ closed }) => !closed), this.#log];
    if (this.healing?.settleMs) this.healing.hold = true;
  }

  /** `description` is what errors and traces call the locator. */
  locate(scope: Scope, query: Query, description: string): Locator {
    if (typeof scope?.locator !== 'function')
      throw new LikewiseError(`To look for ${description}, pass a page, a frame or a locator first.`);
    return this.locateTarget({
      scope,
      query: this.#completed(query, scope),
      description,
      within: scopeNamesOf(scope, this.memory.data),
    });
  }

  #completed(query: Query, scope: Scope): Query {
    if (query.type === 'rule')
      return { ...query, testId: testIdAttributeOf(pageOf(scope)), outlines: this.store.outlinesOf([query.rule]) };
    if (query.type !== 'field' || !query.heal) return query;
    // Of a field rule's pages, only those that had this caption matter.
    const rules = query.rules.map((rule) => ({ ...rule, examples: examplesFor(query, rule.examples ?? []) }));
    return { ...query, outlines: this.store.outlinesOf(rules) };
  }

  /** @internal */
  locateTarget(given: Target): Locator {
    const target = this.#withMemory(given);
    const { query, description, thing } = target;
    const hooks = new QueryHooks(this, target);
    if ('heal' in query && query.heal) {
      this.#healable.set(hooks.body, { query, thing });
      listenTo(hooks.raw.page().context());
      healMasksOn(hooks.raw.page());
    }
    return withHooks(hooks.raw.describe(description), hooks);
  }

  #withMemory(target: Target): Target {
    const { query, within, holds } = target;
    if (!isNameQuery(query) || !within) return target;
    const thing = thingNameOf(query, within, this.memory.data);
    const note = this.memory.noteFor(thing, target.need ?? needOf(query));
    if (!note) return { ...target, thing: undefined, query: { ...query, memory: undefined } };
    const heal = Object.keys(note.pages).length ? this.healing : query.heal;
    return { ...target, thing, query: { ...query, heal, memory: { ...note, hold: holds || undefined } } };
  }

  /** A locator that learns its rule from the examples when it is first used. */
  locateByExamples(
    scope: Scope,
    member: Pick<MemberLesson, 'name' | 'kind' | 'previous'>,
    examples: Locator[],
    onLearned: () => void,
  ): Locator {
    const lesson = { ...member, owner: this.#owner, examples: examples.length, costs: this.options.costs };
    const { locator } = new MemberHooks(this.registry, this.members, scope, lesson, examples);
    this.members.expect(member.name, member.kind, onLearned);
    listenTo(locator.page().context());
    return locator;
  }

  /** Waits until a locator of `locate` is found, healed, or has been missing for `settleMs` on a quiet page. */
  async settle(locator: Locator): Promise<Pick<Status, 'state' | 'count'>> {
    const { state, count } = await queryHooksOf(locator).settle();
    return { state, count };
  }

  /** Why a locator finds nothing, or too much: what was tried, and what came closest. Otherwise empty. */
  async explain(locator: Locator): Promise<string> {
    const hooks = hooksOf(locator);
    return hooks instanceof NamedHooks ? hooks.explain() : '';
  }

  /** Reports a heal that was made outside the engine. With `change`, `likewise heal --write` can take it in. */
  recordHeal(heal: Heal, evidence: Evidence = {}): void {
    this.log.record(heal, evidence);
  }

  /** @internal */
  hear(event: EngineEvent, page: Page): void {
    if (event.type === 'member') return this.members.hear(event);
    const healable = this.#healable.get(event.selector);
    if (healable) this.log.hear(event, healable, page);
  }

  /** @internal */
  adviceOn(query: Query): string {
    // These are asked only for a name that no rule has.
    if (query.type !== 'named' && query.type !== 'section') return '';
    const names = this.store
      .all()
      .flatMap((rule) => (rule.kind === 'field' ? [] : [rule.name, ...(rule.aliases ?? [])]));
    const near = nearest(query.name, names, LISTED_RULES).map(quote).join(', ');
    return near && `No rule has this name either. The nearest rules: ${near}.`;
  }
}
