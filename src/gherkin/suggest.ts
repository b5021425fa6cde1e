// Finds the built-in step that an undefined one may have meant.
import { distance } from 'fastest-levenshtein';
import { nearest } from '../rule/error.js';
import { outlineOfPattern, type Step } from './library.js';

export const STEPS_HINT = '`npx likewise steps` prints the built-in steps.';

/** `text` is the step without its keyword. */
export function suggestStep(text: string, steps: Step[]): string {
  const best = nearestStep(text, steps);
  return `No step matches: ${text}${best ? `\nThe nearest built-in step: ${best.pattern}` : ''}`;
}

function nearestStep(text: string, steps: Step[]): Step | undefined {
  const phrases = steps[0]?.phrases;
  if (!phrases) return undefined;
  // The built-in words of a reworded step lead to its new ones.
  const byOutline = new Map([
    ...steps.map((step) => [outlineOfPattern(step.original), step] as const),
    ...steps.map((step) => [outlineOfPattern(step.pattern), step] as const),
  ]);
  // In a project's wording, words that look like a scope may be the step's own.
  const tries = [phrases.withoutScopes(text), text].map((words) => {
    const outline = phrases.outlineOf(words);
    const best = nearest(outline, byOutline.keys(), 1)[0]!;
    return { best, edits: distance(outline, best) };
  });
  return byOutline.get(tries.sort((a, b) => a.edits - b.edits)[0]!.best);
}
