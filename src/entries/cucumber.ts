// `likewise/cucumber`: the steps for cucumber-js. Importing it registers them, with hooks that open a browser.
import { registerWithCucumber } from '../gherkin/runners/cucumber-steps.js';
import { once } from '../gherkin/runners/shared.js';

export type { LikewiseWorld, WorldParameters } from '../gherkin/runners/cucumber-world.js';
export type { Scenario } from '../gherkin/scenario.js';

once('cucumber', () => {
  registerWithCucumber();
  return true;
});
