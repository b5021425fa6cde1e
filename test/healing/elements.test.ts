import { describe, expect } from 'vitest';
import { openRules } from '../../src/entries/index.js';
import { test } from '../support/shared-page.js';
import { drift, marks, show } from './support.js';

const form = (inner) => `<h1>Profile</h1><form><label>Name <input name=name></label><p>${inner}</p></form>`;
const table = (names, button = '<button class=edit $>Edit</button>', marked = 'Bob') =>
  `<h1>Users</h1><table>${names
    .map(
      (name, i) =>
        `<tr><td>${name}</td><td>Member</td><td>${button.replace(/(?<=edit-?)#/, i).replace('$', name === marked ? 'data-is=x' : '')}`,
    )
    .join('')}</table>`;
const results = (titles) =>
  `<h1>News</h1><ul class=results>${titles
    .map((title, i) => `<li><a href="/${title.split(' ')[0]}" ${i ? '' : 'data-is=x'}>${title}</a>`)
    .join('')}</ul>`;
const card = (title, tool) =>
  `<div class=card><div class=card-header><h3>${title}</h3>${tool}</div><p>About ${title}</div>`;
const menu = (link) => `<nav><a href=#>Jobs</a> ${link} <a href=#>Rooms wanted</a> <a href=#>Services</a></nav>`;
const teaser = (heading) => `<h1>Why us</h1><div class=teaser>${heading}<p>Delivery is free</p></div><p>Call us`;
const toolbars = (mark) => {
  const tool = (icon, own = '') => `<button class=tool ${own}><i class="fa fa-${icon}"></i></button>`;
  const bar = (trash) =>
    `<div class=tools>${trash}${['reply', 'share', 'print'].map((icon) => tool(icon)).join('')}</div>`;
  return `<h1>Inbox</h1>${bar(mark ? tool('trash', mark) : '')}<p>Hello<p>Lunch?<p>Minutes</p>${bar(tool('trash'))}<p>Page 1`;
};

describe('the target is found', () => {
  test.for([
    [
      'H2: the first of two similar inputs, after its id changed',
      '<form><input id=field_a class=in data-is=x><input id=field_b class=in></form>',
      '<form><input id=other class=in data-is=x><input id=field_b class=in></form>',
    ],
    [
      'H2: an input whose neighbour took its id',
      '<form><label for=f1>City</label><input id=f1 data-is=x><label for=f2>Street</label><input id=f2></form>',
      '<form><label for=f1>Street</label><input id=f1><label for=f2>City</label><input id=f2 data-is=x></form>',
    ],
    [
      'H5: a button, after another was put before it',
      form('<button data-is=x>Save</button><button>Cancel</button>'),
      form('<button>Preview</button><button data-is=x>Save</button><button>Cancel</button>'),
    ],
    [
      'H5: an icon button, after another was put before it',
      form('<button data-is=x><i class="fa fa-trash"></i></button><button><i class="fa fa-print"></i></button>'),
      form(
        '<button><i class="bi bi-star"></i></button><button data-is=x><i class="bi bi-trash"></i></button><button><i class="bi bi-printer"></i></button>',
      ),
    ],
    [
      'a reworded button that became a link',
      '<nav><a href=/help>Help</a><button id=signin data-is=x>Sign in</button><button>Sign up</button></nav>',
      '<header><a href=/help>Help</a><a href=/join>Register</a><a href=/session data-is=x>Log in</a></header>',
    ],
    [
      'a field whose name is spelled another way',
      '<form><input name=user_email data-is=x><input name=user_phone></form>',
      '<form><div><input name=userPhone></div><div><input name=userEmail data-is=x></div></form>',
    ],
    [
      'a button whose text became an icon',
      form('<button class=a data-is=x>Delete</button><button class=b>Print</button>'),
      form(
        '<button><i class=icon-print></i></button><button aria-label=Remove data-is=x><i class=icon-trash></i></button>',
      ),
    ],
    [
      'a reworded link that left a gap where it stood',
      menu('<a href=# data-is=x>Sign in</a>'),
      `<button data-is=x>Log in</button>${menu('')}`,
    ],
    [
      'the button of a row that moved',
      table(['Ann', 'Bob', 'Cy']),
      table(['Bob', 'Cy', 'Ann'], '<a href=# $>Modify</a>'),
    ],
    [
      'the named button of a row whose text was edited',
      table(['Ann', 'Bob', 'Cy'], '<button data-testid=edit-# $>Edit</button>'),
      table(['Ann', 'Robert', 'Cy'], '<button data-testid=edit-# $>Edit</button>', 'Robert'),
    ],
    [
      'a status line with a new text',
      form('<span id=status data-is=x>Ready</span>'),
      form('<span id=status data-is=x>Could not delete the file</span>'),
    ],
    [
      'a shortened button whose id still means the same',
      form('<button id=save-draft data-is=x>Save changes</button>'),
      form('<br><br><br><br><br><button id=draft-save data-is=x>Save</button>'),
    ],
    [
      'a total that has only a caption',
      '<table><tr><th>Tax<td>$1.00<tr><th>Total<td data-is=x>$11.00</table>',
      '<dl><dt>Tax<dd>$11.00<dt>Shipping<dd>$2.00<dt>Total<dd data-is=x>$123.00</dl>',
    ],
    [
      'a toggle in its other state',
      form('<button id=toggle data-is=x>Follow</button>'),
      form('<button id=toggle data-is=x>Unfollow</button>'),
    ],
    [
      'the visible one of two',
      form('<button data-is=x>Save</button>'),
      form('<button hidden>Save</button><button data-is=x>Save</button>'),
    ],
    [
      'the one in an open modal',
      form('<button data-is=x>Save</button>'),
      `${form('<button>Save</button>')}<div role=dialog aria-modal=true><button data-is=x>Save</button></div>`,
    ],
    [
      'L2: the first result, whatever it says',
      results(['Rain in Spain', 'Markets fall', 'Cup final']),
      results(['Comet sighted', 'Bridge opens']),
      results(['Delete your cookies', 'Comet sighted', 'Rain in Spain']),
    ],
  ])('%s', async ([, ...pages], { page, rules }) => {
    expect(await drift({ page, rules }, ...pages)).toEqual(['x']);
  });

  test('L3: in an open shadow root', async ({ page, rules }) => {
    const moved = form('<x-bar><template shadowrootmode=open><button data-is=x>Save</button></template></x-bar>');
    expect(await drift({ page, rules }, form('<button id=save data-is=x>Save</button>'), moved)).toEqual(['x']);
  });
});

describe('nothing is found', () => {
  test.for([
    [
      'H1: Reset was deleted, and Submit stays',
      form('<button class=btn type=reset data-is=x>Reset</button><button class=btn>Submit</button>'),
      form('<button class=btn>Submit</button>'),
    ],
    [
      'H2: the first of two similar inputs was deleted',
      '<form><input id=field_a class=in data-is=x><input id=field_b class=in></form>',
      '<form><input id=field_b class=in></form>',
    ],
    [
      'an id now belongs to another action',
      form('<button id=primary class=btn data-is=x>Publish</button>'),
      form('<button id=primary class=btn>Delete</button>'),
    ],
    [
      'an unknown action took the place',
      form('<button class=btn data-is=x>Water plants</button>'),
      form('<button class=btn>Feed cat</button>'),
    ],
    [
      'the same action on another thing took the place',
      form('<button class=btn data-is=x>Delete draft</button>'),
      form('<button class=btn>Delete account</button>'),
    ],
    [
      'another field took the place',
      '<form><h2>Contact</h2><label>Phone <input class=in data-is=x></label><button>Send</button></form>',
      '<form><h2>Contact</h2><label>Company <input class=in></label><button>Send</button></form>',
    ],
    [
      'two wordings of one action admit no other',
      '<ul><li><a href=# data-is=x>Sign in</a><li><a href=#>Help</a></ul>',
      '<ul><li><a href=# data-is=x>Log in</a><li><a href=#>Help</a></ul>',
      '<ul><li><a href=#>Delete</a><li><a href=#>Help</a></ul>',
    ],
    [
      'H1: what wraps a look-alike is that look-alike',
      '<form><input name=city><button id=sign-in data-is=x>Sign in</button><button id=login>Log in</button></form>',
      '<form><input name=city><button id=login>Log in</button></form>',
    ],
    [
      'the text inside a button now names another action',
      form('<button><span class=label data-is=x>Publish</span></button>'),
      form('<button><span class=label>Archive</span></button>'),
    ],
    [
      'Delete all is not Delete',
      form('<button class=btn data-is=x>Delete</button>'),
      form('<button class=btn>Delete all</button>'),
    ],
    [
      'another icon took the place',
      form('<button class=tool data-is=x><i class=icon-flag></i></button>'),
      form('<button class=tool><i class=icon-camera></i></button>'),
    ],
    [
      'another figure took the place',
      '<dl><dt>Tax<dd>$1.00<dt>Shipping<dd data-is=x>$5.00</dl>',
      '<dl><dt>Tax<dd>$1.00<dt>Discount<dd>$5.00</dl>',
    ],
    [
      'another page number took the place',
      '<nav><a href=#>Page 1</a> <a href=# data-is=x>Page 2</a></nav>',
      '<nav><a href=#>Page 1</a> <a href=#>Page 7</a></nav>',
    ],
    [
      'a counted id has passed to the next row',
      table(['Ann', 'Bob', 'Cy'], '<button id=edit# $>Edit</button>'),
      table(['Ann', 'Cy'], '<button id=edit# $>Edit</button>'),
    ],
    [
      'an unrelated text button took the place of an icon',
      form('<button class=tool data-is=x><i class=icon-star></i></button>'),
      form('<button class=tool>Send</button>'),
    ],
    [
      'the arrow that points the other way took the place',
      form('<button data-is=x><i class=icon-chevron-left></i></button>'),
      form('<button><i class=icon-chevron-right></i></button>'),
    ],
    ['the text under a heading closed the gap', teaser('<h3 data-is=x>Fast delivery</h3>'), teaser('')],
    [
      'only the box of a heading is left',
      '<p>Join now<div id=plans><div style=height:40px><h2 style=margin:0;height:40px data-is=x>Pick a plan</h2></div></div>',
      '<p>Join now<div id=plans><div style=height:40px></div></div>',
    ],
    ['only the same tool of the other toolbar is left', toolbars('data-is=x'), toolbars()],
    ['Sign out is not Sign in', form('<a href=# data-is=x>Sign in</a>'), form('<a href=#>Sign out</a>')],
    ['the row was deleted', table(['Ann', 'Bob', 'Cy']), table(['Ann', 'Cy'])],
    ['the row was replaced', table(['Ann', 'Bob', 'Cy']), table(['Ann', 'Di', 'Cy'])],
    ['only a new row is left', table(['Ann', 'Bob', 'Cy']), table(['Di'])],
    [
      'a row with another number took the place',
      table(['Order 16', 'Order 17'], undefined, 'Order 17'),
      table(['Order 16', 'Order 18']),
    ],
    [
      'the card is gone, and others have the same button',
      card('Sales', '<button data-is=x>Close</button>') + card('Visits', '<button>Close</button>'),
      card('Stock', '<button>Close</button>') + card('Visits', '<button>Close</button>'),
    ],
  ])('%s', async ([, ...pages], { page, rules }) => {
    expect(await drift({ page, rules }, ...pages)).toEqual([]);
  });
});

describe('with healing off', () => {
  test('L1: a generated attribute changes', async ({ page }) => {
    const rules = await openRules({ heal: 'off' });
    const saving = (n) => form(`<button data-test-id=k_${n} data-is=x>Save</button>`);
    expect(await drift({ page, rules }, saving(1687348291234), saving(1687348299876))).toEqual(['x']);
  });

  test('H5: what a position alone finds must look the same', async ({ page }) => {
    const rules = await openRules({ heal: 'off' });
    const before = form('<button data-is=x>Save</button><button>Cancel</button>');
    expect(await drift({ page, rules }, before, form('<button>Later</button><button>Cancel</button>'))).toEqual([]);
  });

  test('a status line that has only a class changes its text', async ({ page }) => {
    const rules = await openRules({ heal: 'off' });
    const status = (text) => form(`<span class=notice data-is=x>${text}</span>`);
    expect(await drift({ page, rules }, status('Ready'), status('Three files were sent'))).toEqual(['x']);
  });

  test('two equal hits are a tie', async ({ page }) => {
    const rules = await openRules({ heal: 'off' });
    const twice = '<p><button data-is=a>Save</button><button data-is=b>Save</button>';
    expect(await drift({ page, rules }, '<div><button data-is=x>Save</button></div>', twice)).toEqual(['a', 'b']);
  });
});

test('a rule with a hole heals within the named row, and never into another', async ({ page, rules }) => {
  await show(page, table(['Ann', 'Bob', 'Cy']));
  const examples = [{ locator: page.getByRole('button').first(), values: { user: 'Ann' } }];
  await rules.learn('Edit {user}', { kind: 'element', examples });
  const edit = (user) => marks(rules.locator(page, `Edit ${user}`));
  const row = (name, link = `<a href=# data-is=${name}>Modify</a>`) => `<li><b>${name}</b> <i>Member</i> ${link}</li>`;

  await show(page, `<ul>${row('Bob')}${row('Cy')}${row('Di', '')}</ul>`);
  expect([await edit('Cy'), await edit('Di'), await edit('Ann')]).toEqual([['Cy'], [], []]);
  await show(page, `<div><h2>Di</h2><ul>${row('Bob')}</ul></div>`);
  expect(await edit('Di')).toEqual([]);
});
