import { fails, holds, screenCases } from '../support/screen.js';

const row = (number, style, ...cells) =>
  `<div role=row aria-rowindex=${number} style="position:absolute;height:24px;${style}">${cells.map(([column, html]) => `<span role=${number > 1 ? 'gridcell' : 'columnheader'} aria-colindex=${column}>${html} </span>`).join('')}</div>`;
const book = (name) => `<button onclick="hit = '${name}'">Book</button>`;

/** It draws only the rows in view. With `numbered`, they have `aria-rowindex`. */
const virtual = (
  count,
  numbered,
) => `<h2>Boats</h2><div role=grid><div role=row><span role=columnheader>Name</span> <span role=columnheader>Do</span></div>
  <div id=view style="height:200px;overflow:auto"><div id=room style="position:relative;height:${count * 25}px"></div></div></div>
  <script>(view.onscroll = () => {
    const first = Math.floor(view.scrollTop / 25);
    room.innerHTML = Array.from({ length: Math.min(9, ${count} - first) }, (_, i) => first + i).map((n) =>
      \`<div role=row \${${numbered} ? 'aria-rowindex=' + (n + 2) : ''} style="position:absolute;height:25px;top:\${n * 25}px"><span role=gridcell>Boat\${n + 1}</span> <span role=gridcell><button onclick="hit = \${n + 1}">Book</button></span></div>\`).join('');
  })()</script>`;

screenCases([
  [
    'rows come in shown order',
    `<div role=grid style="position:relative;height:99px">${row(1, 'top:0', [1, 'Name'], [2, 'Do'])}${row(3, 'top:60px', [1, 'Auk'], [2, book('Auk')])}${row(2, 'top:30px', [1, 'Tern'], [2, book('Tern')])}</div>`,
    'the table should have rows:\n|Name|\n|Tern|\n|Auk|\nI click "Book" in the 1st row',
    holds('hit', 'Tern'),
  ],
  [
    'pinned columns are joined',
    `<h2>Boats</h2><div role=grid style="position:relative;height:99px"><div>${row(1, 'top:0', [1, 'Name'])}</div><div>${row(1, 'top:0;left:99px', [2, 'Port'], [3, 'Do'])}</div>
     <div>${row(2, 'top:30px', [1, 'Tern'])}${row(3, 'top:60px', [1, 'Auk'])}</div>
     <div>${row(2, 'top:30px;left:99px', [2, 'Oban'], [3, book('Tern')])}${row(3, 'top:60px;left:99px', [2, 'Mull'], [3, book('Auk')])}</div></div>`,
    '"Boats" table should have 2 rows\nthe "Port" cell of the "Auk" row should have text "Mull"\nI click "Book" in the "Auk" row',
    holds('hit', 'Auk'),
    fails('I should not see "Mull" in the "Auk" row', /is on the screen/),
  ],
  [
    'a pinned copy of a column is not read twice',
    `<div style="position:relative"><div style="overflow:auto"><table><tr><th>Name<th>Port<tr><td>Tern<td>Oban</table></div>
     <div style="position:absolute;top:0;background:#fff"><table><tr><th>Name<tr><td>Tern</table></div></div>`,
    'the table should have rows:\n|Name|Port|\n|Tern|Oban|\nthe "Tern" row should contain text "Oban"',
  ],
  [
    'a header in a table of its own',
    '<h2>Boats</h2><div><div><table><thead><tr><th>Name<th>Port</table></div><div><div><div><div><table><tr><td>Tern<td>Oban</table></div></div></div></div></div>',
    '"Boats" table should have 1 row\nthe "Port" cell of the "Tern" row should have text "Oban"',
    fails('the table should have rows:\n|Name|Port|', /Tern/),
  ],
  [
    'notices and spacers are no rows',
    '<table><caption>Boats</caption><thead><tr><th>Name<th>Port<tbody><tr><td><td><tr><td colspan=2>No boats today</table>',
    '"Boats" table should have 0 rows\nI should see "No boats today"',
    fails('"Boats" table should have 1 row', /but has 0/),
  ],
  [
    'a virtual table is scrolled',
    virtual(40, false),
    '"Boats" table should have 40 rows',
    holds('view.scrollTop', 0),
    fails('I should not see "Boat33" within "Boats"', /is on the screen/),
    'I click "Book" in the "Boat29" row',
    holds('hit', 29),
    'I click "Book" in the 2nd row',
    holds('hit', 2),
    'I click "Book" in the last row',
    holds('hit', 40),
  ],
  ['a very long table is counted by its row numbers', virtual(90_000, true), '"Boats" table should have 90000 rows'],
  [
    'a very long table without them cannot be counted',
    virtual(90_000, false),
    fails('"Boats" table should have 9 rows', /count cannot be known/),
  ],
]);
