// Playwright's `test`, with a `rules` fixture.
import { dirname } from 'node:path';
import { test as base } from '@playwright/test';
import { loadConfig } from '../project/config.js';
import { openRules, type Rules } from './rules.js';

export interface RulesFixtures {
  rules: Rules;
}

export const test = base.extend<RulesFixtures>({
  // Automatic, so that the engine is registered before any page is used.
  rules: [
    async ({}, use, { config }) => {
      await use(await openRules(loadConfig(config.configFile ? dirname(config.configFile) : undefined)));
    },
    { auto: true },
  ],
});
