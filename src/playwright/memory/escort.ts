// Looks after remembered things while Playwright makes a call by itself: it sends what the engine needs, and fetches sightings.
import { expectsAbsence, needFor, timeoutOf, waitsForElement } from '../locator/calls.js';
import type { Call } from '../locator/hooks.js';
import type { Target } from '../locator/target.js';
import { defaultTimeoutOf } from '../settings.js';
import type { Exchange } from './exchange.js';

/** Most calls are over before the first look. */
const DELAYS_MS = [100, 100, 200, 500];
/** A call with less time than this is not held up for a sighting. */
const LEAST_TIMEOUT_TO_HOLD_MS = 3000;
const IN_PAGE_WORLD = /^(evaluateAll|allTextContents|allInnerTexts)$/;

/** What the query must say for this call, if it does not yet. `exchange` is absent where nothing is remembered under its key. */
export function needsOf(
  call: Call,
  exchange: Exchange | undefined,
  mayHold: boolean,
): Pick<Target, 'need' | 'holds'> | undefined {
  // What is found absent may be remembered with another kind, or in a scope.
  if (!exchange) return expectsAbsence(call) && !call.isChained ? { need: 'absence', holds: false } : undefined;
  const { query, page } = exchange.asked;
  const need = needFor(query, call) ?? exchange.note.need;
  const timeout = timeoutOf(call) ?? defaultTimeoutOf(page);
  const hasTime = waitsForElement(call) && (!timeout || timeout >= LEAST_TIMEOUT_TO_HOLD_MS);
  const holds = mayHold && need === 'act' && exchange.memory().isOn && hasTime;
  return holds || need !== exchange.note.need ? { need, holds } : undefined;
}

/** `exchanges` are those of a locator and of its scopes, the outermost first. Gives the function that ends the escort. */
export async function escort(exchanges: Exchange[], call: Call): Promise<() => void> {
  if (!exchanges.length) return () => {};
  const healsAtOnce = exchanges.some(({ asked }) => asked.query.heal?.settleMs === 0);
  const recall = async (): Promise<void> => {
    for (const exchange of exchanges) await exchange.recall(IN_PAGE_WORLD.test(call.method));
  };
  if (call.isImmediate || healsAtOnce) await recall();
  if (call.isImmediate) return () => {};

  const holds = exchanges.some(({ note }) => note.hold);
  let timer: NodeJS.Timeout | undefined;
  let isOver = false;
  const look = async (turn: number): Promise<void> => {
    if (holds) await sightAll(exchanges);
    if (turn >= 0) await recall();
    if (!isOver) timer = setTimeout(() => void look(turn + 1), DELAYS_MS[turn + 1] ?? DELAYS_MS.at(-1)).unref();
  };
  if (holds && exchanges.some(({ isNewHere }) => isNewHere)) void look(-1);
  else timer = setTimeout(() => void look(0), DELAYS_MS[0]).unref();
  return () => {
    isOver = true;
    clearTimeout(timer);
  };
}

/** For a call that leaves the page as it is, afterwards will do. */
export async function sightNew(exchanges: Exchange[]): Promise<void> {
  await sightAll(exchanges.filter(({ isNewHere }) => isNewHere));
}

async function sightAll(exchanges: Exchange[]): Promise<void> {
  for (const exchange of exchanges) if (exchange.sights) await exchange.sight();
}
