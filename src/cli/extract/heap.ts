// Keeps the memory of a long crawl near what it needs.
import { setFlagsFromString } from 'node:v8';

/** On a large machine, V8 lets the parsed pages of the past grow to several times the live heap before it collects them. */
export function collectGarbageEarly(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
