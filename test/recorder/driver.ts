// Drives the recorder as a person does: by real mouse and key events, and by what the panel shows.
// The panel is in a closed shadow root, so it is read through the browser's accessibility tree.
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { attachRecorder, RecordingSession } from '../../src/playwright/recorder/index.js';
import { RuleStore } from '../../src/project/store.js';

/** Serves `pages` by path, and opens `/` with the recorder. */
export async function record(
  browser,
  pages: Record<string, string>,
  { headers = {}, context: options = {}, ...start } = {} as never,
) {
  const url = start.url ?? (await serve(pages, headers));
  const dir = start.dir ?? mkdtempSync(join(tmpdir(), 'likewise-'));
  const context = await browser.newContext(options);
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().stack));
  onTestFinished(async () => {
    await context.close();
    rmSync(dir, { recursive: true, force: true });
    expect(errors).toEqual([]);
  });
  const session = new RecordingSession({ store: new RuleStore(dir), ...start });
  const { closed } = await attachRecorder(context, session);
  const page = await context.newPage();
  await page.goto(url);
  return { page, url, dir, session, closed, panel: await panelOf(page), rules: () => openRules({ dir, heal: 'off' }) };
}

/** Returns the site's address. */
export async function serve(pages: Record<string, string>, headers = {}) {
  const server = createServer((request, response) => {
    const [path] = request.url.split('?');
    const [type, start] = path.endsWith('.js') ? ['javascript', ''] : ['html', '<!doctype html>'];
    response
      .writeHead(200, { 'content-type': `text/${type}; charset=utf-8`, ...headers })
      .end(start + (pages[path] ?? ''));
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export async function panelOf(page) {
  const cdp = await page.context().newCDPSession(page);
  const nodes = async () => {
    const all = (await cdp.send('Accessibility.getFullAXTree')).nodes;
    const byId = new Map(all.map((node) => [node.nodeId, node]));
    const under = (node) => (node ? [node, ...(node.childIds ?? []).flatMap((id) => under(byId.get(id)))] : []);
    return under(all.find((node) => node.name?.value === 'Likewise recorder')).filter((node) => !node.ignored);
  };
  const find = async (name) =>
    (await nodes()).find((node) => node.name?.value === name && !/Text/.test(node.role.value));
  const panel = {
    text: async () =>
      (await nodes()).flatMap((node) => (node.role.value === 'StaticText' ? node.name.value : [])).join('|') + '|',
    shows: (text) => expect.poll(panel.text).toContain(text),
    async box(name = 'Likewise recorder') {
      await expect.poll(() => find(name)).toBeTruthy();
      const { model } = await cdp.send('DOM.getBoxModel', { backendNodeId: (await find(name)).backendDOMNodeId });
      return { x: model.border[0], y: model.border[1], width: model.width, height: model.height };
    },
    press: async (name) => page.mouse.click(...middleOf(await panel.box(name))),
    isOn: (name, property = 'pressed') =>
      expect
        .poll(async () => String((await find(name))?.properties.find((own) => own.name === property)?.value.value))
        .toBe('true'),
    async choose(name) {
      await panel.press(name);
      await panel.isOn(name);
    },
    async fill(name, text) {
      await panel.press(name);
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(text);
    },
    async save(name) {
      await panel.fill('Rule name', name);
      await page.keyboard.press('Enter');
      await panel.shows(`Saved ${JSON.stringify(name)}`);
    },
  };
  await panel.shows('Likewise');
  return panel;
}

/** Unlike `locator.click`, this clicks whatever state the element is in. */
export async function click(locator, key?: string) {
  const { mouse, keyboard } = locator.page();
  if (key) await keyboard.down(key);
  await mouse.click(...middleOf(await locator.boundingBox()));
  if (key) await keyboard.up(key);
}

/** How the screen is tinted at the right end of an element on a white page. */
export async function tintOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  const page = locator.page();
  const shot = await page.screenshot({ clip: { x: x + width - 6, y: y + height / 2, width: 1, height: 1 } });
  const [red, green, blue] = await page.evaluate(
    async (bytes) => {
      const pen = new OffscreenCanvas(1, 1).getContext('2d');
      pen.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...pen.getImageData(0, 0, 1, 1).data];
    },
    [...shot],
  );
  const strongest = Math.max(red, green, blue);
  return red === green && red === blue ? 'none' : strongest === blue ? 'blue' : strongest === green ? 'green' : 'red';
}

export function middleOf({ x, y, width, height }): [number, number] {
  return [x + width / 2, y + height / 2];
}
