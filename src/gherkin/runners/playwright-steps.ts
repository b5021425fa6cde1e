// Registers the steps with playwright-bdd, which imports `test` from here in the tests that it generates.
import { resolve } from 'node:path';
import { mergeTests, type TestType } from '@playwright/test';
import type * as Bdd from 'playwright-bdd';
import { test as rulesTest, type RulesFixtures } from '../../playwright/fixture.js';
import { loadConfig } from '../../project/config.js';
import { requirePeer } from '../../project/peers.js';
import { parameterTypesOf } from '../expression.js';
import { stepLibrary } from '../library.js';
import { onOwnStep } from '../own-steps.js';
import { inContext, runStep } from '../run.js';
import { Scenario } from '../scenario.js';
import { playwrightConfigDir } from './playwright-command.js';
import { arityOf, once, withArity } from './shared.js';

export interface ScenarioFixtures extends RulesFixtures {
  /** The current window and frame, and the remembered values. */
  scenario: Scenario;
}

type BddTest =
  typeof Bdd.test extends TestType<infer Test, infer Worker> ? TestType<Test & ScenarioFixtures, Worker> : never;

/** playwright-bdd's `test`, with the fixtures `rules` and `scenario`. */
export const test: BddTest = once('bdd', register);

function register(): BddTest {
  const { createBdd, defineParameterType, test: bddTest } = requirePeer<typeof Bdd>('playwright-bdd');
  const config = loadConfig(playwrightConfigDir());
  const extended = mergeTests(bddTest, rulesTest).extend<Pick<ScenarioFixtures, 'scenario'>>({
    scenario: ({ page, rules, baseURL, $bddContext }, use, testInfo) =>
      use(
        new Scenario(page, rules, {
          root: config.root,
          baseURL: baseURL ?? config.baseURL,
          currentStep() {
            const { config, featureUri, bddTestData, stepIndex, step } = $bddContext;
            const line = bddTestData?.steps[stepIndex]?.gherkinStepLine;
            return line ? { file: resolve(config.configDir, featureUri), line, text: step.title } : undefined;
          },
          attach: (name, body, contentType) => testInfo.attach(name, { body, contentType }),
        }),
      ),
  });
  const define = createBdd(extended);
  const steps = stepLibrary(config);
  for (const type of parameterTypesOf(steps)) defineParameterType(type);
  for (const step of steps)
    define[step.keyword](
      step.expression,
      withArity(1 + arityOf(step), ({ scenario }: ScenarioFixtures, ...args: unknown[]) =>
        runStep(step, scenario, args),
      ),
    );
  onOwnStep(({ keyword, pattern, run }) =>
    define[keyword](
      pattern,
      withArity(run.length, ({ scenario }: ScenarioFixtures, ...args: unknown[]) =>
        inContext(scenario, (context) => run(context, ...(args as never[]))),
      ),
    ),
  );
  return extended;
}
