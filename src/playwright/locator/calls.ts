// What a locator's method says about the thing that is meant: `fill` wants a text box, and `click` one thing to use.
import type { FieldUse, Query } from '../../resolve/query.js';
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
export function queryFor(query: Query, { method, args, isImmediate, isChained }: Call): Query | undefined {
  if (isImmediate || isChained || query.purpose) return undefined;
  const expression = method === 'expect' ? String(args[0]) : '';
  if (query.type === 'field') {
    const use = expression === 'to.be.checked' ? 'check' : USES[method];
    return use && !query.use ? { ...query, use } : undefined;
  }
  if (query.type !== 'named' || /count|array/.test(expression)) return undefined;
  return { ...query, purpose: POINTING.test(method) ? 'act' : 'read' };
}

/** Whether the call waits for its element to arrive, and not for it to go. */
export function waitsForElement({ method, args, isImmediate }: Call): boolean {
  const state = method === 'waitFor' ? (args[0] as { state?: string } | undefined)?.state : undefined;
  return !isImmediate && state !== 'hidden' && state !== 'detached';
}

export function timeoutOf({ args }: Call): number | undefined {
  const timeout = (args.at(-1) as { timeout?: unknown } | undefined)?.timeout;
  return typeof timeout === 'number' ? timeout : undefined;
}
