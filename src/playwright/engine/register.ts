// Registers the selector engines, writes queries as their selectors, and hears their events.
import { createHash, randomBytes } from 'node:crypto';
import type { BrowserContext, Page } from '@playwright/test';
import type { EngineEvent, MemberRequest, Request } from '../../injected/protocol.js';
import { RuleStore } from '../../project/store.js';
import type { Query } from '../../resolve/query.js';
import type { StoredOutline } from '../../rule/outline.js';
import type { Rule } from '../../rule/rule.js';
import { registerLazily } from './lazy.js';

const ENGINE = 'likewise';
const MEMBER_ENGINE = 'likewise-member';
/** Every frame receives the preloaded rules, so their size is capped; the rest travel in their selectors. */
const PRELOADED_BYTES = 500_000;

export interface Listener {
  hear(event: EngineEvent, page: Page): void;
}

interface Registry {
  engine?: Promise<void>;
  memberEngine?: Promise<void>;
  preloaded: Record<string, string>;
  /** Starts each event. It is random, so that a page cannot guess it. */
  prefix: string;
  owners: number;
  listeners: Map<number, WeakRef<Listener>>;
  contexts: WeakSet<BrowserContext>;
}

// On globalThis, because the ESM and the CommonJS build may both be loaded, and a name registers only once.
const registry = ((globalThis as { [key: symbol]: Registry | undefined })[Symbol.for('likewise.engine')] ??= {
  preloaded: {},
  prefix: `likewise ${randomBytes(8).toString('hex')} `,
  owners: 0,
  listeners: new Map(),
  contexts: new WeakSet(),
} as Registry);
const references = new WeakMap<object, string>();
const forgotten = new FinalizationRegistry<number>((owner) => registry.listeners.delete(owner));

/** Playwright prints selectors in its call logs, so the rules and outlines known now go into the engine and are named briefly. */
export function registerEngine(store: RuleStore): Promise<void> {
  if (!registry.engine) {
    let bytes = 0;
    for (const rule of [...store.all(), ...store.outlinesOf(store.all())]) {
      const json = JSON.stringify(rule);
      if ((bytes += json.length) <= PRELOADED_BYTES) registry.preloaded[referenceTo(rule)] = json;
    }
    registry.engine = registerLazily(ENGINE, 'engine', registry.preloaded, registry.prefix);
  }
  return registry.engine;
}

/** The engine that learns page objects' members. */
export function registerMemberEngine(): Promise<void> {
  return (registry.memberEngine ??= registerLazily(MEMBER_ENGINE, 'member', registry.prefix));
}

/** Gives the listener the `owner` number that its queries must carry. */
export function enrol(listener: Listener): number {
  const owner = ++registry.owners;
  registry.listeners.set(owner, new WeakRef(listener));
  forgotten.register(listener, owner);
  return owner;
}

/** Passes the engines' events in this context on to its owners. */
export function listenTo(context: BrowserContext): void {
  if (registry.contexts.has(context)) return;
  registry.contexts.add(context);
  context.on('console', (message) => {
    const page = message.page();
    if (!page || !message.text().startsWith(registry.prefix)) return;
    try {
      const event = JSON.parse(message.text().slice(registry.prefix.length)) as EngineEvent;
      registry.listeners.get(event.owner)?.deref()?.hear(event, page);
    } catch {
      // Only a page that mimics the engine sends an event that cannot be read.
    }
  });
}

export function selectorFor(query: Query | Request): string {
  return selectorOfBody(bodyOf(query));
}

export function selectorOfBody(body: string): string {
  return `${ENGINE}=${body}`;
}

export function memberSelectorFor(request: MemberRequest): string {
  return `${MEMBER_ENGINE}=${escape(JSON.stringify(request))}`;
}

/** The part of a selector after the engine's name. */
export function bodyOf(query: Query | Request): string {
  return escape(
    JSON.stringify(query, (_, value: Partial<Rule & StoredOutline> | null) => {
      const reference = value?.name && (value.version || value.text) && referenceTo(value as Rule);
      return reference && reference in registry.preloaded ? { $ref: reference } : value;
    }),
  );
}

/** Playwright splits selectors at ">>" and pairs up quotes, so users' text must show neither. */
function escape(json: string): string {
  return json.replace(/\\.|[>'`]/g, (found) =>
    found.length === 2 && !/["\\]/.test(found[1]!)
      ? found
      : `\\u${found.at(-1)!.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function referenceTo(rule: Rule | StoredOutline): string {
  if (!references.has(rule))
    references.set(rule, `${rule.name}@${createHash('sha256').update(JSON.stringify(rule)).digest('hex').slice(0, 8)}`);
  return references.get(rule)!;
}
