// Reads what Playwright's command line asked for, since a config file is told nothing.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';

/** The file or folder given as `--config`, or else the working folder. */
export function playwrightConfigPath(): string {
  // Workers and loaders have other arguments, and inherit the answer.
  return (process.env.LIKEWISE_PLAYWRIGHT_CONFIG ??= resolve(configArgument() ?? '.'));
}

export function playwrightConfigDir(): string {
  const path = playwrightConfigPath();
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? dirname(path) : path;
}

/** Whether this process stays alive between runs: UI mode, watch mode, or an editor's test server. */
export function isInteractive(): boolean {
  return (
    !!process.env.PWTEST_WATCH || process.argv.some((argument) => /^(--ui(-\w+)?(=|$)|test-server$)/.test(argument))
  );
}

function configArgument(): string | undefined {
  const { config } = parseArgs({ options: { config: { type: 'string', short: 'c' } }, strict: false }).values;
  return typeof config === 'string' ? config : undefined;
}
