import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const COMPILE_CACHE = fileURLToPath(new URL('test/support/compile-cache.cjs', import.meta.url));

/** What `npm run test:quick` runs: some of every area, and no test runner of a user's project. */
const QUICK = [
  '{candidates,config,engine}',
  'captions/{layouts,naming}',
  'cli/{export,read}',
  'compatibility/*',
  'crawl/politeness',
  'dom/simplify',
  'gherkin/library',
  'healing/{elements,memory}',
  'learning/{element,generalize,holes,list,tokens}',
  'recorder/page',
  'reporting/test-run',
  'scopes/*',
  'scraping/{doubts,json,locale,redesign,scraper}',
  'screen/tables',
  'widgets/plain',
  'xml/*',
  'xpath/{css,evaluate}',
];

/** Files that start processes or wait for pages go first, so that no worker is left alone with a long one at the end. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rankOf = ({ moduleId }) => {
      const source = readFileSync(moduleId, 'utf8');
      return [
        /openSiteProject|'playwright'|playwright\/test\/cli/,
        /render: true|startRedis|openForm/,
        /createProject/,
        /^/,
      ].findIndex((sign) => sign.test(source));
    };
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: (mode === 'quick' ? QUICK : ['**/*']).map((files) => `test/${files}.test.ts`),
    // These end only a test that hangs, so they leave room for a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    // Tests spend much of their time waiting for a page, a timeout or a polite delay.
    maxWorkers: Math.min(2 * availableParallelism(), 8),
    sequence: { sequencer: LongestFirst },
    // A worker keeps its modules and its browser from file to file.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // The tests start Node hundreds of times. It reads extra certificates at each start, and no test needs them.
    env: {
      NODE_EXTRA_CA_CERTS: '',
      NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(COMPILE_CACHE)}`,
    },
  },
}));
