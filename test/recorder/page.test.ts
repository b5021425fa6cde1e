import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { parseMessage } from '../../src/playwright/recorder/messages.js';
import { ids, test } from '../support/browser.js';
import { createProject } from '../support/project.js';
import { click, middleOf, panelOf, record, tintOf } from './driver.js';

const LIST = '<ul class="fruit" style="width: 300px"><li id="a">Apple<li id="b">Pear<li id="c">Plum</ul>';
const LISTENER = `<script>
  heard = [];
  for (const key in window)
    if (/^on(pointer|mouse|touch|key|(dbl|aux)?click|focus|blur|(before)?input|change|submit|context)/.test(key))
      addEventListener(key.slice(2), (event) => heard.push(event.type), true);
</script>`;

test('no handler of the page fires while picking, and all do when it is used', async ({ browser }) => {
  const { page, panel, url } = await record(
    browser,
    {
      '/': `${LISTENER}<form><a href="/away">Link</a> <button>Send</button> <button disabled>Off</button>
        <button style="pointer-events: none">Ghost</button> <select name="size"><option>S<option>M</select>
        <input type="checkbox" name="agree"> <input name="words"></form><details><summary>More</summary></details>`,
    },
    { kind: 'element' },
  );
  const labels = ['Link', 'Send', 'Off', 'Ghost', 'size', 'agree', 'words', 'More'];
  for (const [i, control] of (await page.locator('a, button, select, input, summary').all()).entries()) {
    await click(control);
    await panel.shows(`|example|${labels[i]}|`);
    expect(await page.locator(':open, :checked:not(option), :focus').count()).toBe(0);
    await page.keyboard.type('m');
    await panel.press('Clear');
    await panel.shows('Nothing picked yet');
  }
  await panel.fill('Rule name', 'typed in the panel');
  await panel.choose('Use page');
  expect(await page.evaluate('heard')).toEqual([]);
  expect(page.url()).toBe(`${url}/`);

  await click(page.locator('[name=agree]'));
  expect(await page.evaluate('heard')).toEqual(expect.arrayContaining(['mousedown', 'click', 'change']));
});

test('works under a strict CSP with Trusted Types, and shows markup as text', async ({ browser }) => {
  const policy = "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'";
  const { page, panel } = await record(
    browser,
    { '/': LIST.replace('Pear', '&lt;img src=x&gt;').replace(/style=".*?"/, '') },
    { headers: { 'content-security-policy': policy } },
  );
  const complaints = [];
  page.on('console', (message) => complaints.push(message.text()));
  await page.reload();
  await panel.shows('Nothing picked yet');
  await click(page.locator('#a'));
  await panel.shows('|Apple|<img src=x>|Plum|');
  expect((await panel.box()).width).toBe(340);
  await panel.save('fruit');
  expect(complaints).toEqual([]);
});

test("the page's styles leave the panel alone, and the page's tree and layout are unchanged", async ({ browser }) => {
  const { page, panel } = await record(browser, { '/': LIST });
  const clip = await panel.box();
  const shot = () => page.screenshot({ clip: { ...clip, y: clip.y + 12, height: clip.height - 24 } });
  const plain = await shot();
  const content = `* { font: italic 40px/3 serif !important; color: red !important; letter-spacing: 9px !important;
    text-transform: uppercase; direction: rtl } div, button, section, canvas, [popover] { display: none !important }
    body { transform: rotate(3deg); opacity: .2; overflow: hidden; pointer-events: none }`;
  await page.addStyleTag({ content });
  expect((await shot()).equals(plain)).toBe(true);

  const html = `<style>html { box-sizing: border-box } * { box-sizing: inherit } body { display: flex; gap: 9px }
    ul { border: 5px solid }</style>${LIST}<p>Last</p>`;
  const state = () => [document.documentElement.outerHTML, document.querySelector('p').getBoundingClientRect().x];
  const bare = await browser.newPage();
  await Promise.all([bare.setContent(html), page.setContent(html)]);
  await panel.shows('Nothing picked yet');
  await click(page.locator('#a'));
  await panel.shows('|3 matches|');
  expect(await page.evaluate(state)).toEqual(await bare.evaluate(state));
  await bare.close();
});

test.for([
  ['a modal dialog', `<dialog><div>${LIST}</div></dialog>`, 'showModal'],
  ['a modal dialog with nothing to carry the panel', `<dialog>${LIST}</dialog>`, 'showModal'],
  ['a popover', `<div popover>${LIST}</div>`, 'showPopover'],
])('is usable above %s', async ([, html, show], { browser }) => {
  const { page, panel, rules } = await record(browser, { '/': html });
  await page.evaluate(`document.body.firstElementChild.${show}()`);
  await expect.poll(async () => (await page.locator('#c').hover(), tintOf(page.locator('#c')))).toBe('red');
  await click(page.locator('#a'));
  await panel.shows('|3 matches|');
  await panel.save('fruit');
  await page.keyboard.press('Escape');
  expect(await page.locator('#a').isVisible()).toBe(true);
  expect(await ids((await rules()).locator(page, 'fruit'))).toEqual(['a', 'b', 'c']);
});

test('keeps the focus above a menu that traps it', async ({ browser }) => {
  const html = `<div tabindex="-1" id="menu" style="position: fixed">${LIST}</div>
    <script>setInterval(() => document.activeElement === document.body && menu.focus(), 10)</script>`;
  const { page, panel } = await record(browser, { '/': html });
  await click(page.locator('#a'));
  await panel.shows('|3 matches|');
  await panel.press('Rule name');
  await panel.isOn('Rule name', 'focused');
  await page.keyboard.type('fruit\n', { delay: 50 });
  await panel.shows('Saved "fruit"');
});

test('works in a pop-up that a script opens', async ({ browser }) => {
  const { page } = await record(browser, { '/list': LIST });
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate('void open("/list")')]);
  await popup.locator('#a').waitFor();
  const panel = await panelOf(popup);
  await click(popup.locator('#a'));
  await panel.shows('|3 matches|');
});

test('a rule can be made with the keyboard alone', async ({ browser }) => {
  const cards = ['One', 'Two', 'Three'].map((name) => `<div class="card" id="${name}"><h2>${name}</h2></div>`);
  const { page, panel, rules } = await record(browser, { '/': `<main>${cards.join('')}</main>` });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'ArrowUp', 'ArrowLeft');
  await panel.shows('Add <div.card>: One');
  await press('Enter');
  await panel.shows('|3 matches|');
  await press('ArrowRight', 'Enter');
  await panel.shows('|2 matches|');
  await press('Control+z');
  await panel.shows('|3 matches|');
  await press('F2');
  await panel.isOn('Use page');
  await press('F4');
  await panel.isOn('Rule name', 'focused');
  await page.keyboard.type('cards');
  await press('Tab', 'Space');
  await panel.shows('Saved "cards"');
  expect(await ids((await rules()).locator(page, 'cards'))).toEqual(['One', 'Two', 'Three']);
});

test('the panel moves by drag and by key, folds, and stays so on the next page', async ({ browser }) => {
  const { page, panel, session } = await record(browser, { '/': LIST });
  const before = await panel.box();
  const [x, y] = middleOf(await panel.box('Move the panel'));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 800, y + 200, { steps: 2 });
  await page.mouse.up();
  await page.keyboard.press('F4');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('ArrowDown');
  await panel.press('Fold the panel');
  await expect.poll(() => session.view.folded).toBe(true);
  await page.reload();
  expect(await panel.box()).toMatchObject({ x: before.x - 800, y: before.y + 240, height: 44 });
  expect(session.hasUnsavedPicks).toBe(false);
});

test('picks by touch on a phone', async ({ browser }) => {
  const context = { hasTouch: true, isMobile: true, viewport: { width: 400, height: 900 } };
  const html = `<meta name="viewport" content="width=device-width">${LISTENER}<p style="height: 600px"></p>${LIST}`;
  const { page, panel } = await record(browser, { '/': html }, { context });
  await page.touchscreen.tap(...middleOf(await page.locator('#a').boundingBox()));
  await panel.shows('|3 matches|');
  await page.touchscreen.tap(...middleOf(await panel.box('Undo')));
  await panel.shows('Nothing picked yet');
  expect(await page.evaluate('heard')).toEqual([]);
});

test("a page's own events and calls neither pick nor save", async ({ browser }) => {
  const { page, panel, dir } = await record(browser, { '/': LIST }, { name: 'fruit' });
  await click(page.locator('#a'));
  await panel.shows('|3 matches|');
  const answer = await page.evaluate(
    ([clientX, clientY]) => {
      for (const type of ['pointerdown', 'pointerup', 'click'])
        for (const target of [document.querySelector('#b'), document.body])
          target.dispatchEvent(new PointerEvent(type, { bubbles: true, detail: 1, clientX, clientY }));
      const binding = Object.keys(window).find((name) => name.startsWith('__likewise'));
      return window[binding]('', '{"type":"save","replace":true}').catch((error) => error.message);
    },
    middleOf(await panel.box('Save')),
  );
  expect(answer).toBe('Only the recorder may call this.');
  expect(await panel.text()).toContain('|3 matches|');
  expect(readdirSync(dir)).toEqual([]);
});

test('a message with an invalid rule is refused', () => {
  const learned = (rule) => JSON.stringify({ type: 'learned', lesson: { document: '1', choices: [], rule } });
  expect(parseMessage(learned({ kind: 'list', selectors: [[{ tag: 'li' }]] }))).toBeDefined();
  for (const json of [learned({ kind: 'list', selectors: [] }), learned(null), '{', 7])
    expect(parseMessage(json)).toBeUndefined();
});

test.runIf(process.platform === 'linux')('the command says when there is no display', async () => {
  const env = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  const { code, stderr } = await createProject().run('likewise', ['record', 'about:blank'], env);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: The recorder opens a window, and there is no display/),
  ]);
});
