// `likewise/bdd`: the steps for `playwright test`. Importing it registers them with playwright-bdd.
export { withFeatures, type FeatureOptions } from '../gherkin/runners/playwright-config.js';
export { test, type ScenarioFixtures } from '../gherkin/runners/playwright-steps.js';
export type { Scenario } from '../gherkin/scenario.js';
