import { expect, test } from 'vitest';
import { loadConfig } from '../src/project/config.js';
import { createProject } from './support/project.js';

test('a fault in the config file names its fix', () => {
  const project = createProject();
  const faults: [object, string][] = [
    [{ baseUrl: 'http://shop.test' }, 'Unrecognized key: "baseUrl". Did you mean "baseURL"?'],
    [{ timeout: 1 }, 'The keys here are dir, heal, '],
    [{ costs: { gaps: 1 } }, 'costs: Unrecognized key: "gaps". Did you mean "gap"?'],
    [{ baseURL: '127.0.0.1:4000' }, 'as in "http://127.0.0.1:4000"'],
    [{ baseURL: 'localhost:4000' }, 'as in "http://localhost:4000"'],
    [{ baseURL: '/shop' }, 'Start it with http://'],
  ];
  for (const [config, message] of faults) {
    project.write('likewise.config.json', config);
    expect(() => loadConfig(project.dir)).toThrow(message);
  }
});

test('Playwright shows it without a stack', async () => {
  const project = createProject({
    'likewise.config.json': { baseUrl: 'http://shop.test' },
    'playwright.config.js': "import { withFeatures } from 'likewise/bdd'; export default withFeatures({});",
  });
  const { output } = await project.run('playwright', ['test']);
  expect(output).toContain('Did you mean "baseURL"?');
  expect(output).not.toMatch(/^\s+at /m);
});
