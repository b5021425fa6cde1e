// Features in other languages: reworded steps and phrases, and Gherkin's own keywords.
import { spawnSync } from 'node:child_process';
import { dialects } from '@cucumber/gherkin';
import { expect } from 'vitest';
import { openSteps } from '../../src/entries/steps.js';
import { BUILT_IN_PHRASES } from '../../src/gherkin/built-in-phrases.js';
import { callOf } from '../../src/gherkin/call.js';
import { complete } from '../../src/gherkin/completion.js';
import { keywordIn, withoutKeyword } from '../../src/gherkin/language.js';
import { stepLibrary } from '../../src/gherkin/library.js';
import { stepMatcher } from '../../src/gherkin/match.js';
import { printStep } from '../../src/gherkin/print.js';
import { suggestStep } from '../../src/gherkin/suggest.js';
import { test } from '../support/browser.js';
import { createProject } from '../support/project.js';

const GERMAN = {
  language: 'de',
  steps: {
    'I open the file {string}': 'ich öffne die Datei {string}',
    'I click {string}': 'ich klicke/drücke auf {string}',
    'I type {string} in {string} field': 'ich schreibe in das Feld {2} den Text {1}',
    'I fill in the form:': 'ich fülle das Formular {scope} aus',
    'the form should have values:': 'das Formular enthält:',
    '{string} should have text {string}': '{string} {scope} lautet {string}',
  },
  phrases: {
    '{string} {kind}': 'die/den {kind} {string}',
    'the {nth} {string} {kind}': 'die/den {nth} {kind} {string}',
    '{string} field': ['das Feld {string}', 'dem Feld {string}'],
    'the {nth} {string} field': 'das {nth} Feld {string}',
    'the editor': 'den Editor',
    'the {column} cell of the {row} row': 'in Zeile {row} die Spalte {column}',
    'within {string}': 'unter {string}',
    'in the {string} row': 'in der Zeile {string}',
    'right of {string}': 'rechts von {string}',
    '{int}th': '{int}.',
    last: 'letzte(n)',
    button: ['Schaltfläche(n)', 'Knopf'],
    link: 'Verweis',
    yes: 'ja',
    no: 'nein',
  },
};

const JAPANESE = {
  steps: {
    'I click {string}': '{scope}{string}をクリックする',
    'I type {string} in {string} field': '{scope}{2}欄に{1}と入力する',
  },
  phrases: {
    '{string} {kind}': '{string}{kind}',
    '{string} field': '{string}欄',
    'the {nth} {string} field': '{nth}の{string}欄',
    'within {string}': '{string}の中の',
    'in the {string} row': '{string}の行の',
    '{int}th': '{int}番目',
    button: 'ボタン',
  },
};

const FRENCH = {
  steps: { 'I fill in the form:': 'je remplis le formulaire :', 'I clear {string} field': 'je vide {string}' },
  phrases: { 'within {string}': 'dans {string}', 'the editor': "l'éditeur", '{string} field': 'le champ {string}' },
};

const PAGE = `<!doctype html><meta charset=utf-8>
  <section><h2>Rechnung</h2><label>Ort <input></label></section>
  <section><h2>Lieferung</h2><label>Ort <input></label><label>Antwort <input></label>
    <label><input type=checkbox> Eilig</label><label><input type=checkbox checked> Werbung</label></section>
  <table><tr><th>Name<th>Status<th>Aktion
    ${['Ada', 'Bob'].map((name) => `<tr><td>${name}<td>offen<td><button onclick="this.parentNode.previousSibling.innerText = 'bezahlt'">Zahlen</button>`).join('')}
  </table>`;

const FEATURE = `# language: de
Funktionalität: Kasse
  Szenario: Zahlen
    Gegeben sei ich öffne die Datei "kasse.html"
    Wenn ich fülle das Formular unter "Lieferung" aus
      | Antwort | ja   |
      | Eilig   | Ja   |
      | Werbung | nein |
    Und ich schreibe in das 2. Feld "Ort" den Text "Köln"
    Und ich drücke auf den letzten Knopf "Zahlen"
    Dann in Zeile "Bob" die Spalte "Status" lautet "bezahlt"
    Aber in Zeile "Ada" die Spalte "Status" lautet "offen"
    Und das Formular enthält:
      | Antwort | ja   |
      | Eilig   | ja   |
      | Werbung | nein |
`;

function read(config, text) {
  const [match, ...others] = stepMatcher(stepLibrary(config))(text);
  expect([!!match, others.length], text).toEqual([true, 0]);
  return callOf(match.step, match.args);
}

const meaningOf = ({ step, args, scopes }) => [step.original, args, scopes];

test.for([
  ['ich klicke auf die 12. Schaltfläche "A"', 'I click the 12th "A" button', GERMAN],
  ['ich klicke auf die Verweis "A" rechts von "B" unter "C"', 'I click "A" link right of "B" within "C"', GERMAN],
  ['ich klicke auf in Zeile "A" die Spalte "B"', 'I click the "B" cell of the "A" row', GERMAN],
  ['ich klicke auf "unter \\"A\\"" in the 3. row', 'I click "unter \\"A\\"" in the 3rd row', GERMAN],
  ['ich schreibe in das Feld "A" den Text "b"', 'I type "b" in "A" field', GERMAN],
  ['ich schreibe in den Editor den Text "b" unter "C"', 'I type "b" in the editor within "C"', GERMAN],
  ['"A" in der Zeile "B" lautet "c"', '"A" should have text "c" in the "B" row', GERMAN],
  ['"C"の中の"B"の行の"A"ボタンをクリックする', 'I click "A" button in the "B" row within "C"', JAPANESE],
  ['2番目の"A"欄に"b"と入力する', 'I type "b" in the 2nd "A" field', JAPANESE],
  ['je remplis le formulaire dans "A" :', 'I fill in the form within "A":', FRENCH],
  ["je vide l'éditeur dans 'A'", 'I clear the editor within "A"', FRENCH],
  ['je vide le champ "A"', 'I clear "A" field', FRENCH],
])('%s means %s, and is written back as that', ([text, english, config]) => {
  const call = read(config, text);
  expect(meaningOf(call)).toEqual(meaningOf(read({}, english)));
  expect(meaningOf(read(config, printStep(call)))).toEqual(meaningOf(call));
  expect(printStep(read({}, english))).toBe(english);
});

test('with every phrase reworded, each is read as the built-in one is, and no English is left', () => {
  const cyrillic = (text) =>
    text.replace(/\{\w+\}|[a-z]/g, (hit) => (hit[1] ? hit : String.fromCharCode(hit.charCodeAt(0) + 0x3cf)));
  const config = { phrases: Object.fromEntries(BUILT_IN_PHRASES.map(({ pattern }) => [pattern, cyrillic(pattern)])) };
  config.steps = { 'I clear {string} field': cyrillic('I clear {string} field') };
  const sentences = {
    name: 'I click _',
    element: 'I click _',
    table: 'I click _',
    scope: 'I click "1" _',
    nth: 'I click the _ "1"',
    kind: 'I click "1" _',
    field: 'I clear _',
  };
  const values = { string: '"2"', row: '"3"', column: '"4"', nth: '5th', int: '6', kind: 'icon' };
  for (const { group, pattern } of BUILT_IN_PHRASES.filter(({ group }) => group in sentences)) {
    const english = sentences[group].replace('_', pattern).replace(/\{(\w+)\}/g, (_, name) => values[name]);
    const call = read(config, cyrillic(english).replace(cyrillic('I click'), 'I click'));
    expect(meaningOf(call), english).toEqual(meaningOf(read({}, english)));
    expect(printStep(call).replace('I click', '')).not.toMatch(/[a-z]/);
    expect(stepMatcher(stepLibrary(config))(english), english).toEqual([]);
  }
});

test.for([
  ['ich klicke/drücke auf {string}', 'ich klicke auf "Save"'],
  ['я нажимаю/кликаю (на ){string}', 'я нажимаю на "Save"'],
  ["j'appuie/j'ai-cliqué sur {string}", `j'appuie sur "Save"`],
  ['{string}点击/单击', '"Save"点击'],
  ['I click\\/tap \\(once) {string}', 'I click/tap (once) "Save"'],
])('the example of %s is %s, which runs', ([wording, example]) => {
  const config = { steps: { 'I click {string}': wording } };
  expect(read(config, example).step).toMatchObject({ original: 'I click {string}', example });
});

test('each example still matches only its own step in other languages', () => {
  for (const steps of [GERMAN, JAPANESE, FRENCH].map(stepLibrary))
    for (const step of steps)
      expect(stepMatcher(steps)(step.example.split('\n')[0]).map((match) => match.step)).toEqual([step]);
});

test("a phrase that is left out makes room for a project's own step", () => {
  const match = stepMatcher(stepLibrary({ phrases: { button: false } }));
  expect([match('I click "A" button').length, match('I click "A" link').length]).toEqual([0, 1]);
});

test.for([
  [{ steps: { 'within {string}': 'in {string}' } }, 'Move it under "phrases".'],
  [{ phrases: { 'I go back': 'zurück' } }, 'Move it under "steps".'],
  [{ phrases: { 'in the {string} line': 'in {string}' } }, 'Did you mean "in the {string}'],
  [{ phrases: { 'the {nth} row': 'die Zeile {int}' } }, 'Keep its parameters: {nth}.'],
  [{ phrases: { last: 'der {string}' } }, 'It takes no parameter.'],
  [{ phrases: { last: '(letzte)' } }, 'Without its optional parts it is empty'],
  [{ phrases: { last: '' } }, 'write false to leave it out'],
  [{ phrases: { last: 'letzte(n' } }, /rewords "last" as "letzte\(n".*matching '\)'/s],
  [{ phrases: { 'within {string}': '{string}' } }, 'That is a plain name.'],
  [{ phrases: { 'within {string}': 'unter {string}', 'below {string}': 'unterm/unter {string}' } }, 'stand for both'],
  [{ phrases: { button: 'link' } }, 'makes "link" stand for both "button" and "link"'],
  [{ phrases: { '{string} {kind}': 'the {string} {kind}', tab: 'row' } }, 'makes "the {string} row" stand for both'],
  [{ steps: { 'I go back': 'zurück {scope}' } }, 'This step takes no scope.'],
  [{ steps: { 'I drag {string} to {string}': '{1} nach {1}' } }, 'For another order, write {1}, {2}'],
  [{ steps: { 'I click {string}': 'klicke/ {string}' } }, /rewords "I click.*may not be empty/s],
])('%j is refused: %s', ([config, message]) => {
  expect(() => stepLibrary(config)).toThrow(message);
});

test.for([
  ['ich klike auf die Schaltfläche "A" in der Zeile "B"', 'ich klicke/drücke auf {string}'],
  ['I click "A"', 'ich klicke/drücke auf {string}'],
])('the nearest step to %s is %s', ([text, pattern]) => {
  expect(suggestStep(text, stepLibrary(GERMAN)).split('step: ')[1]).toBe(pattern);
});

test.for([
  ['Wenn ich kl', ['ich klicke auf "']],
  ['ich schreibe in das Feld "', ['"Ort"']],
  ['ich klicke auf "A" unter "', ['"Lieferung"']],
  ['ich klicke auf "A"', expect.arrayContaining(['ich klicke auf "A" in der Zeile "'])],
])('%s completes in German', async ([line, choices]) => {
  const names = { elements: ['Zahlen'], fields: ['Ort'], sections: ['Lieferung'] };
  expect((await complete(line, stepLibrary(GERMAN), async () => names, 'de'))[0]).toEqual(choices);
});

test('each keyword of each language is taken off a step', () => {
  for (const [language, { given, when, then, and, but }] of Object.entries(dialects))
    for (const keyword of [given, when, then, and, but, keywordIn(language, 'Given')].flat())
      expect(withoutKeyword(`${keyword}"x" y`, language), `${language}: ${keyword}`).toBe('"x" y');
  expect(() => withoutKeyword('x', 'German')).toThrow('Give its code, which is "de".');
});

test("a tie is answered in the project's words", async ({ page, rules }) => {
  const { run } = await openSteps({ page, rules, root: createProject({ 'likewise.config.json': GERMAN }).dir });
  await page.setContent(PAGE);
  await expect(run('Wenn ich drücke auf "Zahlen"')).rejects.toThrow('2. ich klicke auf "Zahlen" in der Zeile "Bob"');
  await expect(run('ich schreibe in dem Feld "Ort" den Text "Köln"')).rejects.toThrow(
    /1. ich schreibe in das Feld "Ort" den Text "Köln" (unter|in der Zeile) "Rechnung"/,
  );
  await run('ich fülle das Formular unter "Lieferung" aus', [
    ['Antwort', 'ja'],
    ['Eilig', 'ja'],
  ]);
  expect([await page.getByLabel('Antwort').inputValue(), await page.getByLabel('Eilig').isChecked()]).toEqual([
    'ja',
    true,
  ]);
  await expect(run('das Formular enthält:', [['Eilig', 'nein']])).rejects.toThrow('should have the value "nein"');
});

test('a German feature runs under both runners and at the prompt, and the commands read it', async () => {
  const project = createProject({
    'likewise.config.json': GERMAN,
    'kasse.html': PAGE,
    'features/kasse.feature': FEATURE,
    'playwright.config.js': "import { withFeatures } from 'likewise/bdd'; export default withFeatures({ timeout: 0 });",
    'setup.js': "import 'likewise/cucumber';",
  });
  expect((await project.run('playwright', ['test'])).output).toMatch(/\b1 passed/);
  expect((await project.run('cucumber-js', ['--import=setup.js'])).output).toContain('1 scenario (1 passed)');
  const command = [project.path('node_modules/likewise/dist/esm/cli/main.js'), 'try', '--json', '--timeout=20000'];
  const tried = spawnSync(process.execPath, command, {
    cwd: project.dir,
    input: `${FEATURE}save neu.feature`,
    encoding: 'utf8',
  });
  expect(JSON.parse(tried.stdout).map(({ error }) => error)).toEqual(Array(8).fill(undefined));
  expect(project.read('neu.feature')).toMatch(/^# language: de\nFunktionalität: Neu.*\n {4}Wenn ich fülle/s);

  project.write('features/kasse.feature', `${FEATURE}    Und ich klicke auf "Storno" in der Zeile "Ada"`);
  expect((await project.run('likewise', ['lint', '--json'])).stdout).toContain('"name": "Storno"');
  const { stdout } = await project.run('likewise', ['steps', 'klicke']);
  expect(stdout).toMatch(/Wenn ich klicke auf "Save".*unter "Billing".*die Schaltfläche "Save"/s);
  const wording = JSON.parse((await project.run('likewise', ['steps', '--wording'])).stdout);
  expect(stepLibrary(wording)).toHaveLength(stepLibrary().length);
  expect(wording.phrases).toMatchObject({ ...GERMAN.phrases, first: 'first' });
});
