// Playwright's `test`, with a `rules` fixture.
import { dirname, resolve } from 'node:path';
import { test as base, type FullConfig } from '@playwright/test';
import { healFromEnvironment, loadConfig, type Config } from '../project/config.js';
import { defaultBrowserName, executableFor } from './browser.js';
import { openRules, type Rules } from './rules.js';
import type { RulesOptions } from './session.js';
import { startTestRun, type TestRun } from './test-run.js';

export interface LikewiseOptions {
  /** Set it in the Playwright config's `use`, or with `test.use`. It overrides likewise.config.json. */
  likewise: RulesOptions;
}

export interface RulesFixtures extends LikewiseOptions {
  /** The project's rules. Their heals are reported on the test. */
  rules: Rules;
}

const runs = new WeakMap<Rules, TestRun>();

/** Playwright's `test`, with the fixture `rules` and the option `likewise`. */
export const test = base.extend<RulesFixtures, { likewiseEngine: void }>({
  likewise: [{}, { option: true }],

  // These fill in only what the Playwright config leaves open.
  defaultBrowserType: [
    ({}, use, { project }) => use(project.use.defaultBrowserType ?? defaultBrowserName()),
    { scope: 'worker', box: true },
  ],
  baseURL: [
    ({ baseURL, contextOptions }, use, { config }) =>
      use(baseURL ?? contextOptions.baseURL ?? settings(config).baseURL),
    { scope: 'test', box: true },
  ],
  // The browser is named here, since `launchOptions` cannot ask for the channel: that is worked out from them.
  channel: [
    ({ channel, browserName, headless, connectOptions, launchOptions }, use) => {
      Object.assign(launchOptions, executableFor({ channel, browserName, headless, connectOptions, launchOptions }));
      return use(channel ?? launchOptions.channel);
    },
    { scope: 'worker', box: true },
  ],

  // Pages that a worker's fixtures or `beforeAll` open must know the engine too.
  likewiseEngine: [
    async ({}, use, { config, project }) => {
      await openRules(settings(config, (project.use as Partial<LikewiseOptions>).likewise));
      await use();
    },
    { auto: true, scope: 'worker', box: true },
  ],

  rules: [
    async ({ likewise }, use, testInfo) => {
      const options = settings(testInfo.config, likewise);
      const run = await startTestRun(options);
      runs.set(run.rules, run);
      await use(run.rules);
      await run.finish({
        title: testInfo.titlePath.join(' › '),
        root: options.root,
        shard: testInfo.config.shard,
        hasPassed: testInfo.status === 'passed' && testInfo.expectedStatus === 'passed',
        errors: testInfo.errors,
        annotate: (type, description) => void testInfo.annotations.push({ type, description }),
        attach: (name, body, contentType) => testInfo.attach(name, { body, contentType }),
      });
    },
    { auto: true },
  ],

  // `rules` must not start a browser, so it outlives the context. This is its last look at the open pages.
  context: async ({ context, rules }, use, testInfo) => {
    await use(context);
    await runs.get(rules)?.inspect(testInfo.errors);
  },
});

function settings({ configFile, updateSnapshots }: FullConfig, given: RulesOptions = {}): Config & RulesOptions {
  const folder = configFile ? dirname(configFile) : process.cwd();
  const config = loadConfig(folder);
  return {
    ...config,
    ...given,
    dir: given.dir ? resolve(folder, given.dir) : config.dir,
    heal: healFromEnvironment() ?? given.heal ?? config.heal,
    update: given.update ?? (updateSnapshots === 'default' ? 'missing' : updateSnapshots),
  };
}
