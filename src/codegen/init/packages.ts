// Finds out which packages a project lacks, and installs them with its own package manager.
import { spawnSync } from 'node:child_process';
import { installCommand, isInstalled, withTestedVersion } from '../../project/peers.js';
import { LikewiseError } from '../../rule/error.js';

const STDERR = 2;

/** Each as the package manager takes it. */
export function missingPackages(root: string, { cucumber }: { cucumber?: boolean }): string[] {
  const peers = ['@playwright/test', 'playwright-bdd', ...(cucumber ? ['@cucumber/cucumber', 'tsx'] : [])];
  return peers.filter((name) => !isInstalled(root, name)).map(withTestedVersion);
}

export function installPackages(root: string, packages: string[]): void {
  const words = installCommand(root, packages);
  console.error(`\nRunning ${words.join(' ')}`);
  // On Windows package managers are scripts, which only a shell starts.
  const shell = process.platform === 'win32';
  const args = words.slice(1).map((word) => (shell ? `"${word}"` : word));
  const { status } = spawnSync(words[0]!, args, { cwd: root, shell, stdio: ['ignore', STDERR, STDERR] });
  if (status !== 0)
    throw new LikewiseError(
      `The files are written, but installing failed. Run it yourself, then \`likewise init\` again: ${words.join(' ')}`,
    );
}
