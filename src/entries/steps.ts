// `likewise/steps`: define your own steps once for both runners, or run the built-in ones without a runner.
import { stepDefiner, type DefineStep } from '../gherkin/own-steps.js';

export { openSteps, type Steps, type StepsOptions } from '../gherkin/open-steps.js';
export type { Scenario, StepContext } from '../gherkin/scenario.js';

/** Defines a step: `Given('I am signed in as {string}', async ({ page, rules }, name: string) => {})`. */
export const Given: DefineStep = stepDefiner('Given');
/** As `Given`. */
export const When: DefineStep = stepDefiner('When');
/** As `Given`. */
export const Then: DefineStep = stepDefiner('Then');
