// The packages that a project installs beside Likewise.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { LikewiseError, withoutStack } from '../rule/error.js';
import { packageFile } from './package-files.js';

const MANAGERS = {
  'pnpm-lock.yaml': ['pnpm', 'add', '-D'],
  'yarn.lock': ['yarn', 'add', '-D'],
  'bun.lock': ['bun', 'add', '-d'],
};
const NPM = ['npm', 'install', '-D'];

/** Loads an optional peer. An `import` of a missing one would fail before any code could say what to do. */
export function requirePeer<Exports>(name: string, purpose = 'Running features', companions: string[] = []): Exports {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch {
    const command = installCommand(process.cwd(), [name, ...companions].map(withTestedVersion)).join(' ');
    throw withoutStack(new LikewiseError(`${purpose} needs ${name}, which is not installed. Run \`${command}\`.`));
  }
  return require(name) as Exports;
}

/** As a package manager takes it: "playwright-bdd@9". */
export function withTestedVersion(name: string): string {
  const { devDependencies: tested } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
    devDependencies: Record<string, string>;
  };
  return `${name}@${/\d+/.exec(tested[name]!)![0]}`;
}

export function isInstalled(root: string, name: string): boolean {
  return isAtOrAbove(root, join('node_modules', name, 'package.json'));
}

export function installCommand(root: string, packages: string[]): string[] {
  const manager = Object.entries(MANAGERS).find(([lockFile]) => isAtOrAbove(root, lockFile))?.[1] ?? NPM;
  return [...manager, ...packages];
}

function isAtOrAbove(dir: string, file: string): boolean {
  return existsSync(join(dir, file)) || (dirname(dir) !== dir && isAtOrAbove(dirname(dir), file));
}
