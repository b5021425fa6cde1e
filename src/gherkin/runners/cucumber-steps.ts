// Registers the steps with cucumber-js.
import type * as Cucumber from '@cucumber/cucumber';
import { loadConfig } from '../../project/config.js';
import { requirePeer } from '../../project/peers.js';
import { parameterTypesOf } from '../expression.js';
import { stepLibrary, type Step } from '../library.js';
import { onOwnStep } from '../own-steps.js';
import { inContext, runStep } from '../run.js';
import { STEPS_HINT, suggestStep } from '../suggest.js';
import { registerHooks, STEP_OPTIONS, type LikewiseWorld } from './cucumber-world.js';
import { arityOf, withArity } from './shared.js';

export function registerWithCucumber(): void {
  const cucumber = requirePeer<typeof Cucumber>('@cucumber/cucumber');
  const config = loadConfig();
  const steps = stepLibrary(config);
  registerHooks(cucumber, config);
  explainUndefinedSteps(cucumber, steps);
  for (const type of parameterTypesOf(steps)) cucumber.defineParameterType(type);
  // Cucumber passes a callback after the arguments, which these steps have no use for.
  for (const step of steps)
    cucumber[step.keyword](
      step.expression,
      STEP_OPTIONS,
      withArity(arityOf(step), function (this: LikewiseWorld, ...args: unknown[]) {
        return runStep(step, this.scenario, args.slice(0, -1));
      }),
    );
  onOwnStep(({ keyword, pattern, run }) =>
    cucumber[keyword](
      pattern,
      STEP_OPTIONS,
      withArity(Math.max(run.length - 1, 0), function (this: LikewiseWorld, ...args: unknown[]) {
        return inContext(this.scenario, (context) => run(context, ...(args.slice(0, -1) as never[])));
      }),
    ),
  );
}

/** Cucumber tells a hook that a step is undefined, but not which: it is the first that did not run. */
function explainUndefinedSteps({ After, AfterStep, Status, version }: typeof Cucumber, steps: Step[]): void {
  const stepsRun = new WeakMap<Cucumber.IWorld, number>();
  AfterStep(function () {
    stepsRun.set(this, (stepsRun.get(this) ?? 0) + 1);
  });
  After({ name: 'Suggest a step' }, function ({ pickle, result }) {
    const step = result?.status === Status.UNDEFINED && pickle.steps[stepsRun.get(this) ?? 0];
    if (!step) return;
    const suggestion = `${suggestStep(step.text, steps)}\n${STEPS_HINT}`;
    this.attach(suggestion, 'text/plain');
    // From version 13 on, the terminal formatters leave out what a hook that passed has attached.
    if (parseInt(version, 10) >= 13) console.error(`\n${suggestion}`);
  });
}
