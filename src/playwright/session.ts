// Turns queries into locators, and hears what the engine did with them.
import type { Frame, FrameLocator, Locator, Page } from '@playwright/test';
import { healFromEnvironment, parseHealMode, type Config, type HealMode } from '../project/config.js';
import type { RuleStore } from '../project/store.js';
import type { Healing, Query } from '../resolve/query.js';
import { registerEngine, selectorFor } from './engine.js';

export type Scope = Page | Frame | FrameLocator | Locator;

export interface RulesOptions extends Partial<Pick<Config, 'aliases' | 'costs'>> {
  /** The folder of rule files. Without it, rules live in memory. */
  dir?: string;
  /** `report` (default): heal and say so. `fail`: heal, then fail the test. `off`: never heal. */
  heal?: HealMode;
  /** How long a rule must have missed on a quiet page before a heal is tried. Default: 1000. */
  settleMs?: number;
}

export interface Heal {
  name: string;
}

const DEFAULT_SETTLE_MS = 1000;
let sessions = 0;

export class Session {
  readonly heals: Heal[] = [];
  readonly mode: HealMode;
  /** The `heal` part of this session's queries. */
  readonly healing: Healing | undefined;

  constructor(
    readonly store: RuleStore,
    readonly options: RulesOptions,
  ) {
    this.mode = options.heal ? parseHealMode(options.heal, 'The option `heal`') : (healFromEnvironment() ?? 'report');
    this.healing =
      this.mode === 'off' ? undefined : { settleMs: options.settleMs ?? DEFAULT_SETTLE_MS, owner: ++sessions };
  }

  start(): Promise<void> {
    return registerEngine(this.store.all());
  }

  /** `description` is what errors and traces call the locator. */
  locate(scope: Scope, query: Query, description: string): Locator {
    return scope.locator(selectorFor(query)).describe(description);
  }
}
