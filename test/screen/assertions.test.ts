import { fails, frame, screenCases } from '../support/screen.js';

const unseen = (name, html) => [
  `text that is ${name} is not seen`,
  `<p>Ferry times</p>${html}`,
  'I should not see "Cancelled"',
  '"Cancelled" should not be visible',
  fails('I should see "Cancelled"', /not on the screen/),
];
const seen = (name, html) => [
  `text that is ${name} is seen`,
  html,
  'I should see "Gate closed"',
  fails('I should not see "Gate closed"', /is on the screen/),
];

screenCases([
  [
    'a card of a virtual list is a section down to its last line',
    ['Oak', 'Elm']
      .map(
        (name, i) => `<div style="position:absolute;top:${i * 150}px;height:150px"><ul><li><div>
          <div><b style="font-size:20px">${name}</b></div><p>A tree of the north</p></div></li><li>${i ? 'Sold out' : 'In stock'}</li></ul></div>`,
      )
      .join(''),
    'I should see "Sold out" within "Elm"',
    fails('I should not see "Sold out" within "Elm"', /should not see/),
    'I should not see "In stock" within "Elm"',
  ],
  unseen('off the page', '<p style="position:absolute;left:-999em">Cancelled</p>'),
  unseen('indented away', '<p style="text-indent:-9999px;overflow:hidden;height:0">Cancelled</p>'),
  unseen('transparent', '<div style="opacity:0"><p>Cancelled</p></div>'),
  unseen('for screen readers', '<span class=sr>Cancelled</span>'),
  unseen('cut away', '<p style="clip-path:inset(50%)">Cancelled</p>'),
  unseen('folded', '<div style="max-height:0;overflow:hidden"><p>Cancelled</p></div>'),
  unseen('scaled to nothing', '<p style="transform:scale(0)">Cancelled</p>'),
  unseen('in a closed drawer', '<nav style="position:fixed;top:0;right:0;width:200px;translate:100%">Cancelled</nav>'),
  unseen(
    'on another slide',
    '<div style="width:200px;overflow:hidden;display:flex"><p style="flex:0 0 200px">One<p>Cancelled</div>',
  ),
  unseen('in closed details', '<details><summary>More</summary>Cancelled</details>'),
  unseen('an option that is not chosen', '<select><option>Sailing<option>Cancelled</select>'),
  unseen('in a hidden frame', frame('Cancelled', 'hidden')),
  seen('broken over lines', '<div>Gate<br>closed</div>'),
  seen('in two boxes', '<div style="display:flex;gap:4px"><span>Gate</span><span>closed</span></div>'),
  seen('around a hidden word', '<p>Gate <i hidden>not</i> closed</p>'),
  seen(
    'far down a scrolling box',
    '<div style="height:40px;overflow:auto"><p style="margin-top:900px">Gate closed</div>',
  ),
  seen(
    'escaping a clipped box',
    '<div style="height:0;overflow:hidden"><p style="position:fixed;top:9px">Gate closed</div>',
  ),
  seen('hidden from screen readers', '<p aria-hidden=true>Gate closed</p>'),
  seen('shown inside a hidden box', '<div style="visibility:hidden"><p style="visibility:visible">Gate closed</div>'),
  seen('added by a style sheet', '<style>p::after{content:"Gate closed"}</style><p></p>'),
  seen(
    'fading in',
    '<style>@keyframes in{to{opacity:1}}</style><p style="opacity:0;animation:in 999s">Gate closed</p>',
  ),
  seen('the chosen option', '<select><option>Gate closed</select>'),
  seen('in a shadow root', '<div><template shadowrootmode=open>Gate <slot></slot></template>closed</div>'),
  seen(
    'left of a right-to-left page',
    '<body dir=rtl><p style="margin-right:3000px;white-space:nowrap">Gate closed</p>',
  ),
  seen('in a frame in a frame', frame(frame('<p>Gate closed</p>'))),
  [
    'two cells do not make one number',
    '<table cellspacing=0 cellpadding=0><tr><td>4<td>2</table>',
    'I should not see "42"',
  ],
  [
    'typed text is a value',
    '<label>Find <input></label>',
    'I type "otter" in "Find" field\nI should not see "otter"',
    fails('I should see "otter"', /A field holds it/),
  ],
  [
    "an element's text is what it shows",
    `<table><tr><th>Boat<th>State<tr><td>Tern<td style="text-transform:uppercase">Late<span class=sr>On time</span><div hidden>Sunk</div></table>`,
    'the "State" cell of the "Tern" row should have text "Late"',
    'the "State" cell of the "Tern" row should have text "LATE"',
    'the "State" cell of the "Tern" row should not contain text "Sunk"',
    fails('the "State" cell of the "Tern" row should contain text "On time"', /but shows "Late"/),
  ],
  [
    'boxes may be run together, but numbers may not',
    '<table><tr><td><div>Fare</div><div>$4</div><div>2</div></table>',
    'the 1st row should contain text "Fare$4 2"',
    fails('the 1st row should contain text "42"', /but shows/),
  ],
  [
    'a section goes on into a wrapper',
    '<h2>Crew</h2><p>Today</p><form><ul><li>Mate</ul><h2>Cargo</h2><p>Salt</p></form>',
    fails('I should not see "Mate" within "Crew"', /is on the screen/),
    'I should not see "Salt" within "Crew"',
  ],
  [
    'a section goes on out of a wrapper',
    '<div><h2>Crew</h2><p>Today<br>and later</p></div><div><p>Mate</p></div><div><h2>Cargo</h2><p>Salt</p></div>',
    fails('I should not see "Mate" within "Crew"', /is on the screen/),
    'I should not see "Salt" within "Crew"',
  ],
  [
    'a section holds its bare text and its subsections',
    '<h2>Crew</h2>Mate<h3>Galley</h3><p>Cook</p><h2>Cargo</h2>Salt',
    'I should see "Mate" within "Crew"\nI should see "Cook" within "Crew"\nI should not see "Salt" within "Crew"',
    'I should see "Salt" within "Cargo"',
  ],
  [
    'a section does not take in a side bar or the next card',
    `<div style="display:flex"><div><h2>Crew</h2><p>Mate</p></div><div><p>Advert</p></div></div>
     <div class=card><p>New</p><h2>Cargo</h2><p>Salt</p></div><div class=card><p>Old</p><h2>Fuel</h2><p>Oil</p></div>`,
    'I should not see "Advert" within "Crew"\nI should not see "Old" within "Cargo"',
  ],
  [
    'disabled in any of the usual ways',
    `<ul><li class="page disabled"><a href=#>First</a></ul><div aria-disabled=true><button>Second</button></div>
     <a href=# style="pointer-events:none">Third</a><div inert><button>Fourth</button></div><button class=ripple-disabled>Fifth</button>`,
    ...['First', 'Second', 'Third', 'Fourth'].map((name) => `"${name}" should be disabled`),
    fails('"First" should be enabled', /but is disabled/),
    '"Fifth" should be enabled',
  ],
  [
    'a value must hold for whichever control is meant',
    '<table><tr><th>Berth<td><select><option><option>North</select><td><input value=B7><tr><th>Deck<td><select><option></select><td><input></table>',
    fails('"Berth" field should be empty', /could mean 2 things/),
    '"Berth" field should have value "B7"\n"Deck" field should be empty',
  ],
  [
    'a read-only value goes by its caption',
    `<dl><dt>Vessel<dd>Tern<dt>Flag<dd></dl><table><tr><th>Fare<td>$4</table><p><b>Port:</b> Oban</p><p>Tide: High</p>
     <div><div>12</div><div>Sailings</div></div>`,
    '"Vessel" field should have value "Tern"\n"Fare" value should have text "$4"\n"Port" should have text "Oban"',
    '"Tide" value should have text "High"\n"Sailings" value should have text "12"\n"Flag" field should be empty',
    fails('"Vessel" should not contain text "Tern"', /but shows "Tern"/),
    fails('"Fare" field should have value "$5"', /but has "\$4"/),
  ],
]);
