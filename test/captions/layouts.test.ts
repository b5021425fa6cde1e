import { expect } from 'vitest';
import { test } from '../support/shared-page.js';
import { answers } from './support.js';

const AB = { Name: 'a', City: 'b' };
const many = (make) => [...'abcdefghijkl'].map(make).join('');

// Each case is a page, and what each caption must find there with no rule: ids, or '' for nothing.
const cases = {
  'C1: a label with no for': ['<label>Email</label><input id=a>', { Email: 'a' }],
  'C2: two labels for one id': [
    '<label for=i>Name</label><input id=i name=a><label for=i>City</label><input id=i name=b>',
    { Name: 'i', City: 'i' },
  ],
  'C3: a whole caption beats a part of one': [
    'Password:* <input id=a type=password><br><label for=b>Confirm Password</label><input id=b type=password>',
    { Password: 'a', 'Confirm Password': 'b', Confirm: '' },
  ],
  'C4: rows of radio, then text': [
    '<input type=radio id=a> Red<br><input type=radio id=b> Green<br><input type=radio id=c> Blue',
    { Red: 'a', Green: 'b', Blue: 'c' },
  ],
  'C5: a group and its input share aria-labelledby': [
    '<span id=l>Amount</span><div role=group aria-labelledby=l><input id=a aria-labelledby=l></div>',
    { Amount: 'a' },
  ],
  'a read-only row before a control with a name of its own': [
    `<form><div class=row><label>Email</label><p>a@b.c</p></div><div class=row><input id=a placeholder=Coupon></div>
     <div><label>Plan</label><p>Gold</p></div><div><input id=b aria-label=Note></div></form>`,
    { Email: '', Coupon: 'a', Plan: '', Note: 'b' },
  ],
  'a caption and its hint in a box before the control': [
    `<form><div class=col><label>Email</label><p>Kept private</p></div><div class=col><input id=a placeholder="Your email"></div>
     <div><label>City</label><p>Where you live</p></div><div><input id=b placeholder="Type here"></div></form>`,
    { Email: 'a', City: 'b' },
  ],
  'proper labels and ARIA': [
    `<input id=b><label>Name <input id=a></label><input id=c aria-label=Zip><label for=b>City</label>
     <i id=x>Billing</i> <p id=y>phone</p><input id=d aria-labelledby="x y"><input id=e title=Fax>`,
    { ...AB, Zip: 'c', 'Billing phone': 'd', Fax: 'e' },
  ],
  'a for that was copied from another row': [
    '<p><label for=a>Name</label><input id=a></p><p><label for=a>City</label><input id=b></p><label for=a>Zip</label><input id=c>',
    { ...AB, Zip: 'c' },
  ],
  'cell to the left': [
    `<table><tr><th colspan=4>Contact<tr><td>Name<td><input id=a><td>City<td><input id=b>
     <tr><td>Account<td>4711<tr><td>Zip<td><input id=c><td>five digits</table>`,
    { ...AB, Zip: 'c', Account: '', Contact: '' },
  ],
  'cell above': [
    '<table><tr><td>Name<td>City<tr><td><input id=a><td><input id=b><tr><td>Zip<td>Fax<tr><td><input id=c><td><input id=d></table>',
    { ...AB, Zip: 'c', Fax: 'd' },
  ],
  'cell above, beside a value': [
    '<table><tr><td>Name<td>City<tr><td><input id=a><td>Oslo</table>',
    { Name: 'a', City: '' },
  ],
  'cell below': ['<table><tr><td><input id=a><td><input id=b><tr><td>Name<td>City</table>', AB],
  'column headings over several rows': [
    `<table><thead><tr><th>Item<th>Count<th>Price<tbody>
     <tr><td>Tea<td><input id=a><td><input id=b><tr><td>Jam<td><input id=c><td><input id=d></table>`,
    { Count: 'a c', Price: 'b d', Item: '' },
  ],
  'a row of blocks over a row of controls': [
    '<div><div>Name</div><div>City</div></div><div><div><input id=a></div><div><input id=b></div></div>',
    AB,
  ],
  'labels first, then their controls': ['<p><label>Name</label> <label>City</label><input id=a> <input id=b></p>', AB],
  'dt and dd': ['<dl><dt>Name<dd><input id=a><dd>As on your passport.<dt>City<dd><input id=b></dl>', AB],
  'header, then wrapper': [
    '<h4>Name</h4><div><div><input id=a></div></div><h4>City</h4><div><select id=b></select></div>',
    AB,
  ],
  'bare text': [
    '<h1>Sign up</h1>Name <input id=a> City <textarea id=b>Zip</textarea>',
    { ...AB, 'Sign up': '', Zip: '' },
  ],
  'units and hints between fields': [
    `<b>Height</b> <input id=a> cm<br><b>Weight</b> <input id=b> kg
     <div><div>Name</div><div class=hint>As on your passport</div><input id=c><p class=error>Too short</p></div>`,
    { Height: 'a', Weight: 'b', Name: 'c', kg: '' },
  ],
  'floating labels': [
    '<div><input id=a placeholder=" "><label>Name</label></div><div><input id=b><span>City</span></div>',
    AB,
  ],
  'labels after their controls, with no wrappers': [
    many((id) => `<input id=${id}><label>Box ${id}</label>`),
    { 'Box a': 'a', 'Box l': 'l' },
  ],
  'labels before their checkboxes, with no wrappers': [
    many((id) => `<label>Box ${id}</label><input type=checkbox id=${id}>`),
    { 'Box a': 'a', 'Box b': 'b', 'Box l': 'l' },
  ],
  placeholders: [
    '<h2>Join</h2><input id=a placeholder=Name><input id=b placeholder="City *"><select id=c><option value="">-- Country --</select>',
    { ...AB, Country: 'c', Join: '' },
  ],
  'a caption beats a placeholder': ['<input id=x placeholder=Name><p><label>Name <input id=a></label>', { Name: 'a' }],
  'a caption without a control takes no neighbour': [
    '<form><div>User</div><div>ada</div><div>Name</div><input id=a><p><label>Plan:</label> Gold<br><label>City:</label><input id=b></form>',
    { ...AB, User: '', Plan: '' },
  ],
  'hints inside a caption': [
    `<label>Name <small>as on your passport</small><input id=a></label><label>City (where you live now): <input id=b></label>
     <label>Phone <b>number</b><input id=c></label><label>Fax (home)<input id=d></label><label>Fax (work)<input id=e></label>
     <label>📮 Zip<input id=f></label><label>#<input id=g></label>`,
    { ...AB, Phone: '', 'Phone number': 'c', Fax: 'd e', 'Fax (work)': 'e', Zip: 'f', '#': 'g' },
  ],
  'a caption that stands twice': ['<p>Name <input id=a></p><p><label>Name <input id=b></label></p>', { Name: 'a b' }],
  'right-to-left and CJK text': [
    '<div dir=rtl>\u200fالاسم: <input id=a></div><div>お名前（必須）：<input id=b></div><div>이 름 <input id=c></div>',
    { الاسم: 'a', お名前: 'b', 이름: 'c' },
  ],
  'visible beats hidden': [
    `<div hidden><label>Name <input id=x></label><label>Zip <input id=c></label></div><input id=a placeholder=Name>
     <div>City</div><input id=y style="display:none"><input id=b>`,
    { ...AB, Zip: 'c' },
  ],
  'a modal beats the page behind it': [
    '<div role=dialog aria-modal=true>Name <input id=a></div><label>Name <input id=x></label><label>City <input id=b></label>',
    AB,
  ],
  'ARIA widgets and editors': [
    `<div>Name</div><div id=a contenteditable><p>City</p></div><div>Size</div><div id=b role=combobox>Large</div>
     <div id=c role=checkbox>Gift</div><p><button id=d role=switch></button> Alerts</p><p>Volume <span id=e role=slider></span></p>`,
    { Name: 'a', City: '', Size: 'b', Large: '', Gift: 'c', Alerts: 'd', Volume: 'e' },
  ],
  'a widget counts once': [
    `<div><label for=x>Name</label><div><div id=a role=combobox>Ada</div><input id=x aria-hidden=true tabindex=-1></div></div>
     <div>City</div><div role=combobox><div class=select__placeholder>Choose</div><input id=b></div>
     <label><input id=c type=checkbox style="display:none"><span></span>Gift</label>`,
    { ...AB, Gift: 'c' },
  ],
  'groups by legend, row heading and plain text': [
    `<fieldset id=a><legend>Size</legend><label><input type=radio name=s id=s>S</label><label><input type=radio name=s>M</label></fieldset>
     <table><tr><th>Title:<td id=b><input type=radio name=t id=t>Mr <input type=radio name=t id=u>Ms</table>
     <div>Extras</div><div id=c><label><input type=checkbox>Ham</label><label><input type=checkbox>Egg</label></div>
     <p>News: <label><input type=checkbox id=d>Yes, please</label></p>
     <fieldset><legend>Address</legend>Street <input> Town <input></fieldset>`,
    { Size: 'a', S: 's', Title: 'b', Mr: 't', Ms: 'u', Extras: 'c', News: 'd', Address: '' },
  ],
  'a date in segments is one field': [
    `<div><label id=l for=x>Date</label><div id=a role=group aria-labelledby=l><span role=spinbutton aria-label=Day id=b>DD</span>
     <span role=spinbutton aria-label=Month>MM</span><input id=x aria-hidden=true tabindex=-1></div></div>`,
    { Date: 'a', Day: 'b' },
  ],
  'groups with no box of their own': [
    `Pets: <input type=radio name=p id=a>Yes <input type=radio name=p id=b>No<br>
     Car: <input type=radio name=c id=c>Yes <input type=radio name=c id=d>No`,
    { Pets: 'a b', Car: 'c d', Yes: 'a c' },
  ],
  'a matrix of radio buttons': [
    `<table><tr><td><th>Good<th>Bad<tr id=r><th>Food<td><input type=radio name=f id=a><td><input type=radio name=f id=b>
     <tr id=s><th>Room<td><input type=radio name=r id=c><td><input type=radio name=r id=d></table>`,
    { Food: 'r', Room: 's', Good: 'a c', Bad: 'b d' },
  ],
};

test.for(Object.keys(cases))('%s', async (name, { page, rules }) => {
  const [html, wanted] = cases[name];
  await page.setContent(html);
  expect(await answers(rules, page, Object.keys(wanted))).toEqual(wanted);
  if (name.startsWith('C2')) {
    expect(await rules.field(page, 'Name').getAttribute('name')).toBe('a');
    expect(await rules.field(page, 'City').getAttribute('name')).toBe('b');
  }
});

test('a slotted caption names the control in a shadow root', async ({ page, rules }) => {
  await page.setContent(
    '<x-box><b slot=label>Name</b></x-box><x-box><b slot=label>City</b></x-box><p>Zip <x-box></x-box>',
  );
  await page.locator('x-box').evaluateAll((hosts) =>
    hosts.forEach((host, i) => {
      host.attachShadow({ mode: 'open' }).innerHTML =
        `<label for=i><slot name=label></slot></label><input id=i name=n${i}>`;
    }),
  );
  for (const [i, caption] of ['Name', 'City', 'Zip'].entries())
    expect(await rules.field(page, caption).getAttribute('name')).toBe(`n${i}`);
});

test('a native modal dialog beats the page behind it only while it is open', async ({ page, rules }) => {
  await page.setContent('<label>Name <input id=a></label><dialog><label>Name <input id=b></label></dialog>');
  expect(await answers(rules, page, ['Name'])).toEqual({ Name: 'a' });
  await page.locator('dialog').evaluate((dialog) => dialog.showModal());
  expect(await answers(rules, page, ['Name'])).toEqual({ Name: 'b' });
});

test('a row as a scope keeps its column headings', async ({ page, rules }) => {
  await page.setContent('<table><tr><th>Item<th>Count<tr><td>Tea<td><input id=a><tr><td>Jam<td><input id=b></table>');
  expect(await answers(rules, rules.row(page, 'Jam'), ['Count', 'Jam'])).toEqual({ Count: 'b', Jam: 'b' });
  expect(await answers(rules, page.locator('#a'), ['Count'])).toEqual({ Count: 'a' });
});

test('a long list is skimmed only where it cannot hold the answer', async ({ page, rules }) => {
  const rows = Array.from(
    { length: 150 },
    (_, i) => `<tr><td>Row ${i}<td><input id=r${i} ${i === 90 ? 'title=Odd' : ''}>`,
  );
  await page.setContent(
    `<label for=r70>Far</label><p>Name <input id=a></p><table><thead><tr><th>Item<th>Count<tbody>${rows.join('')}</table>`,
  );
  const wanted = { Name: 'a', Far: 'r70', 'Row 80': 'r80', Odd: 'r90' };
  expect(await answers(rules, page, Object.keys(wanted))).toEqual(wanted);
  expect(await rules.field(page, 'Count').count()).toBe(150);
});
