// Tells when a miss has lasted long enough, on a page that is quiet enough, for a heal to be tried.
import { descendantsOf } from '../tree/nodes.js';

/** The further wait on a page that changes without gaining or losing elements, such as one with a ticking clock. */
const TICKING_MS = 2000;
/** The further wait on a page that never stops loading or building itself. */
const RESTLESS_MS = 10_000;
/** Playwright retries at least twice a second, so a longer gap means that nobody was waiting. */
const LONGEST_RETRY_MS = 2000;
const WATCHED = { subtree: true, childList: true, characterData: true, attributeFilter: ['hidden', 'aria-busy'] };
/** After these the application is expected to do something, even if it shows nothing yet. */
const INPUT_EVENTS = ['click', 'keydown', 'input'];

export interface Miss {
  first: number;
  latest: number;
  /** The start of the unbroken run of retries. */
  waitingSince: number;
}

/** The real time. Fake clocks replace `Date`, `performance` and `Event.timeStamp`, but not this. */
export function now(): number {
  return new File([], '').lastModified;
}

export function missedAgain(miss: Miss | undefined): Miss {
  const latest = now();
  const waiting = miss && latest - miss.latest < LONGEST_RETRY_MS;
  return { first: miss?.first ?? latest, latest, waitingSince: waiting ? miss.waitingSince : latest };
}

/** Starts to watch the document. The function returned tells whether a miss has settled. */
export function watchQuiet(): (miss: Miss, settleMs: number) => boolean {
  let changed = 0;
  let built = 0;
  const observer = new MutationObserver((records) => {
    changed = now();
    if (records.reduce((sum, record) => sum + elementsIn(record.addedNodes) - elementsIn(record.removedNodes), 0))
      built = changed;
  });
  observer.observe(document.documentElement, WATCHED);
  for (const type of INPUT_EVENTS) addEventListener(type, () => (changed = built = now()), true);

  let looked = 0;
  return ({ first, latest, waitingSince }, settleMs) => {
    // One query may ask about a thousand rows, and one look at the page does for them all.
    if (latest - looked > 50) {
      looked = latest;
      for (const { shadowRoot } of descendantsOf(document)) if (shadowRoot) observer.observe(shadowRoot, WATCHED);
      if (isLoading()) changed = built = latest;
    }
    return (
      latest - Math.max(first, changed) >= settleMs ||
      latest - Math.max(waitingSince, built) >= settleMs + TICKING_MS ||
      latest - waitingSince >= settleMs + RESTLESS_MS
    );
  };
}

function isLoading(): boolean {
  const busy = [...document.querySelectorAll('[aria-busy=true]')];
  return document.readyState === 'loading' || busy.some((element) => element.getClientRects().length);
}

function elementsIn(nodes: NodeList): number {
  return [...nodes].filter((node) => node.nodeType === Node.ELEMENT_NODE).length;
}
