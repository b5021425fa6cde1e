// The built-in steps with no runner: for a plain spec, a script or a prompt.
import type { Locator, Page } from '@playwright/test';
import type { Rules } from '../playwright/rules.js';
import { loadConfig } from '../project/config.js';
import { LikewiseError } from '../rule/error.js';
import { takesBlock } from './definition.js';
import { withoutKeyword } from './language.js';
import { stepLibrary } from './library.js';
import { stepMatcher, type StepMatch } from './match.js';
import { locateStep, runStep } from './run.js';
import { Scenario, type ScenarioOptions } from './scenario.js';
import { STEPS_HINT, suggestStep } from './suggest.js';

export interface StepsOptions extends Partial<ScenarioOptions> {
  page: Page;
  /** From `openRules`, or the `rules` fixture. */
  rules: Rules;
}

/** The built-in steps on one page. They share remembered values and the current window, as in a scenario. */
export interface Steps {
  /** Runs a step, given with or without its keyword. `block` is its table, as rows, or its doc string. */
  run: (text: string, block?: string[][] | string) => Promise<void>;
  /** The element, field or section that a step names, without acting on it. */
  locate: (text: string) => Promise<Locator>;
  scenario: Scenario;
}

/**
 * The built-in steps with no runner: for a plain spec, a script or a prompt.
 * `root` defaults to the project's folder, whose config gives `baseURL` and the wording of the steps.
 */
export async function openSteps(options: StepsOptions): Promise<Steps> {
  if (typeof options?.page?.goto !== 'function' || !options.rules?.session)
    throw new LikewiseError('Pass a page and the rules: openSteps({ page, rules: await openRules() }).');
  const { page, rules, expectTimeout, attach } = options;
  const config = loadConfig(options.root);
  const { root = config.root, baseURL = config.baseURL } = options;
  const scenario = new Scenario(page, rules, { root, baseURL, expectTimeout, attach });
  const library = stepLibrary(config);
  const matchesOf = stepMatcher(library);

  const match = (given: string): StepMatch => {
    const line = String(given).trim();
    const asWritten = matchesOf(line);
    const text = asWritten.length ? line : withoutKeyword(line, config.language);
    const [first, second] = asWritten.length ? asWritten : matchesOf(text);
    if (!first) throw new LikewiseError(`${suggestStep(text, library)}\n${STEPS_HINT}`);
    if (second)
      throw new LikewiseError(
        `Two steps match: ${text}\n  ${first.step.pattern}\n  ${second.step.pattern}\nReword one in the config.`,
      );
    return first;
  };
  return {
    scenario,
    async run(text, block) {
      const { step, args } = match(text);
      if (block !== undefined && !takesBlock(step))
        throw new LikewiseError(`This step takes no table or doc string: ${text}`);
      await runStep(step, scenario, [...args, Array.isArray(block) ? { raw: () => block } : block]);
    },
    async locate(text) {
      const { step, args } = match(text);
      return locateStep(step, scenario, args);
    },
  };
}
