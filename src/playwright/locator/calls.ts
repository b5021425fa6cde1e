// What a locator's method says about the thing that is meant: `fill` wants a text box, and `click` one thing to use.
import type { FieldUse, NameQuery, Need, Query } from '../../resolve/query.js';
import type { Call } from './hooks.js';

const POINTING = /^(click|dblclick|hover|tap|dragTo|press|focus)$/;
const USES: Record<string, FieldUse> = {
  fill: 'type',
  clear: 'type',
  pressSequentially: 'type',
  selectOption: 'select',
  check: 'check',
  uncheck: 'check',
  setChecked: 'check',
  isChecked: 'check',
  setInputFiles: 'upload',
};

/** The query narrowed for this call. Absent if it stays as it is. */
export function queryFor(query: Query, call: Call): Query | undefined {
  const { method, isImmediate, isChained } = call;
  if (isImmediate || isChained || query.purpose) return undefined;
  const expression = expressionOf(call);
  if (query.type === 'field') {
    const use = expression === 'to.be.checked' ? 'check' : USES[method];
    return use && !query.use ? { ...query, use } : undefined;
  }
  if (query.type !== 'named' || /count|array/.test(expression)) return undefined;
  return { ...query, purpose: POINTING.test(method) ? 'act' : 'read' };
}

/** What the query by itself says that its caller needs. A section is mostly a scope. */
export function needOf(query: NameQuery): Need {
  if (query.purpose === 'count') return 'peek';
  if (query.purpose === 'act' || query.type === 'section') return 'act';
  if (query.type === 'field' && query.use && !query.purpose) return 'act';
  return query.purpose ? 'read' : 'peek';
}

/** What this call needs, where the query has left that open. */
export function needFor(query: NameQuery, call: Call): Need | undefined {
  if (call.isChained) return undefined;
  if (expectsAbsence(call)) return 'absence';
  if (query.purpose) return undefined;
  if (call.isImmediate) return 'peek';
  if (/count|array/.test(expressionOf(call))) return 'peek';
  return actsOnElement(call) || (call.method !== 'expect' && needOf(query) === 'act' && query.type === 'field')
    ? 'act'
    : 'read';
}

/** Playwright scrolls to the element for these. */
export function actsOnElement({ method }: Call): boolean {
  return POINTING.test(method) || (method in USES && method !== 'isChecked');
}

/** Whether the call waits for its element to arrive, and not for it to go. */
export function waitsForElement(call: Call): boolean {
  return !call.isImmediate && !expectsAbsence(call);
}

export function expectsAbsence(call: Call): boolean {
  const { state, isNot, expectedNumber } = (call.args.at(-1) ?? {}) as {
    state?: string;
    isNot?: boolean;
    expectedNumber?: number;
  };
  if (call.method === 'waitFor') return state === 'hidden' || state === 'detached';
  const expression = expressionOf(call);
  if (expression === 'to.have.count') return expectedNumber === 0 && !isNot;
  return (isNot ? /^to\.be\.(visible|attached|in\.viewport)$/ : /^to\.be\.(hidden|detached)$/).test(expression);
}

export function timeoutOf({ args }: Call): number | undefined {
  const timeout = (args.at(-1) as { timeout?: unknown } | undefined)?.timeout;
  return typeof timeout === 'number' ? timeout : undefined;
}

function expressionOf({ method, args }: Call): string {
  return method === 'expect' ? String(args[0]) : '';
}
