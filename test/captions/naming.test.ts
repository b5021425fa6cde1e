import { expect, test } from 'vitest';
import { parseHtml } from '../../src/document/html.js';
import { explainFieldMiss, listFields } from '../../src/resolve/captions/index.js';
import { normalizeCaption } from '../../src/resolve/captions/normalize.js';
import { areaOf } from '../../src/view/area.js';

test.for([
  ['First name', ' FIRST\u00a0 NAME *: '],
  ['Phone', '* Phone (optional)'],
  ['Phone', 'Phone - Required'],
  ['Café', 'Cafe\u0301'],
  ['Straße', 'STRASSE'],
  ['Kullanıcı adı', 'KULLANICI ADI'],
  ["Sender's name", 'Sender’s name'],
  ['State/Province', 'State / Province'],
  ['שם', '\u202bשם:\u202c'],
  ['メール', 'ﾒｰﾙ【必須】：'],
  ['Email', 'Ｅｍａｉｌ＊'],
])('%s is %s', ([plain, dressed]) => expect(normalizeCaption(dressed)).toBe(normalizeCaption(plain)));

test.for([
  ['Address 1', 'Address 2'],
  ['Phone', 'Phone (work)'],
  ['Optional extras', 'Extras'],
  ['1:30', '130'],
  ['?', '*'],
])('%s is not %s', ([one, other]) => expect(normalizeCaption(one)).not.toBe(normalizeCaption(other)));

const form = parseHtml(`
  <p><label>* Email address: <small>We never share it</small><input placeholder="you@example.com"></label></p>
  <p>Phone (work) (optional) <input></p>
  <p>Password (at least eight letters, of which one is a capital): <input></p>
  <div><label>Site</label><div><span>https://</span><input></div></div>
  <fieldset><legend>Size</legend><input type=radio> S <input type=radio> M</fieldset>
  <div><input placeholder="Search…"></div><div><input value="typed"></div>`);

test('captions are listed as a person would write them', () => {
  expect(listFields(form, []).map(({ caption }) => caption)).toEqual([
    'Email address',
    'Phone (work)',
    'Password',
    'Site',
    'Size',
    'S',
    'M',
    'Search',
  ]);
});

test('an unknown caption is told the nearest ones', () => {
  expect(explainFieldMiss({ type: 'field', captions: ['Email'], rules: [] }, areaOf(form))).toMatch(
    /^No field has the caption "Email"\. The nearest captions: "Email address", /,
  );
});
