// The one error type for faults that the user can mend.
import { distance } from 'fastest-levenshtein';

/** Its message names the cause and the fix, so the command line prints it without a stack. */
export class LikewiseError extends Error {
  override name = 'LikewiseError';
}

/** For a fault in a project's files or packages. A runner would print a stack that leads only into Likewise. */
export function withoutStack(error: LikewiseError): LikewiseError {
  if (!globalThis.process?.env.LIKEWISE_DEBUG) error.stack = `${error.name}: ${error.message}`;
  return error;
}

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** The few options closest to what was asked for, best first. */
export function nearest(wanted: string, options: Iterable<string>, limit = 5): string[] {
  const target = wanted.toLowerCase();
  const farness = (option: string): number =>
    distance(target, option) / Math.max(target.length, option.length, 1) - (option.includes(target) ? 0.5 : 0);
  return [...new Set(options)]
    .map((option) => ({ option, farness: farness(option.toLowerCase()) }))
    .sort((a, b) => a.farness - b.farness)
    .slice(0, limit)
    .map(({ option }) => option);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
