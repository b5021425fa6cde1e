// Works out what a click would do while the pointer rests on an element, so that the click has only to show it.

const REST_MS = 120;
/** Work that takes longer than this would make the cursor stick, and so is left to the click. */
const LONGEST_WORK_MS = 400;
/** A prepared outcome is that of a click made a little earlier. Pages change, so it is not kept for long. */
const KEEP_MS = 5000;

export interface Precomputer<Outcome> {
  /** Does the work once `inputs` have stayed the same for a moment. */
  prepare(inputs: unknown[], work: () => Outcome): void;
  /** The prepared outcome, if the inputs are still the same. Otherwise does the work. */
  take(inputs: unknown[], work: () => Outcome): Outcome;
}

export function createPrecomputer<Outcome>(): Precomputer<Outcome> {
  let asked: unknown[] = [];
  let ready: { outcome: Outcome; at: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isTooSlow = false;

  const isAsked = (inputs: unknown[]): boolean => inputs.every((input, i) => input === asked[i]);
  const forget = (): void => {
    clearTimeout(timer);
    ready = undefined;
  };
  const timed = (work: () => Outcome): Outcome => {
    const began = performance.now();
    const outcome = work();
    isTooSlow = performance.now() - began > LONGEST_WORK_MS;
    return outcome;
  };

  return {
    prepare(inputs, work) {
      if (isAsked(inputs)) return;
      forget();
      asked = inputs;
      if (isTooSlow) return;
      timer = setTimeout(() => {
        ready = { outcome: timed(work), at: performance.now() };
      }, REST_MS);
    },
    take(inputs, work) {
      const prepared = isAsked(inputs) && ready && performance.now() - ready.at < KEEP_MS ? ready : undefined;
      forget();
      asked = [];
      return prepared ? prepared.outcome : timed(work);
    },
  };
}
