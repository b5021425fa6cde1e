// Leaves out the steps of a recording that only show how a person's hands moved.
import { isDeepStrictEqual } from 'node:util';
import type { LearnedStep } from '../recording/replay.js';

const SETS_VALUE = ['fill', 'selectOption', 'setInputFiles'];
const EDITING_KEY = /^(CapsLock|(Shift\+)?(ArrowLeft|ArrowRight|Home|End)|(ControlOrMeta|Control|Meta)\+a)$/;

export interface Journey {
  /** The recording's name, and its file. */
  title: string;
  file: string;
  steps: LearnedStep[];
}

/** A click into a field, half a word and the caret's moves all go when the same field is set right after. */
export function tidy(steps: LearnedStep[]): LearnedStep[] {
  const kept: LearnedStep[] = [];
  for (const step of steps) {
    while (SETS_VALUE.includes(step.method) && kept.length && leadsUpTo(kept.at(-1)!, step)) kept.pop();
    kept.push(step);
  }
  while (kept.at(-1)?.method === 'close') kept.pop();
  return kept;
}

function leadsUpTo(earlier: LearnedStep, step: LearnedStep): boolean {
  const placeOf = ({ page, frames, learned }: LearnedStep): unknown => [page, frames, learned];
  if (!isDeepStrictEqual(placeOf(earlier), placeOf(step)) || Object.keys(earlier.effects).length) return false;
  if (earlier.method === 'press') return EDITING_KEY.test(earlier.args[0] as string);
  return ['click', 'dblclick', 'fill'].includes(earlier.method);
}
