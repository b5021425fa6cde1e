// Runs a reader on each element that a locator finds, and gathers the results in one answer.
import { answer } from './channel.js';
import type { ReadRequest } from './protocol.js';

let readers: Record<string, (element: Element, argument?: number) => unknown> | undefined;
/** Playwright asks once for each element, all in one go, and reads the answer afterwards. */
let gathering: Element[] | undefined;

export function loadReaders(script: string): Element[] {
  // oxlint-disable-next-line no-eval -- An engine can be sent code only as text. It comes from Node, never from the page.
  readers ??= (0, eval)(script) as typeof readers;
  return [];
}

/** The answer is a line of JSON that says whether the readers are there, and then one for each element. Or it is a refusal. */
export function read(element: Element, { reader, argument }: ReadRequest): Element[] {
  if (!gathering) void Promise.resolve().then(() => (gathering = undefined));
  gathering ??= answer(!!readers);
  try {
    if (readers) gathering[0]!.append(`\n${JSON.stringify(readers[reader]!(element, argument))}`);
  } catch (error) {
    if ((error as Error).name !== 'LikewiseError') throw error;
    return answer((error as Error).message);
  }
  return gathering;
}
