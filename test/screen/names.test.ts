import { expect } from 'vitest';
import { PageObject } from '../../src/entries/index.js';
import { ids } from '../support/browser.js';
import { test } from '../support/shared-page.js';
import { fails, frame, screenCases, uses } from '../support/screen.js';

const ICON = '<svg width=16 height=16><path d="M0 0h16v16z"/></svg>';
const clicks = (name, html, step = 'I click "Book"') => [name, html, uses(step)];
const TIE = /is ambiguous/;

screenCases([
  [
    'a link that is about to be shown beats one for screen readers',
    `<a href=/a class=sr>Book</a><button onmouseover="setTimeout(() => (item.hidden = false), 150)">Menu</button>
     <a href=/b id=item hidden data-meant>Book</a>`,
    uses('I hover over "Menu"\nI click "Book"'),
  ],
  clicks('shown words beat a tooltip', '<a href=/a title=Book>Go</a><a href=/b data-meant>Book</a>'),
  clicks(
    'shown words beat an unseen label',
    `<button><span class=sr>Book</span>${ICON}</button><button data-meant>Book</button>`,
  ),
  clicks(
    'what is on the page beats what is off it',
    '<a href=/a style="position:absolute;top:-99em">Book</a><a href=/b data-meant>Book</a>',
  ),
  clicks(
    'an open menu beats what it covers',
    '<button>Book</button><div style="position:absolute;top:0;background:#fff;padding:40px"><button data-meant>Book</button></div>',
  ),
  clicks(
    'a dialog with no role beats the page',
    '<p style="height:2000px"></p><button>Book</button><div style="position:fixed;inset:0;background:#0005"></div><div style="position:fixed;top:40%"><button data-meant>Book</button></div>',
  ),
  clicks('enabled beats disabled', '<button disabled>Book</button><button data-meant>Book</button>'),
  clicks('exact case beats other case', '<a href=/a>book</a> <a href=/b data-meant>Book</a>'),
  clicks('two links to one address are one', '<a href=/a data-meant>Book</a> <a href=/a>Book</a>'),
  clicks('a count may be left off', '<p>Book</p><a href=/a data-meant>Book <span>12</span></a>'),
  clicks('a badge may be left off', '<a href=/a data-meant>Book <i class=badge>new</i></a>'),
  clicks('the whole name beats a shortened one', '<a href=/a>Book (2)</a> <a href=/b data-meant>Book</a>'),
  clicks(
    'a label under its see-through control',
    '<div style="position:relative;width:6em"><span>Book</span><input type=checkbox data-meant style="position:absolute;inset:0;width:100%;margin:0;opacity:0"></div>',
  ),
  clicks(
    'a label that takes no pointer',
    '<svg><g data-meant><rect width=99 height=40 /><text x=9 y=25 pointer-events=none>Book</text></g></svg>',
  ),
  clicks(
    'bare text beside a link',
    '<div data-meant style="width:9em">Book <a href=/a style="display:inline-block;width:6em" onclick="used.push(1)">terms</a></div>',
  ),
  clicks('a button, not a link', '<a href=/a>Book</a><button data-meant>Book</button>', 'I click "Book" button'),
  clicks('a link, not a button', '<a href=/a data-meant>Book</a><button>Book</button>', 'I click "Book" link'),
  clicks(
    'a link that is drawn as a button',
    '<a href=/a>Book</a><a href=/b class=btn data-meant>Book</a>',
    'I click "Book" button',
  ),
  clicks('a tab', '<a href=/a>Book</a><ul class=tabs><li><a href=#b data-meant>Book</a></ul>', 'I click "Book" tab'),
  clicks('a menu item', '<button>Book</button><div role=menuitem data-meant>Book</div>', 'I click "Book" menu item'),
  clicks('a heading', '<button>Book</button><h2 data-meant>Book</h2>', 'I click "Book" heading'),
  clicks(
    'an icon by its class',
    '<button><i class="fa fa-user">&nbsp;</i></button><button data-meant><i class="fa fa-bars">&nbsp;</i></button>',
    'I click "menu" icon',
  ),
  clicks(
    'an icon by its symbol',
    '<button data-meant><svg width=9 height=9><use href="#icon-cog"/></svg></button>',
    'I click "settings" icon',
  ),
  clicks('an icon by its file', '<img src="/i/trash-16.png" width=16 height=16 data-meant>', 'I click "delete" icon'),
  clicks(
    'near',
    '<p><span>Oban</span> <button>Book</button><p><span>Mull</span> <button data-meant>Book</button>',
    'I click "Book" near "Mull"',
  ),
  clicks(
    'below',
    '<h2>Oban</h2><button>Book</button><h2>Mull</h2><button data-meant>Book</button><p><button>Book</button>',
    'I click "Book" below "Mull"',
  ),
  clicks(
    'right of',
    '<button>Book</button> <b>Mull</b> <button data-meant>Book</button> <b>Oban</b> <button>Book</button>',
    'I click "Book" right of "Mull"',
  ),
  clicks(
    'a list item is a row',
    '<ul><li>Oban <button>Book</button><li>Mull <button data-meant>Book</button></ul>',
    'I click "Book" in the "Mull" row',
  ),
  clicks(
    'a card under its link',
    ['Oban', 'Mull']
      .map(
        (port) =>
          `<div><div><a href=/${port}><b>${port}</b></a> new</div><div><button ${port === 'Mull' ? 'data-meant' : ''}>Book</button></div></div>`,
      )
      .join(''),
    'I click "Book" within "Mull"',
  ),
  clicks(
    'plain titles over runs',
    '<div><p>Oban</p><ul><li>Book</ul><p>Mull</p><ul><li data-meant>Book</ul></div>',
    'I click "Book" within "Mull"',
  ),
  clicks('a button in a frame', `<h1>Book</h1>${frame('<button data-meant>Book</button>')}`),
  [
    'two buttons are a tie',
    '<button>Book</button><button>Book</button>',
    fails('I click "Book"', TIE),
    'I should see 2 "Book" buttons',
  ],
  ['links that a script handles are a tie', '<a href=#>Book</a> <a href=#>Book</a>', fails('I click "Book"', TIE)],
  [
    'a number in the words is part of the name',
    '<button>Page 2</button>',
    fails('I click "Page"', /Nothing is called/),
  ],
  [
    'links to one address still count',
    '<a href=/a>Book</a> <a href=/a data-meant>Book</a>',
    'I should see 2 "Book"',
    uses('I click the 2nd "Book"'),
  ],
  [
    "another row's button is not near",
    '<table><tr><td>Oban<td><tr><td>Mull<td><button>Book</button></table>',
    fails('I click "Book" near "Oban"', /not near "Oban"/),
  ],
  [
    'the verb picks the control',
    `<p><label><input type=checkbox id=on> Remind me after</label> <input type=number id=days> days</p>
     <p><label for=fare>Fare</label> <input id=fare> <select id=unit><option>EUR<option>GBP</select></p>`,
    'I type "3" in "Remind me after" field\nI check "Remind me after"\nI type "9" in "Fare" field\nI select "GBP" in "Fare" field',
    '"Remind me after" field should have value "3"\n"Remind me after" should be checked\n"Fare" field should have value "9"',
    (page) =>
      expect(page.evaluate('[on.checked, days.value, fare.value, unit.value]')).resolves.toEqual([
        true,
        '3',
        '9',
        'GBP',
      ]),
  ],
  clicks(
    'the verb takes no control with a name of its own',
    '<label>Port <select data-meant><option><option>Oban</select></label> <input placeholder=Street>',
    'I type "Oban" in "Port" field',
  ),
  clicks(
    "a row's checkbox",
    '<table><tr><td><input type=checkbox><td>Oban<td><input type=checkbox><tr><td><input type=checkbox data-meant><td>Mull<td><input type=checkbox></table>',
    'I check "Mull"',
  ),
  clicks(
    "a row's checkbox, by the row",
    '<ul><li>Oban <input type=checkbox><li>Mull <input type=checkbox data-meant></ul>',
    'I check the 2nd row',
  ),
  clicks(
    'a prompt beside an unseen label',
    '<label class=sr for=s>Filter</label><select id=s data-meant><option>All ports<option>Oban</select>',
    'I select "Oban" in "All ports" field',
  ),
  clicks(
    'an option less its hint',
    '<fieldset><legend>Seat</legend><label><input type=radio name=s> Deck</label><label><input type=radio name=s data-meant> Cabin (two berths)</label></fieldset>',
    'I choose "Cabin" in "Seat" group',
  ),
  clicks(
    'a group under its column',
    '<table><tr><th>Port<th>Tide<sup>2</sup><tr><td>Oban<td><label><input type=radio name=t>Low</label><label><input type=radio name=t data-meant>High</label></table>',
    'I choose "High" in "Tide" group in the "Oban" row',
  ),
  clicks(
    'a group whose label is for a hidden input',
    '<label for=h>Tide</label><div><input id=h hidden><div role=radiogroup><label><input type=radio name=t>Low</label><label><input type=radio name=t data-meant>High</label></div></div>',
    'I choose "High" in "Tide" group',
  ),
  clicks(
    'a hint between caption and control',
    '<table><tr><td><a href=#a>Port</a><td><input><tr><td><a href=#b>Notice</a><td>Shown on the quay all day<br><textarea data-meant></textarea></table>',
    'I type "x" in "Notice" field',
  ),
  clicks(
    'headings over a row of figures',
    '<table><tr><td>Oban<td>Mull<tr><td>4<td>7<tr><td><input><td><input data-meant></table>',
    'I type "5" in "Mull" field',
  ),
  clicks(
    'a field below a heading',
    '<h2>Out</h2><label>Day <input></label><h2>Back</h2><label>Day <input data-meant></label>',
    'I type "x" in "Day" field below "Back"',
  ),
  clicks(
    'a currency sign after the caption',
    '<div><span>Fare</span><span>£</span><input data-meant><span>.00</span></div>',
    'I type "4" in "Fare" field',
  ),
  clicks('the editor', '<input><div contenteditable data-meant>a</div>', 'I type "x" in the editor'),
  clicks('the search box', '<input><div class=site-search><input data-meant></div>', 'I type "x" in the search box'),
]);

test('the API and page objects have the same words', async ({ page, rules }) => {
  await page.setContent(`<a href=/a id=link>Book</a> <button id=button>Book</button><dl><dt>Fare<dd id=fare>$4</dl>
    <p><label><input type=checkbox id=on> Remind me after</label> <input id=days></p><input type=search id=find><textarea id=note></textarea>`);
  class Booking extends PageObject {
    book = this.element('Book', { kind: 'button' });
    days = this.field('Remind me after', { use: 'type' });
  }
  const { book, days } = new Booking(page, rules);
  const found = [
    book,
    days,
    rules.element(page, 'Book', { leftOf: 'Book' }),
    rules.value(page, 'Fare'),
    rules.searchBox(page),
    rules.editor(page),
  ];
  expect((await Promise.all(found.map(ids))).join(' ')).toBe('button days link fare find note');
  await rules.field(page, 'Remind me after').fill('3');
  await rules.field(page, 'Remind me after').check();
  expect(await page.evaluate('[on.checked, days.value]')).toEqual([true, '3']);
  expect(() => rules.element(page, 'Book', { kind: 'buton' })).toThrow('It must be one of "button"');
});
