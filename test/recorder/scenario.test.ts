import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, vi } from 'vitest';
import { report } from '../../src/codegen/live/report.js';
import { LiveScenario } from '../../src/codegen/live/scenario.js';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { click, panelOf, record, serve } from './driver.js';
import { FEATURE, folderWith, NARROW, projectAt, recordScenario } from './scenario-driver.js';

/** Keeps the id of each element that is clicked, and of the row that it is in. */
const CLICKS = `<script>
  clicks = [];
  addEventListener('click', ({ target }) => clicks.push(target.closest('[id]')?.id), true);
</script>`;
const formOf = (page) =>
  page.evaluate(() => [...new FormData(document.forms[0])].map(([name, value]) => [name, value.name ?? value]));

async function type(locator, text) {
  await click(locator);
  await locator.page().keyboard.type(text);
}

test('each click gets the shortest words that find its element, and a rule only where none do', async ({ browser }) => {
  const row = (name) =>
    `<tr><td>${name}<td><button id="${name}" aria-label="Erase ${name}" onclick="this.closest('tr').remove()">Delete</button>`;
  const { page, wrote, replay, root } = await recordScenario(browser, {
    '/': `${CLICKS}<a id="inbox" href="#">Inbox <span class="badge">3</span></a>
      <a id="link" href="#">Join</a> <button id="join">Join</button>
      <table>${['Ada', 'Bob', 'Cy'].map(row).join('')}</table>
      <section><h2>Home</h2><button id="home">Edit</button></section>
      <section><h2>Work</h2><button id="work">Edit</button></section>
      <p><button id="gear"><i class="fa fa-gear" style="display: inline-block; width: 9px; height: 9px"></i></button>
      <button id="swatch" style="width: 20px; height: 20px"></button>
      <button id="gone" onpointerdown="this.remove(); clicks.push('gone')">Dismiss</button>`,
  });
  for (const id of ['inbox', 'join', 'Bob', 'work', 'gear', 'swatch', 'gone']) await click(page.locator(`#${id}`));
  await wrote(`I click "Inbox"
    I click "Join" button
    I click "Delete" in the "Bob" row
    I click "Edit" within "Work"
    I click "settings" icon
    I click "Swatch"
    I click "Dismiss"`);
  expect(globSync('*.json', { cwd: join(root, 'rules') })).toEqual(['swatch.json']);
  expect(await (await replay()).evaluate('clicks')).toEqual(await page.evaluate('clicks'));
});

test("a name that one of the project's rules or steps has is not taken for another element", async ({
  browser,
  page: other,
}) => {
  const root = folderWith({});
  await other.setContent('<button id="old">Keep</button>');
  await (await openRules({ dir: root })).learn('Save', { kind: 'element', examples: [other.locator('#old')] });
  const { page, wrote, replay } = await recordScenario(
    browser,
    { '/': `${CLICKS}<button id="old">Keep</button> <button id="new">Save</button>` },
    {
      ...Object.fromEntries(
        globSync('**/*', { cwd: root, dot: true }).map((file) => [`rules/${file}`, readFileSync(join(root, file))]),
      ),
      'features/other.feature': 'Feature: Other\n  Scenario: Other\n    When I click "Save button"\n',
    },
  );
  await click(page.locator('#new'));
  await wrote('I click "Save on home page"');
  expect(await (await replay()).evaluate('clicks')).toEqual(['new']);
});

test('typing, choosing and keys are one step each, and fields in a row are a table', async ({ browser }) => {
  const { page, wrote, replay } = await recordScenario(browser, {
    '/': `<form onsubmit="return false"><p><label>Name <input name="name"></label>
      <p><label>Size <select name="size"><option>Small<option>Large</select></label>
      <p><label><input type="checkbox" name="gift" checked> Gift</label>
      <fieldset><legend>Post</legend><label><input type="radio" name="post" value="a"> Air</label>
        <label><input type="radio" name="post" value="s"> Sea</label></fieldset>
      <p><label>Notes <textarea name="notes"></textarea></label>
      <p><label>Day <input type="date" name="day"></label>
      <p><label>Town <input name="town" value="Perth"></label>
      <p><input type="search" name="q"> <button>Go</button></form>`,
  });
  const { keyboard } = page;
  await type(page.getByLabel('Name'), 'Adx');
  for (const key of ['Backspace', 'a', 'Tab', 'ArrowDown', 'Tab', 'Space']) await keyboard.press(key);
  await click(page.getByText('Air'));
  await type(page.getByLabel('Notes'), 'Ring twice.\n  """ Mind the dog.');
  await keyboard.press('Tab');
  await keyboard.type('03142031');
  await page.getByLabel('Town').click({ clickCount: 3 });
  await keyboard.press('Delete');
  await type(page.locator('[name=q]'), 'maps\n');
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await keyboard.press('Escape');
  await keyboard.press('j');
  await wrote(`I fill in the form:
    | Name | Ada   |
    | Size | Large |
    | Gift | no    |
    | Post | Air   |
    I type this in "Notes" field:
    \`\`\`
    Ring twice.
    """ Mind the dog.
    \`\`\`
    I type "2031-03-14" in "Day" field
    I clear "Town" field
    I type "maps" in the search box
    I press "Enter" in the search box
    I press "Enter" on "Go"
    I press "Escape"
    I press "j" on "Go"`);
  expect(await formOf(await replay())).toEqual(await formOf(page));
});

test("the user's text and the page's stay text", async ({ browser }) => {
  const texts = ['say "hi" | <x> \\', "{{env.HOME}} \\{{ \\' \\n", '# @tag, $& """', ' padded ', 'a\\"b'];
  const fields = [...texts, ...texts].map((_, i) => `<p><label>A "b" | {{c}} \\ ${i} <input name="f${i}"></label>`);
  const { page, read, replay } = await recordScenario(browser, { '/': `<form>${fields.join('')}</form>` });
  for (const [i, input] of (await page.locator('input').all()).entries()) {
    await click(input);
    await page.keyboard.insertText(texts[i % texts.length]);
    // A key between them keeps the second half out of a table.
    if (i >= texts.length) await page.keyboard.press('Escape');
  }
  await expect.poll(() => read().match(/Escape/g)).toHaveLength(texts.length);
  expect(read()).toContain('I fill in the form:');
  expect((await formOf(await replay())).map(([, value]) => value)).toEqual([...texts, ...texts]);
});

test('a password reaches no file and not the panel, even when the page shows it', async ({ browser }) => {
  const { page, panel, wrote, replay, root, scenario } = await recordScenario(browser, {
    '/': `<form><label>Key <input type="password" name="key" oninput="echo.textContent = 'Use ' + value"></label>
      <button type="button" onclick="key.type = 'text'">Show</button> <button type="button" id="echo">-</button></form>
      <p id="closed"></p><script>document.querySelector('#closed').attachShadow({ mode: 'closed' }).innerHTML = '<input type=password style="width: 100%">'</script>`,
  });
  await click(page.getByText('Show'));
  await type(page.getByLabel('Key'), 'tide-table');
  await click(page.locator('#echo'));
  await wrote(`I click "Show"
    I type "{{env.KEY}}" in "Key" field
    I click "Use {{env.KEY}}"`);
  vi.stubEnv('KEY', 'tide-table');
  expect(await formOf(await replay())).toEqual([['key', 'tide-table']]);

  await type(page.locator('#closed'), 'qz');
  await panel.shows('No step can reach the field');
  const files = globSync('**/*', { cwd: root, absolute: true }).map((file) => readFileSync(file, 'utf8'));
  expect([...files, await panel.text(), JSON.stringify(scenario.view)].join()).not.toMatch(/tide|"[qz]"/);
  expect(report(scenario.outcome, projectAt(root).config).at(-1)).toMatch(/KEY=.*npx playwright test/);
});

test('pointing adds an assertion that suits the element, and the page does not get the click', async ({ browser }) => {
  const { page, panel, wrote, replay } = await recordScenario(browser, {
    '/': `${CLICKS}<h1>Order</h1><p id="notice">Order placed.</p><dl><dt>Total<dd id="total">$42</dl>
      <table><tr><th>Name<th>Status<tr><td>Ada<td><a id="status" href="#">Paid</a><tr><td>Bob<td>Paid</table>
      <p><label>City <input id="city" value="Hobart"></label> <label>Unit <input id="unit"></label>
      <p><label><input type="checkbox" id="gift"> Gift</label>
      <button id="pay" disabled>Pay</button> <button id="back">Back</button>`,
  });
  for (const id of ['notice', 'total', 'status', 'city', 'unit', 'gift', 'pay', 'back']) {
    await panel.choose('Check');
    await click(page.locator(`#${id}`));
    await panel.isOn('Record');
  }
  await wrote(`I should see "Order placed."
    "Total" value should have text "$42"
    the "Status" cell of the "Ada" row should have text "Paid"
    "City" field should have value "Hobart"
    "Unit" field should be empty
    "Gift" should not be checked
    "Pay" should be disabled
    "Back" should be visible`);
  expect(await page.evaluate('clicks')).toEqual([]);
  await replay();
});

test('frames, an editor in a frame, a popup and dialogs', async ({ browser }) => {
  const { page, wrote, replay } = await recordScenario(browser, {
    '/': `<script>heard = []; onmessage = ({ data }) => heard.push(data)</script>
      <button onclick="heard.push('outer')">Pay</button><br><iframe title="Card"></iframe><iframe src="/pay"></iframe>
      <script>document.querySelector('iframe').src = '//localhost:' + location.port + '/pay'</script>
      <div><div>Story</div><iframe id="story" srcdoc="<body contenteditable style='height: 99px'>"></iframe></div>
      <button onclick="open('/help', '', 'width=1200')">Help</button>
      <button onclick="heard.push(confirm('Sure?'))">Wipe</button> <button onclick="heard.push(prompt('Name?'))">Rename</button>`,
    '/pay': `<button onclick="parent.postMessage(location.hostname, '*')">Pay</button>`,
    '/help': `<button onclick="opener.postMessage('helped'); window.close()">Done</button>`,
  });
  const answers = [(dialog) => dialog.dismiss(), (dialog) => dialog.accept(), (dialog) => dialog.accept('Spring')];
  page.on('dialog', (dialog) => answers.shift()(dialog));
  await page.reload();
  for (const frame of page.mainFrame().childFrames().slice(0, 2)) await frame.getByText('Pay').click();
  await type(page.frameLocator('#story').locator('body'), 'Once');
  const [popup] = await Promise.all([page.waitForEvent('popup'), click(page.getByText('Help'))]);
  await panelOf(popup);
  await Promise.all([popup.waitForEvent('close'), click(popup.getByText('Done')).catch(() => {})]);
  for (const name of ['Wipe', 'Wipe', 'Rename']) await click(page.getByText(name));
  await wrote(`I reload the page
    I click "Pay" in the "Card" frame
    I click "Pay" in the "Frame" frame
    I type "Once" in "Story" field
    I click "Help"
    I switch to the new window
    I click "Done"
    I switch back to the previous window
    I click "Wipe"
    I will accept the next alert
    I click "Wipe"
    I will answer the next prompt with "Spring"
    I click "Rename"`);
  const again = await replay();
  expect(await again.evaluate('heard')).toEqual(['localhost', '127.0.0.1', 'helped', false, true, 'Spring']);
  expect(await again.frameLocator('#story').locator('body').innerText()).toBe('Once');
});

test('two frames with no names get a rule each, whichever the pointer met first', async ({ browser }) => {
  const { page, wrote, replay } = await recordScenario(browser, {
    '/': `<script>heard = []</script><iframe src="/vote?yes"></iframe><iframe src="/vote?no"></iframe>`,
    '/vote': '<button onclick="parent.heard.push(location.search)">Vote</button>',
  });
  const buttons = page
    .mainFrame()
    .childFrames()
    .map((frame) => frame.getByText('Vote'));
  for (const button of buttons) await button.hover();
  for (const button of buttons) await button.click();
  await wrote('I click "Vote" in the "Frame" frame\nI click "Vote" in the "Frame 2" frame');
  expect(await (await replay()).evaluate('heard')).toEqual(['?yes', '?no']);
});

test("an upload names the project's own file, or a copy of one from elsewhere", async ({ browser }) => {
  const { page, wrote, replay, root, read } = await recordScenario(
    browser,
    {
      '/': `<form><label>Logo <input type="file" name="logo"></label></form>
        <button onclick="Object.assign(document.createElement('input'), { type: 'file',
          onchange() { document.title = this.files[0].name } }).click()">Browse</button>`,
    },
    { 'art/logo.svg': '<svg/>' },
  );
  const upload = async (locator, file) =>
    (await Promise.all([page.waitForEvent('filechooser'), click(locator)]))[0].setFiles(file);
  await upload(page.getByLabel('Logo'), join(root, 'art/logo.svg'));
  await upload(page.getByText('Browse'), join(folderWith({ 'cv.txt': 'Ada' }), 'cv.txt'));
  await wrote(`I upload "art/logo.svg" in "Logo" field
    I upload "features/files/cv.txt" by clicking "Browse"`);
  await expect.poll(() => read('features/files/cv.txt')).toBe('Ada');
  const again = await replay();
  expect([await again.title(), await formOf(again)]).toEqual(['cv.txt', [['logo', 'logo.svg']]]);
});

test("the browser's own moves are steps, and those of the page are not", async ({ browser }) => {
  const { page, panel, wrote, url } = await recordScenario(browser, {
    '/': '<a href="/two" rel="noreferrer">Next</a>',
    '/two': `<button onclick="history.pushState(0, '', '/two?tab')">Tab</button> <button onclick="location.reload()">Again</button>`,
    '/three': 'Three',
  });
  const after = async (move, text) => {
    await move;
    await panel.shows(text);
  };
  await after(Promise.all([page.waitForURL('**/two'), click(page.getByText('Next'))]), 'Next');
  await after(Promise.all([page.waitForEvent('load'), click(page.getByText('Again'))]), 'Again');
  await after(click(page.getByText('Tab')), 'Tab');
  await after(page.goBack(), 'I go back');
  await after(page.goto(`${url}/three#end`), 'three');
  await page.goBack();
  await after(page.goForward(), 'I go forward');
  await wrote(`I click "Next"
    I click "Again"
    I click "Tab"
    I go back
    I open "/three#end"
    I go back
    I go forward`);
});

test('menus and buttons that show under the pointer get their hover, and other gestures their step', async ({
  browser,
}) => {
  const row = (name) => `<tr><td>${name}<td><button id="${name}">Remove</button>`;
  const { page, wrote, replay } = await recordScenario(browser, {
    '/': `${CLICKS}<style>li ul, tr button { visibility: hidden } li:hover > ul, tr:hover button { visibility: visible }</style>
      <ul><li><a href="#">File</a><ul><li><a href="#" id="print">Print</a></ul></ul>
      <table>${['Ada', 'Bob'].map(row).join('')}</table>
      <div onmouseenter="out.hidden = false"><button>Account</button>
        <div id="out" hidden style="position: absolute; background: white"><a href="#">Leave</a></div></div><br><br>
      <p ondblclick="clicks.push('twice')" oncontextmenu="clicks.push('menu'); return false" draggable="true">Report</p>
      <p ondragover="return false" ondrop="clicks.push('dropped')">Archive</p>`,
  });
  for (const [over, target] of [
    ['File', '#print'],
    ['Bob', '#Bob'],
    ['Account', '#out a'],
  ]) {
    await page.getByText(over).hover();
    await click(page.locator(target));
  }
  await page.getByText('Report').dblclick();
  await page.getByText('Report').click({ button: 'right' });
  await page.getByText('Report').dragTo(page.getByText('Archive'));
  await wrote(`I hover over "File"
    I click "Print"
    I hover over "Bob"
    I click "Remove" in the "Bob" row
    I hover over "Account"
    I click "Leave"
    I double-click "Report"
    I right-click "Report"
    I drag "Report" to "Archive"`);
  expect(await (await replay()).evaluate('clicks')).toEqual(await page.evaluate('clicks'));
});

test('what has no step is shown as such, and what does nothing is left out', async ({ browser }) => {
  const { page, panel, wrote, scenario } = await recordScenario(browser, {
    '/': `<canvas id="map"></canvas><p>Some words to select</p><button>Pick</button>
      <p id="tip">Tip</p><script>onclick = ({ clientY }) => clientY > 650 && tip.remove()</script>`,
  });
  await page.mouse.click(300, 600);
  const { x, y } = await page.getByText('Some words').boundingBox();
  await page.mouse.move(x + 2, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 90, y + 8);
  await page.mouse.up();
  await click(page.locator('canvas'));
  await click(page.getByText('Pick'), 'Shift');
  await page.mouse.click(300, 700);
  await wrote(`# No step clicks a place on the <canvas> "Map".
    # No step clicks the <button> "Pick" with the wheel, or with a key held.
    # A click on empty space changed the page. No step clicks there: use Escape, Tab or a button.`);
  await panel.shows('|No step|No step clicks a place');
  expect(scenario.outcome.notes).toHaveLength(3);
});

test('steps are deleted and undone, with their rules, and the rest of the feature stays', async ({ browser }) => {
  const before = '@mine\r\nFeature: Mine\r\n\r\n  Scenario: Trip 2\r\n    When I go back\r\n';
  const { page, panel, wrote, read, root, closed, scenario } = await recordScenario(
    browser,
    {
      '/': '<button id="swatch" style="width: 20px; height: 20px"></button> <button>One</button> <input placeholder="Note">',
    },
    { [FEATURE]: before },
  );
  const hasRule = () => expect.poll(() => existsSync(join(root, 'rules/swatch.json')));
  expect(read()).toBe(before);
  await click(page.locator('#swatch'));
  await click(page.getByText('One'));
  await hasRule().toBe(true);
  await panel.press('Delete I click "Swatch"');
  await wrote('I click "One"');
  await hasRule().toBe(false);
  await panel.press('Undo');
  await wrote('I click "Swatch"\nI click "One"');
  await panel.press('Undo');
  await wrote('I click "Swatch"');

  writeFileSync(join(root, FEATURE), read().replace('@mine', '@edited'));
  await type(page.getByPlaceholder('Note'), 'last');
  await page.close();
  await closed;
  const added = [
    '',
    '  Scenario: Trip 3',
    '    Given I open "/"',
    '    When I click "Swatch"',
    '    And I type "last" in "Note" field',
    '',
  ];
  expect(read()).toBe(before.replace('@mine', '@edited') + added.join('\r\n'));
  expect(scenario.outcome.written).toEqual([expect.stringMatching(/rules\/swatch.json$/)]);
});

test('without a feature, the panel offers to record one, and suggests names for rules', async ({ browser }) => {
  const root = folderWith({});
  const url = await serve({ '/shop': `${NARROW}<button>Buy now</button>` });
  const scenarioNamed = (name) => LiveScenario.named(projectAt(root), name);
  const { page, panel } = await record(browser, {}, { url: `${url}/shop`, kind: 'element', scenarioNamed });
  await click(page.getByText('Buy now'));
  await panel.shows('|1 match|');
  await panel.press('Save');
  await panel.shows('Saved "Buy now"');
  await panel.fill('Scenario name', '../First order\n');
  await panel.shows('|1 step|');
  await click(page.getByText('Buy now'));
  await panel.shows('|2 steps|');
  expect(readFileSync(join(root, 'features/first-order.feature'), 'utf8')).toBe(
    `Feature: First order\n\n  Scenario: First order\n    Given I open "${url}/shop"\n    When I click "Buy now"\n`,
  );
});

test('a file that cannot take a scenario is refused before a window opens', () => {
  const root = folderWith({ 'a.feature/b': '', 'old.feature': Buffer.from('Feature: Caf\xe9', 'latin1') });
  const open = (file) => () => new LiveScenario(projectAt(root), join(root, file));
  expect(open('trip.txt')).toThrow('End it in ".feature"');
  expect(open('a.feature')).toThrow('is a folder');
  expect(open('old.feature')).toThrow('Save the file as UTF-8');
});

test("a scenario is written in the feature's language and the project's wording", async () => {
  const config = JSON.stringify({ language: 'fr', steps: { 'I reload the page': 'ich lade neu' } });
  const root = folderWith({ 'likewise.config.json': config, 'alt.feature': '# language: de\nFunktionalität: Alt\n' });
  const written = async (file) => {
    const scenario = new LiveScenario(projectAt(root), join(root, file));
    for (const move of ['goBack', 'reload']) scenario.move(move, '', { page: '1', isPopup: false });
    await scenario.save();
    return readFileSync(join(root, file), 'utf8');
  };
  expect(await written('alt.feature')).toBe(
    '# language: de\nFunktionalität: Alt\n\n  Szenario: Alt\n    Wenn I go back\n    Und ich lade neu\n',
  );
  expect(await written('neuf.feature')).toMatch(
    /^# language: fr\nFonctionnalité: Neuf\n\n {2}Scénario: Neuf\n {4}Quand /,
  );
});

test('steps that cannot be written are printed', async () => {
  const root = folderWith({ features: 'a file in the place of the folder' });
  const scenario = new LiveScenario(projectAt(root), join(root, FEATURE));
  for (const move of ['goBack', 'reload']) scenario.move(move, '', { page: '1', isPopup: false });
  await expect(scenario.save()).rejects.toThrow('features');
  expect(report(scenario.outcome, projectAt(root).config).join('\n')).toMatch(
    /could not be written.*\n +When I go back\n +And I reload the page$/,
  );
});
