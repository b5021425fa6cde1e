// Gives each cucumber-js scenario a fresh browser context and the rules, and reports its heals.
import { resolve } from 'node:path';
import type * as Cucumber from '@cucumber/cucumber';
import type { Browser, BrowserContext, BrowserContextOptions, LaunchOptions, Page } from '@playwright/test';
import { launch } from '../../playwright/launch.js';
import type { Rules } from '../../playwright/rules.js';
import { startTestRun, type TestRun } from '../../playwright/test-run.js';
import type { Config } from '../../project/config.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { Scenario, type FeatureStep } from '../scenario.js';
import { ACTION_TIMEOUT_MS } from './shared.js';

/** Set these as `worldParameters` in Cucumber's config. */
export interface WorldParameters {
  /** What relative addresses start from. Default: that of likewise.config.json. */
  baseURL?: string;
  /** Default: Chromium, unless `LIKEWISE_BROWSER` is a Firefox. */
  browserName?: 'chromium' | 'firefox' | 'webkit';
  launchOptions?: LaunchOptions;
  contextOptions?: BrowserContextOptions;
  /** How long an action waits, in milliseconds. Default: 10,000. */
  actionTimeout?: number;
  /** How long an assertion retries, in milliseconds. Default: 5,000. */
  expectTimeout?: number;
}

/** `this` in a step. The members are added to whichever World class the project has. */
export interface LikewiseWorld extends Cucumber.IWorld<WorldParameters> {
  /** The window that steps act on now. */
  page: Page;
  rules: Rules;
  scenario: Scenario;
}

/** Playwright's timeouts give the better message, so Cucumber's 5 seconds must not come first. */
export const STEP_OPTIONS = { timeout: 300_000 };

const BROWSERS = ['chromium', 'firefox', 'webkit'];
const NAVIGATION_TIMEOUT_MS = 30_000;

export function registerHooks({ After, AfterAll, Before, BeforeStep, Status }: typeof Cucumber, config: Config): void {
  let browser: Browser | undefined;
  const running = new WeakMap<LikewiseWorld, { run: TestRun; context: BrowserContext; step?: FeatureStep }>();

  Before({ name: 'Open a page', ...STEP_OPTIONS }, async function (this: LikewiseWorld) {
    const { contextOptions, actionTimeout = ACTION_TIMEOUT_MS, expectTimeout } = this.parameters;
    const baseURL = this.parameters.baseURL ?? contextOptions?.baseURL ?? config.baseURL;
    const run = await startTestRun(config);
    if (!browser?.isConnected()) browser = await launchFor(this.parameters);
    const context = await browser.newContext({ ...contextOptions, baseURL });
    running.set(this, { run, context });
    context.setDefaultTimeout(actionTimeout);
    context.setDefaultNavigationTimeout(NAVIGATION_TIMEOUT_MS);
    this.rules = run.rules;
    this.scenario = new Scenario(await context.newPage(), run.rules, {
      root: config.root,
      baseURL,
      expectTimeout,
      currentStep: () => running.get(this)!.step,
      attach: (name, body, mediaType) => attach(this, name, body, mediaType),
    });
    Object.defineProperty(this, 'page', {
      get: () => this.scenario.page,
      set: (page: Page) => {
        this.scenario.switchTo(page);
      },
    });
  });

  BeforeStep(function (this: LikewiseWorld, { gherkinDocument, pickle, pickleStep }) {
    const started = running.get(this);
    const line = lineOfStep(gherkinDocument, pickleStep.astNodeIds[0]!);
    if (started) started.step = line ? { file: resolve(pickle.uri), line, text: pickleStep.text } : undefined;
  });

  After({ name: 'Report heals', ...STEP_OPTIONS }, async function (this: LikewiseWorld, { pickle, result }) {
    const started = running.get(this);
    if (!started) return;
    try {
      const picture = result?.status === Status.FAILED && (await this.page?.screenshot().catch(() => undefined));
      if (picture) attach(this, 'screenshot', picture, 'image/png');
      await started.run.finish({
        title: pickle.name,
        root: config.root,
        hasPassed: result?.status === Status.PASSED,
        errors: result?.message ? [{ message: result.message }] : [],
        annotate: (type, description) => {
          this.log(`${type}: ${description}`);
          // Cucumber's terminal formatters show the logs of failed scenarios only.
          console.error(`\n${type} in ${quote(pickle.name)}: ${description}`);
        },
        attach: (name, body, mediaType) => attach(this, name, body, mediaType),
      });
    } finally {
      await started.context.close();
    }
  });

  AfterAll(STEP_OPTIONS, async () => {
    await browser?.close();
  });
}

function launchFor({ browserName, launchOptions }: WorldParameters): Promise<Browser> {
  if (browserName !== undefined && !BROWSERS.includes(browserName))
    throw new LikewiseError(`browserName is ${quote(browserName)}. Set it to "chromium", "firefox" or "webkit".`);
  return launch(browserName, launchOptions);
}

function attach(world: Cucumber.IWorld, fileName: string, body: string | Buffer, mediaType: string): void {
  world.attach(body as Buffer, { mediaType, fileName });
}

function lineOfStep({ feature }: Cucumber.ITestStepHookParameter['gherkinDocument'], id: string): number | undefined {
  const parts = feature?.children.flatMap((child) => child.rule?.children ?? child) ?? [];
  const steps = parts.flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? []);
  return steps.find((step) => step.id === id)?.location.line;
}
