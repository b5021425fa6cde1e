// Waits for a page to answer an action, as the person who recorded did.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, Request } from '@playwright/test';

const QUIET_MS = 100;
const LONGEST_WAIT_MS = 3000;
const CHANGES_THE_PAGE = ['document', 'script', 'xhr', 'fetch'];

/** A recorded `nth(1)` also fits the page that is on its way out, and would be learned from that one. */
export function watchRequests(context: BrowserContext): () => Promise<void> {
  const open = new Set<Request>();
  let lastChange = 0;
  const finish = (request: Request): void => {
    if (open.delete(request)) lastChange = Date.now();
  };
  context.on('request', (request) => CHANGES_THE_PAGE.includes(request.resourceType()) && open.add(request));
  context.on('requestfinished', finish).on('requestfailed', finish);
  return async () => {
    const deadline = Date.now() + LONGEST_WAIT_MS;
    do await sleep(QUIET_MS);
    while ((open.size || Date.now() - lastChange < QUIET_MS) && Date.now() < deadline);
    // What is still open is a long poll, and must not hold up every later step.
    open.clear();
  };
}
