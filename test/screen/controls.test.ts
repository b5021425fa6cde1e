import { expect, test } from 'vitest';
import { shows } from '../../src/playwright/widgets/compare.js';
import { fails, holds, screenCases } from '../support/screen.js';

const LIST = 'position:absolute;background:#fff;margin:0';
const CALENDAR = `<label>Sailing <input id=day readonly onclick="pop.hidden = false; draw()"></label>
  <div id=pop hidden style="${LIST}"><button class=prev onclick="month--; draw()">‹</button><b id=heading></b><button class=next onclick="month++; draw()">›</button><div id=days></div></div>
  <script>month = 0; function draw() {
    const first = new Date(2030, month, 1);
    heading.textContent = first.toLocaleDateString('en', { month: 'long', year: 'numeric' });
    days.innerHTML = '<i>30</i> <i>31</i> ' + Array.from({ length: 30 }, (_, i) => \`<button \${i == 12 ? 'disabled' : ''} onclick="day.value = '\${i + 1}/\${first.getMonth() + 1}/\${first.getFullYear()}'; pop.hidden = true">\${i + 1}</button>\`).join('');
  }</script>`;
const options = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => `<option>${from + i}`).join('');

screenCases([
  [
    'a choice that is drawn over its empty filter is the value',
    '<p>Berth</p><div tabindex=0 style="position:relative"><input tabindex=-1 style="border:0"><div style="position:absolute;top:0">Aft</div></div>',
    '"Berth" field should have value "Aft"',
    fails('"Berth" field should be empty', /Aft/),
  ],
  [
    'a select under a floating label that lets the pointer through',
    `<div style="position:relative;width:200px"><label for=deck style="position:absolute;pointer-events:none">Deck</label>
      <div style="height:40px"><input id=deck role=combobox readonly aria-controls=decks style="pointer-events:none;margin-top:16px" onkeydown="decks.hidden = false"></div></div>
      <ul id=decks role=listbox hidden onclick="deck.value = event.target.innerText; hidden = true"><li role=option>Upper<li role=option>Lower</ul>`,
    'I select "Lower" in "Deck" field',
    holds('deck.value', 'Lower'),
  ],
  [
    'typing sends keys, also at the end of a long text',
    '<label>Code <input onkeypress="return /\\d/.test(event.key)"></label><label>Log <textarea onkeyup="copy = value"></textarea></label>',
    fails('I type "12ab" in "Code" field', /did not keep/),
    `I type "${'calm '.repeat(400)}sea" in "Log" field`,
    holds('copy.length', 2003),
  ],
  [
    'a number may not become another',
    `<label>Depth <input oninput="value = value.replace('-', '')"></label><label>Crew <input type=number onblur="value = Math.min(value, 9)"></label>`,
    fails('I type "-4" in "Depth" field', /did not keep/),
    fails('I type "12" in "Crew" field', /did not keep the number/),
  ],
  [
    'a form is read back',
    `<form onkeydown="sent = event.key == 'Enter' && event.target.value"><label>Port <input id=port></label><label>Boat <input onchange="if (value == 'Auk') port.value = ''"></label></form>`,
    fails('I fill in the form:\n|Port|Oban|\n|Boat|Auk|', '"Port" field was set to "Oban", and now is empty'),
    'I fill in the form:\n|Port|Oban|\n|Boat|Tern|\nI press "Enter"',
    holds('sent', 'Tern'),
  ],
  [
    'a mixed checkbox is neither on nor off',
    '<label><input type=checkbox id=all> All</label><script>all.indeterminate = true</script>',
    fails('"All" should not be checked', /partly checked/),
    'I uncheck "All"',
    holds('[all.checked, all.indeterminate]', [false, false]),
  ],
  [
    'a hidden select is worked through its widget',
    `<label for=port>Port</label><select id=port hidden><option>Oban<option>Mull</select><div><span id=face onclick="list.hidden = false">Oban</span>
     <ul id=list hidden style="${LIST}" onclick="port.value = face.textContent = event.target.textContent; this.hidden = true"><li>Oban<li>Mull</ul></div>`,
    '"Port" field should be visible\nI select "Mull" in "Port" field\n"Port" field should have value "Mull"',
    holds('[port.value, face.textContent]', ['Mull', 'Mull']),
  ],
  [
    'a select with no roles and no original',
    `<div><div>Port</div><div id=face tabindex=0 style="cursor:pointer" onclick="list.hidden = false">Oban</div></div>
     <div id=list hidden style="${LIST}" onclick="face.textContent = event.target.textContent; this.hidden = true"><div>Oban</div><div>Mull</div></div>`,
    'I select "Mull" in "Port" field\n"Port" field should have value "Mull"',
    fails('I select "Iona" in "Port" field', /no option "Iona"/),
  ],
  [
    'chips are taken back by their buttons',
    `<label for=ports>Ports</label><select id=ports multiple hidden><option selected>Oban<option>Mull<option>Iona</select>
     <div style="border:1px solid"><span id=chips></span><input onclick="menu.hidden = false"><ul id=menu hidden style="${LIST}" onclick="set(event.target.textContent, true); this.hidden = true"><li>Oban<li>Mull<li>Iona</ul></div>
     <script>(set = (text, on) => { for (const option of ports) if (option.text == text) option.selected = on;
       chips.innerHTML = [...ports.selectedOptions].map(({ text }) => \`<b><span>\${text}</span><i onclick="set('\${text}', false)">×</i></b>\`).join('') })()</script>`,
    'I select these in "Ports" field:\n|Mull|\n|Iona|',
    holds('[...ports.selectedOptions].map(({ text }) => text)', ['Mull', 'Iona']),
  ],
  [
    'a choice is told from a prompt by its colour',
    ['Port', 'Boat']
      .map(
        (name, i) =>
          `<label for=${name}>${name}</label><div style="border:1px solid;width:200px"><input id=${name} role=combobox readonly style="border:0;width:9px"><span class=placeholder style="color:${i ? '#aaa' : '#222'}">Oban</span></div>`,
      )
      .join(''),
    '"Port" field should have value "Oban"\n"Boat" field should be empty',
  ],
  [
    'a drawn group of choices',
    `<div><div>Tide</div><div onclick="for (const b of children) b.className = b == event.target ? 'active' : ''"><button class=active>Low</button><button>High</button></div></div>`,
    '"Tide" field should have value "Low"\nI choose "High" in "Tide" group\n"Tide" field should have value "High"',
  ],
  [
    'an editor stands for its hidden text area',
    '<label for=t>Log</label><textarea id=t hidden>Old</textarea><div><div role=toolbar><select><option>Normal</select></div><div id=e contenteditable>Calm</div></div>',
    fails('"Log" field should have value "Old"', /but has "Calm"/),
    'I type "Gale" in "Log" field',
    holds('e.innerText', 'Gale'),
  ],
  [
    'a code in boxes',
    `<label>Code</label><div id=code>${'<input maxlength=1 size=1 value=9>'.repeat(5)}</div>`,
    '"Code" field should have value "99999"\nI type "40213" in "Code" field\n"Code" field should have value "40213"',
    fails('I type "402135" in "Code" field', /too long/),
    'I clear "Code" field',
    holds('[...code.children].map((box) => box.value).join("")', ''),
  ],
  [
    'a phone number in parts',
    '<p>Phone <input id=a maxlength=3> - <input id=b maxlength=3> - <input id=c maxlength=4></p>',
    'I type "2025550143" in "Phone" field\n"Phone" field should have value "202-555-0143"',
    holds('[a.value, b.value, c.value]', ['202', '555', '0143']),
  ],
  [
    'a date in three selects, and in three labelled boxes',
    `<p>Out <select id=a>${options(1, 31)}</select> <select id=b>${'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.replace(/\w+/g, '<option>$&')}</select> <select id=c>${options(2029, 2033)}</select></p>
     <fieldset><legend>Back</legend><label for=d>Day</label><input id=d><label for=e>Month</label><input id=e><label for=f>Year</label><input id=f></fieldset>`,
    'I type "2031-03-14" in "Out" field\nI type "2 April 2031" in "Back" field\n"Out" field should have value "2031-03-14"',
    holds('[a, b, c, d, e, f].map((box) => box.value).join()', '14,Mar,2031,02,04,2031'),
  ],
  [
    'a read-only date picker is paged',
    CALENDAR,
    'I type "2030-04-30" in "Sailing" field',
    holds('day.value', '30/4/2030'),
    'I type "2 December 2029" in "Sailing" field',
    holds('day.value', '2/12/2029'),
    fails('I type "2030-01-13" in "Sailing" field', /does not offer/),
  ],
]);

test.for([
  ['1,500', '1500', true],
  ['$5.00', '5', true],
  ['(202) 555-0143', '2025550143', true],
  ['+44 20 7946 0018', '02079460018', true],
  ['1,5', '1.5', true],
  ['40', '-40', false],
  ['-40', '40', false],
  ['15', '1.5', false],
  ['120', '12', false],
  ['5.00', '500', false],
])('whether %s shows %s', ([held, text, isSame]) => {
  expect(shows(held, text)).toBe(isSame);
});
