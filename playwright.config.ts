// Runs the example suite against the demo site. DEMO_RELEASE=2 picks the redesign, and DEMO_PORT a fixed port.
import { defineConfig } from '@playwright/test';
import { withFeatures } from 'likewise/bdd';
import { ACCOUNT } from './demo/data.js';

process.env.DEMO_PASSWORD ??= ACCOUNT.password;

export default withFeatures(
  defineConfig({
    // No project but the features: test/ holds the library's own tests, which vitest runs.
    projects: [],
    fullyParallel: true,
    // A heal waits for the page to be quiet, which takes longer on a busy machine.
    expect: { timeout: 10_000 },
    reporter: [['list'], ['html', { open: 'never' }]],
    // Playwright puts the address that the site prints into DEMO_URL.
    webServer: { command: 'node demo/server.js', wait: { stdout: /is at (?<demo_url>\S+)/ } },
    use: { baseURL: process.env.DEMO_URL, screenshot: 'only-on-failure' },
    // Only in this repository: `likewise` is not under node_modules here, so Playwright would compile it again.
    build: { external: ['**/dist/**'] },
  }),
);
