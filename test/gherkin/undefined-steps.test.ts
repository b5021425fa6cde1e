// What both runners print for a step that nothing defines.
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';

test('under Playwright it is quoted without its keyword, whatever the language', async () => {
  const project = createProject({
    'e2e/playwright.config.js': `import { withFeatures } from 'likewise/bdd';
      export default withFeatures({}, { language: 'fr' });`,
    'features/de.feature': '# language: de\nFunktionalität: F\n Szenario: S\n  Gegeben sei I opne "/"',
    'features/ja.feature': '# language: ja\n機能: F\n シナリオ: S\n  もしI clik "A"',
    'features/fr.feature': "Fonctionnalité: F\n Scénario: S\n  Étant donné qu'I go bak",
  });
  const { output } = await project.run('playwright', ['test', '--list', '-c', 'e2e']);
  expect(output.match(/(?<=No step matches: ).*/g).sort()).toEqual(['I clik "A"', 'I go bak', 'I opne "/"']);
});

test('cucumber-js prints the nearest step, once', async () => {
  const project = createProject({
    'setup.js': "import 'likewise/cucumber';",
    'features/a.feature': 'Feature: F\n Scenario: S\n  Given I remember "a" as "b"\n  When I clik "Save"',
  });
  const { output } = await project.run('cucumber-js', ['--import=setup.js']);
  expect(
    output.match(/No step matches: I clik "Save"\s+The nearest built-in step: I click {string}/g),
    output,
  ).toHaveLength(1);
});
