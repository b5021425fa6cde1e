// Looks after remembered things while Playwright makes a call by itself: it sends what the engine needs, and fetches sightings.
import type { Call } from '../locator/hooks.js';
import type { Exchange } from './exchange.js';

/** Most calls are over before the first look. */
const DELAYS_MS = [100, 100, 200, 500];
const IN_PAGE_WORLD = /^(evaluateAll|allTextContents|allInnerTexts)$/;

/** `exchanges` are those of a locator and of its scopes, the outermost first. Gives the function that ends the escort. */
export async function escort(exchanges: Exchange[], call: Call, healsAtOnce: boolean): Promise<() => void> {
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
