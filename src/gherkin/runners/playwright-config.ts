// Adds a project that runs the features to a Playwright config.
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import type { PlaywrightTestConfig, Project, ReporterDescription } from '@playwright/test';
import type * as Bdd from 'playwright-bdd';
import { convertPathToPattern } from 'tinyglobby';
import { CONFIG_FILE, loadConfig } from '../../project/config.js';
import { requirePeer } from '../../project/peers.js';
import { generateTests } from './generate.js';
import { playwrightConfigDir } from './playwright-command.js';
import { ACTION_TIMEOUT_MS } from './shared.js';

export interface FeatureOptions extends Bdd.BDDInputConfig {
  /** The projects that run the features, for example one for each browser. Default: one, named "features". */
  projects?: Project[];
}

const fromHere = createRequire(import.meta.url);

type Use = NonNullable<PlaywrightTestConfig['use']>;

/**
 * Makes plain `npx playwright test` run the features too: `export default withFeatures(defineConfig({ … }))`.
 * Further options are playwright-bdd's. `steps` defaults to the files in `steps/`.
 */
export function withFeatures<Config extends PlaywrightTestConfig>(
  config: Config,
  options: FeatureOptions = {},
): Config {
  const settings = loadConfig(playwrightConfigDir());
  const pattern = (path: string): string => convertPathToPattern(relative(playwrightConfigDir(), path) || '.');
  const {
    projects = [{ name: 'features' }],
    features = `${pattern(settings.features)}/**/*.feature`,
    steps = `${pattern(join(settings.root, 'steps'))}/**/*.{js,mjs,cjs,ts,mts,cts}`,
    ...rest
  } = options;
  const builtInSteps = pattern(fromHere.resolve('./playwright-steps.js'));
  const { defineBddConfig } = requirePeer<typeof Bdd>('playwright-bdd');
  // playwright-bdd refuses features outside this folder, which is by default that of the Playwright config.
  const featuresRoot = commonFolder(playwrightConfigDir(), settings.features);
  const testDir = defineBddConfig({ featuresRoot, ...rest, features, steps: [builtInSteps, steps].flat() });
  generateTests([features, steps, pattern(join(settings.root, CONFIG_FILE))].flat(), settings, rest.language);

  // A config without projects runs its own tests as one unnamed project.
  const others = (config.projects ?? [{}]).map((project: Project) => ({
    ...project,
    testIgnore: [project.testIgnore ?? config.testIgnore ?? [], `${convertPathToPattern(testDir)}/**`].flat(),
  }));
  const featureProjects = projects.map((project) => ({
    testMatch: '**/*.feature.spec.js',
    testIgnore: [],
    // The generated tests are in .gitignore.
    respectGitIgnore: false,
    ...project,
    testDir,
    use: { ...project.use, ...defaultsFor({ ...config.use, ...project.use }, settings.baseURL) },
  }));
  return { ...config, reporter: withHealSummary(config.reporter), projects: [...others, ...featureProjects] };
}

function commonFolder(folder: string, path: string): string {
  return relative(folder, path).split(sep)[0] === '..' ? commonFolder(dirname(folder), path) : folder;
}

function withHealSummary(reporter: PlaywrightTestConfig['reporter']): ReporterDescription[] {
  const given = reporter ?? (process.env.CI ? 'dot' : 'list');
  const reporters: ReporterDescription[] = typeof given === 'string' ? [[given]] : given;
  const listed = reporters.some(([name]) => name === 'likewise/reporter');
  return listed ? reporters : [...reporters, [fromHere.resolve('../../entries/reporter.js')]];
}

function defaultsFor(use: Use, baseURL: string | undefined): Use {
  return {
    actionTimeout: use.actionTimeout ?? ACTION_TIMEOUT_MS,
    baseURL: use.baseURL ?? baseURL,
  };
}
