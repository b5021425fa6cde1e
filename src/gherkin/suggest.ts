// Finds the built-in step that an undefined one may have meant.
import { nearest } from '../rule/error.js';
import { plainWording, type Step } from './library.js';
import { outlineOf } from './phrases.js';

export const STEPS_HINT = '`npx likewise steps` prints the built-in steps.';

/** `text` is the step without its keyword. */
export function suggestStep(text: string, steps: Step[]): string {
  const byOutline = new Map(steps.map((step) => [plainWording(step.pattern).replace(/\{\w*\}/g, '_'), step]));
  const [best] = nearest(outlineOf(text), byOutline.keys(), 1);
  return `No step matches: ${text}${best ? `\nThe nearest built-in step: ${byOutline.get(best)!.pattern}` : ''}`;
}
