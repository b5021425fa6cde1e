// Registers the selector engine, and writes queries as its selectors.
import { createHash } from 'node:crypto';
import { selectors } from '@playwright/test';
import { pageScript } from '../project/package-files.js';
import type { Query } from '../resolve/query.js';
import type { Rule } from '../rule/rule.js';

const ENGINE = 'likewise';
/** Every frame receives the preloaded rules, so their size is capped; the rest travel in their selectors. */
const PRELOADED_BYTES = 500_000;

interface Registration {
  done: Promise<void>;
  preloaded: Record<string, string>;
}

// On globalThis, because the ESM and the CommonJS build may both be loaded, and a name registers only once.
const shared = globalThis as { [key: symbol]: Registration | undefined };
const REGISTRATION = Symbol.for('likewise.engine');
const references = new WeakMap<object, string>();

/** Playwright prints selectors in its call logs, so the rules known now go into the engine and are named briefly. */
export function registerEngine(rules: Rule[]): Promise<void> {
  if (!shared[REGISTRATION]) {
    const preloaded: Record<string, string> = {};
    let bytes = 0;
    for (const rule of rules) {
      const json = JSON.stringify(rule);
      if ((bytes += json.length) <= PRELOADED_BYTES) preloaded[referenceTo(rule)] = json;
    }
    const content = `${pageScript('engine')}.createEngine(${JSON.stringify(preloaded)})`;
    shared[REGISTRATION] = { preloaded, done: selectors.register(ENGINE, { content }, { contentScript: true }) };
  }
  return shared[REGISTRATION].done;
}

export function selectorFor(query: Query): string {
  const preloaded = shared[REGISTRATION]?.preloaded ?? {};
  const json = JSON.stringify(query, (_, value: Partial<Rule> | null) => {
    const reference = value?.version && value.kind && referenceTo(value as Rule);
    return reference && reference in preloaded ? { $ref: reference } : value;
  });
  // Playwright splits selectors at ">>" and pairs up quotes, so users' text must show neither.
  const escaped = json.replace(/\\.|[>'`]/g, (found) =>
    found.length === 2 && !/["\\]/.test(found[1]!)
      ? found
      : `\\u${found.at(-1)!.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${ENGINE}=${escaped}`;
}

function referenceTo(rule: Rule): string {
  if (!references.has(rule))
    references.set(rule, `${rule.name}@${createHash('sha256').update(JSON.stringify(rule)).digest('hex').slice(0, 8)}`);
  return references.get(rule)!;
}
