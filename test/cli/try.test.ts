import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { complete } from '../../src/gherkin/completion.js';
import { stepLibrary } from '../../src/gherkin/library.js';
import { createProject } from '../support/project.js';

const PAGE = `<h1>Ferry</h1><label>Port <input></label><label>Log <textarea></textarea></label>
  <a href=#a>Book</a> <button onclick="this.after('Booked')">Book</button>`;

test('piped steps run one by one, and those that passed are added to a feature', () => {
  const project = createProject({
    'page.html': PAGE,
    'trip.feature': 'Feature: Mine\n\n  Scenario: Old\n    When I go back\n',
  });
  const input = `When I fill in the form:\n  | Port | Oban \\| Mull |\nI type this in "Log" field:\n"""\n calm\n\n"""
    I click "Book"\nI click "Book" button\nsave trip.feature\n# a comment\nI sail\nI should see "Booked"\nsave trip.feature\n`;
  const command = [
    project.path('node_modules/likewise/dist/esm/cli/main.js'),
    'try',
    'page.html',
    '--json',
    '--timeout',
    '20000',
  ];
  const { status, stdout } = spawnSync(process.execPath, command, { cwd: project.dir, input, encoding: 'utf8' });
  const failed = JSON.parse(stdout).filter(({ passed }) => !passed);
  expect(failed).toEqual([
    {
      step: 'I click "Book"',
      passed: false,
      error: expect.stringContaining('2. I click "Book" button'),
      picture: '.likewise/try/step-3.png',
    },
    { step: 'I sail', passed: false, error: expect.stringContaining('No step matches') },
  ]);
  expect([status, project.exists(failed[0].picture)]).toEqual([1, true]);
  expect(project.read('trip.feature').split('\n').slice(3)).toEqual([
    '    When I go back',
    '',
    '  Scenario: Trip 2',
    '    Given I open the file "page.html"',
    '    When I fill in the form:',
    '      | Port | Oban \\| Mull |',
    '    And I type this in "Log" field:',
    '      """',
    '       calm',
    '      ',
    '      """',
    '    And I click "Book" button',
    '    Then I should see "Booked"',
    '',
  ]);
});

test.for([
  ['I dou', ['I double-click "']],
  ['When I click "b', ['"Book"', '"Berth"']],
  ['I type "x" in "', ['"Berth"']],
  ['I type "x" in "Berth"', ['I type "x" in "Berth" field']],
  ['I click "Book" within "', ['"Trips"']],
])('%s completes to %j', async ([line, choices]) => {
  const names = { elements: ['Book', 'Help'], fields: ['Berth'], sections: ['Trips'] };
  expect((await complete(line, stepLibrary(), async () => names))[0]).toEqual(choices);
});
