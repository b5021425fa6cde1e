// The example suite's features, with steps that use plain locators and nothing of Likewise but its search for a browser.
import { defineConfig } from '@playwright/test';
import { defineBddConfig } from 'playwright-bdd';
import { findBrowser } from '../../dist/esm/playwright/browser.js';

export default defineConfig({
  testDir: defineBddConfig({ featuresRoot: '../../features', steps: 'steps.js' }),
  fullyParallel: true,
  webServer: { command: 'node ../../demo/server.js', wait: { stdout: /is at (?<demo_url>\S+)/ } },
  use: {
    baseURL: process.env.DEMO_URL,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser({ headless: true }) },
  },
  build: { external: ['**/dist/**'] },
});
