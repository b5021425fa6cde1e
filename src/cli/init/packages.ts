// Finds out which packages a project lacks, and installs them with its own package manager.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFile } from '../../project/package-files.js';
import { LikewiseError } from '../../rule/error.js';

const MANAGERS = {
  'pnpm-lock.yaml': ['pnpm', 'add', '-D'],
  'yarn.lock': ['yarn', 'add', '-D'],
  'bun.lock': ['bun', 'add', '-d'],
};
const NPM = ['npm', 'install', '-D'];
const STDERR = 2;

/** Each as the package manager takes it. */
export function missingPackages(root: string, { cucumber }: { cucumber?: boolean }): string[] {
  const { devDependencies: tested } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
    devDependencies: Record<string, string>;
  };
  const peers = ['@playwright/test', 'playwright-bdd', ...(cucumber ? ['@cucumber/cucumber', 'tsx'] : [])];
  return peers.filter((name) => !isInstalled(root, name)).map((name) => `${name}@${/\d+/.exec(tested[name]!)![0]}`);
}

export function isInstalled(root: string, name: string): boolean {
  return isAtOrAbove(root, join('node_modules', name, 'package.json'));
}

export function installCommand(root: string, packages: string[]): string[] {
  const manager = Object.entries(MANAGERS).find(([lockFile]) => isAtOrAbove(root, lockFile))?.[1] ?? NPM;
  return [...manager, ...packages];
}

export function installPackages(root: string, packages: string[]): void {
  const words = installCommand(root, packages);
  console.error(`\nRunning ${words.join(' ')}`);
  // On Windows package managers are scripts, which only a shell starts.
  const shell = process.platform === 'win32';
  const args = words.slice(1).map((word) => (shell ? `"${word}"` : word));
  const { status } = spawnSync(words[0]!, args, { cwd: root, shell, stdio: ['ignore', STDERR, STDERR] });
  if (status !== 0)
    throw new LikewiseError(`The files are written, but installing failed. Run it yourself: ${words.join(' ')}`);
}

function isAtOrAbove(dir: string, file: string): boolean {
  return existsSync(join(dir, file)) || (dirname(dir) !== dir && isAtOrAbove(dirname(dir), file));
}
