import { expect } from 'vitest';
import { test } from '../support/shared-page.js';
import { show } from './support.js';

const items = (name, texts) => texts.map((text) => `<li class="${name}"><b>${text}</b></li>`).join('');
const cards = (name, texts) =>
  texts.map((text) => `<div class="${name}"><h3 class=name>${text}</h3><span class=cost></span></div>`).join('');
const tiles = (name, texts) =>
  texts.map((text) => `<div class=${name}><img><h3 class=${name}-head>${text}</h3><button>Buy</button></div>`).join('');
const menu = '<nav><ul><li><a href=/>Home</a><li><a href=/a>About</a><li><a href=/c>Contact</a></ul></nav>';
const board = (open, done) =>
  `${menu}<section><h2>To do</h2><ul id=todo>${open}</ul></section><section><h2>Done</h2><ul id=done>${done}</ul></section>`;
const shop = (inner) => `${menu}<main><h1>Fruit</h1><div>${inner}</div></main>`;
const links = (name, texts) => texts.map((text) => `<p><a class=${name} href="/${text}">${text}</a></p>`).join('');
const paged = (inner, pager) => `${menu}<main><h1>Fruit</h1>${inner}${pager}</main>`;
const pagers = [
  '<div class=pager><a href=/1>Zurück</a> <a href=/3>Weiter</a></div>',
  '<div><a href=/1>« Previous</a> <a href=/2>2</a> <a href=/3>Next »</a></div>',
];
const fruit = ['Apple', 'Pear', 'Plum', 'Fig'];

test.for([
  ['H6: the class of the items is renamed', shop(cards('item', fruit)), shop(cards('product', fruit)), fruit],
  [
    'H6: the class is renamed and the items are others',
    shop(cards('item', fruit)),
    shop(cards('product', ['Kiwi', 'Lime', 'Date', 'Sloe', 'Lemon'])),
    ['Kiwi', 'Lime', 'Date', 'Sloe', 'Lemon'],
  ],
  [
    'H6: an advert among the items stays out',
    shop(`${cards('item', fruit.slice(0, 2))}<div class=advert>Sale</div>${cards('item', fruit.slice(2))}`),
    shop(`${cards('product', fruit.slice(0, 2))}<div class=advert>Sale</div>${cards('product', fruit.slice(2))}`),
    fruit,
  ],
  [
    'H6: an item with a further class stays in',
    shop(cards('item', fruit)),
    shop(cards('product', fruit.slice(0, 3)) + cards('product featured', ['Fig'])),
    fruit,
  ],
  [
    'H6: every class is renamed and the items are others',
    `<main><div class=goods>${tiles('item', fruit)}</div></main>`,
    `<main><div class=tiles>${tiles('tile', ['Kiwi', 'Lime'])}</div></main>`,
    ['KiwiBuy', 'LimeBuy'],
  ],
  [
    'H6: one recorded item stands among new ones',
    shop(cards('item', fruit)),
    shop(cards('product', ['Kiwi', 'Pear', 'Lime'])),
    ['Kiwi', 'Pear', 'Lime'],
  ],
  ['H6: one item is left', shop(cards('item', fruit)), shop(cards('product', ['Pear'])), ['Pear']],
  ...pagers.flatMap((pager, i) => {
    const before = paged(`<div class=shelf>${links('item', fruit)}</div>`, '');
    const others = ['Kiwi', 'Lime', 'Date'];
    return [
      [`pager ${i + 1} is no rival`, before, paged(`<div class=grid>${links('name', others)}</div>`, pager), others],
      [`an empty list does not become pager ${i + 1}`, before, paged('', pager), []],
    ];
  }),
  ['an empty list stays empty', shop(cards('item', fruit)), shop('<p>No fruit</p><p>Come back soon</p>'), []],
  [
    'an empty list does not become the suggestions below it',
    shop(cards('item', fruit)),
    `${shop('')}<aside><h2>Seen lately</h2>${cards('tile', fruit)}</aside>`,
    [],
  ],
  [
    'an emptied list does not follow its items',
    board(items('item', fruit), items('old', ['Kiwi', 'Lime'])),
    board('', items('old', [...fruit, 'Kiwi', 'Lime'])),
    [],
  ],
])('%s', async ([, before, after, wanted], { page, rules }) => {
  await show(page, before);
  const examples = [page.locator('.item').first(), page.locator('.item').last()];
  await rules.learn('items', { kind: 'list', examples });
  await show(page, after);
  expect(await rules.locator(page, 'items').allTextContents()).toEqual(wanted);
});
