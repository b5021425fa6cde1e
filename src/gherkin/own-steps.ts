// Users' own steps, written once and handed to whichever runner loads them.
import { once } from './runners/shared.js';
import type { StepContext } from './scenario.js';

/** After the context come the pattern's parameters, then any data table or doc string, as the runner gives them. */
type StepFunction = (context: StepContext, ...args: never[]) => unknown;

export interface OwnStep {
  keyword: 'Given' | 'When' | 'Then';
  pattern: string | RegExp;
  run: StepFunction;
}

export type DefineStep = <Args extends unknown[]>(
  pattern: string | RegExp,
  run: (context: StepContext, ...args: Args) => unknown,
) => void;

const registry = once('steps', (): { waiting: OwnStep[]; register?: (step: OwnStep) => void } => ({ waiting: [] }));

export function stepDefiner(keyword: OwnStep['keyword']): DefineStep {
  return (pattern, run) => {
    const step = { keyword, pattern, run: run as unknown as StepFunction };
    if (registry.register) registry.register(step);
    else registry.waiting.push(step);
  };
}

/** A runner's binding calls this, so the order in which files load does not matter. */
export function onOwnStep(register: (step: OwnStep) => void): void {
  registry.register = register;
  for (const step of registry.waiting.splice(0)) register(step);
}
