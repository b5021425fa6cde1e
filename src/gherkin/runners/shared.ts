// What the two runner bindings have in common.
import { isScoped, type StepDefinition } from '../definition.js';

/** Shorter than a test's timeout, so that a step which misses has time left to say why. */
export const ACTION_TIMEOUT_MS = 10_000;

/** How many arguments a runner passes to this step. */
export function arityOf(step: StepDefinition): number {
  return step.args.length + Number(isScoped(step));
}

/** Both runners check a step's arguments against its function's `length`. */
export function withArity<Fn extends (...args: never[]) => unknown>(length: number, fn: Fn): Fn {
  return Object.defineProperty(fn, 'length', { value: length });
}

/** Runs `make` once in a process, even if both the ESM and the CommonJS build are loaded. */
export function once<Made>(name: string, make: () => Made): Made {
  return ((globalThis as { [key: symbol]: Made | undefined })[Symbol.for(`likewise.${name}`)] ??= make());
}
