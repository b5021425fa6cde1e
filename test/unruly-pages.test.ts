// Learning runs beside the page's own scripts. Whatever those do, a rule is right or the error is clear.
import { expect } from 'vitest';
import { LikewiseError } from '../src/entries/index.js';
import { test } from './support/browser.js';

const item = (id, name, price) => `<li id="${id}" class="book"><h3>${name}</h3><b>${price}</b></li>`;
const SHOP = `<button id="buy">Buy</button><button id="help">Help</button>
  <div><div>City</div><input id="city"></div><div><div>Street</div><input id="street"></div>
  <ul>${item('a', 'Ant', '£1') + item('b', 'Bee', '£2') + item('c', 'Cat', '£3')}</ul><p>ISBN: 978</p><aside></aside>`;

const lessons = (page) => ({
  Buy: { kind: 'element', examples: [page.locator('#buy')] },
  items: { kind: 'list', examples: [page.locator('#a'), page.locator('#b')] },
  form: { kind: 'field', examples: [{ caption: 'City', locator: page.locator('#city') }] },
  books: { kind: 'record', examples: [{ title: page.locator('#a h3'), price: page.locator('#a b') }] },
  isbn: { kind: 'value', scope: page, examples: ['978'] },
});

// Actions and assertions run apart from the page's scripts, and `evaluateAll` does not.
const ids = (locator) => locator.evaluateAll((all) => all.map(({ id }) => id));

async function expectRight(page, rules) {
  expect(await ids(rules.locator(page, 'Buy'))).toEqual(['buy']);
  expect(await ids(rules.locator(page, 'items'))).toEqual(['a', 'b', 'c']);
  expect(await ids(rules.field(page, 'Street'))).toEqual(['street']);
  expect(await rules.extract(page, 'books')).toMatchObject([{ title: 'Ant' }, { title: 'Bee' }, { price: '£3' }]);
  expect(await rules.extract(page, 'isbn')).toBe('978');
}

// Libraries such as Prototype and Zone replace built-ins in these ways.
const SCRIPTS = {
  'Array.prototype.toJSON': `Array.prototype.toJSON = function () { return '[' + this.join(', ') + ']'; };`,
  'an Array.from that takes only array-likes': `Array.from = (list) => Array.prototype.slice.call(list);`,
  'array methods of its own': `Array.prototype.entries = function () { return [].slice.call(this); };`,
  'a Promise of its own': `{ const Native = Promise; window.Promise = function (run) { return new Native(run); };
    Promise.resolve = (value) => Native.resolve(value); }`,
  'constant mutation': `setInterval(() => { document.querySelector('aside').innerHTML = '<i>' + Math.random() + '</i>'; });`,
};

test.for(Object.keys(SCRIPTS))('rules are right on a page with %s', async (name, { page, rules }) => {
  await page.setContent(`${SHOP}<script>${SCRIPTS[name]}</script>`);
  for (const [rule, lesson] of Object.entries(lessons(page))) await rules.learn(rule, lesson);
  await expectRight(page, rules);
});

test.for(['Buy', 'items', 'form', 'books'])(
  'a navigation while %s is learned is a clear error',
  async (name, { page, rules }) => {
    await page.setContent(SHOP);
    const lesson = lessons(page)[name];
    // Once, between taking hold of the examples and reading them.
    const frame = page.mainFrame();
    frame.evaluateHandle = async (...args) => {
      delete frame.evaluateHandle;
      await page.goto('data:text/html,<button id="buy">Delete</button>');
      return frame.evaluateHandle(...args);
    };
    const error = await rules.learn(name, lesson).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LikewiseError);
    expect(error.message).toContain('navigated');
    expect(() => rules.locator(page, name)).toThrow('There is no rule');
  },
);

test('a faulty Object.keys is named', async ({ page, rules }) => {
  await page.setContent(`${SHOP}<script>Object.prototype.extend = function () {};
    Object.keys = (object) => { const keys = []; for (const key in object) keys.push(key); return keys; };</script>`);
  await expect(rules.learn('Buy', lessons(page).Buy)).rejects.toThrow('replaced Object.keys');
});
