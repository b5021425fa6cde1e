// Pages of every shape that a rule can read. Each is learned from values alone, in Node and in Chromium.

const card = (title, price) =>
  `<li class="book"><h3>${title}</h3>${price ? `<p class="price">${price}</p>` : ''}<p class="stock">In stock</p></li>`;
export const shelf = (...books) =>
  `<nav><ul><li>Home</li><li>Help</li></ul></nav><ol>${books.map(([title, price]) => card(title, price)).join('')}</ol>`;

const facts = (rows: Record<string, string>) =>
  `<table>${Object.entries(rows)
    .map(([key, value]) => `<tr><td>${key}</td><td>${value}</td></tr>`)
    .join('')}</table>`;

const bylines = (mark, ...books) =>
  `<div>${books.map((parts) => `<article><h3>Book</h3><p class="byline">${parts.join(mark)}</p></article>`).join('')}</div>`;

/** Texts, each in the same element, and their values. */
const lines = (...pairs) => pairs.map(([text, value]) => [`<h1>Item</h1><p class="line">${text}</p>`, value]);

/** `learn`: a page and its example. `read`: a page and its value. */
export const values = {
  'part of a text': {
    learn: [['<p class="isbn">ISBN: 9780596002145</p><p>Pages: 300</p>', '9780596002145']],
    read: [
      ['<p>Pages: 12</p><p class="isbn">ISBN: 123</p>', '123'],
      ['<p>Pages: 12</p>', null],
    ],
  },
  'a number in a sentence': {
    learn: [['<p class="stock">In stock (22 available)</p>', '22']],
    read: [
      ['<p class="stock">In stock (1,250 available)</p>', '1,250'],
      ['<p class="stock">Back in 3 days</p>', null],
    ],
  },
  'a number keeps its sign': {
    learn: lines(['£5.00', '5.00']),
    read: lines(
      ...['-£3.00', '−£3.00', '–£3.00', '£-3.00', '- £3.00', '-<b>£</b>3.00', 'Refund -£3.00'].map((text) => [
        text,
        '-3.00',
      ]),
      ['Widget - £3.00', '3.00'],
      ['Widget-£3.00', '3.00'],
    ),
  },
  'a sign after a separator': {
    learn: lines(['Widget - US$5.00', '5.00']),
    read: lines(['Refund - -US$3.00', '-3.00'], ['Gadget - US$3.00', '3.00']),
  },
  'a sign in the element of the currency': {
    learn: lines(['<b>£</b>5.00', '5.00']),
    read: lines(['<b>-£</b>3.00', '-3.00']),
  },
  'a sign that the example leaves out': {
    learn: lines(['-£5.00', '5.00']),
    read: lines(['-£3.00', '3.00']),
  },
  'more numbers than the example had': {
    learn: lines(['£5.00', '5.00']),
    read: lines(['£5.00 – £9.00', null], ['£5–9', null], ['<del>£20</del> £9', null], ['2 for £9.00', '9.00']),
  },
  'a range before a unit': {
    learn: lines(['Ships in 3 days', '3']),
    read: lines(['Ships in 5-9 days', null], ['Ships in 12 days', '12']),
  },
  'an example that says which of several numbers is meant': {
    learn: lines(['£5.00', '5.00'], ['£6.00 – £9.00', '6.00']),
    read: lines(['£1.00 – £2.00', '1.00'], ['£4.00', '4.00']),
  },
  'a part between separators': {
    learn: [['<p class="meta">Fiction | Penguin | 2001</p>', 'Penguin']],
    read: [['<p class="meta">Travel writing | Faber and Faber | 1999</p>', 'Faber and Faber']],
  },
  'a part of a line that has more or fewer parts': {
    learn: lines(['Frank Herbert | 1965 | Ace', 'Ace']),
    read: lines(['1999 | Tor', 'Tor'], ['Ann Lee | 2001', null], ['Ann Lee | 2001 | Tor | Bestseller', null]),
  },
  'a number before another fact': {
    learn: lines(['Printed 1965 · Ace', '1965']),
    read: lines(['Printed 1815 · Murray', '1815']),
  },
  'the last part, however many there are': {
    learn: lines(['Books | Fiction | Dune', 'Dune'], ['Books | Emma', 'Emma']),
    read: lines(['Books | Fiction | Old | Kim', 'Kim']),
  },
  'a text that turns out to be the first part of a line': {
    learn: lines(['Ann Lee', 'Ann Lee'], ['Frank Herbert · 1965', 'Frank Herbert']),
    read: lines(['Jo Fox · 1999 · Tor', 'Jo Fox'], ['Jo Fox', 'Jo Fox'], ['1999 · Tor', null]),
  },
  'an attribute': {
    learn: [['<h1>Dune</h1><time datetime="1965-08-01">long ago</time>', '1965-08-01']],
    read: [['<h1>Emma</h1><time datetime="1815-12-23">longer ago</time>', '1815-12-23']],
  },
  'part of an attribute': {
    learn: [['<h1>Dune</h1><p class="star-rating Three"></p>', 'Three']],
    read: [['<h1>Emma</h1><p class="star-rating Five"></p>', 'Five']],
  },
  'a link, made absolute': {
    learn: [['<a href="/">Home</a><a rel="next" href="page-2.html">Next</a>', 'page-2.html']],
    read: [['<base href="/other/"><a rel="next" href="../p3?a=1&amp;b=2">Next</a>', 'http://shop.test/p3?a=1&b=2']],
  },
  'a link among others, by its words': {
    learn: [['<p><a href="1">1</a> <a href="2">2</a> <a href="2?n">Next</a></p>', '2?n']],
    read: [
      [
        '<p><a href="1">Back</a> <a href="1">1</a> <a href="2">2</a> <a href="3">Next</a></p>',
        'http://shop.test/list/3',
      ],
      ['<p><a href="2">Back</a> <a href="1">1</a> <a href="2">2</a></p>', null],
    ],
  },
  'a caption whose row moves': {
    learn: [[facts({ Colour: 'Red', Weight: '2 kg', Depth: '4 cm' }), '2 kg']],
    read: [
      [facts({ Weight: '7 kg', Size: 'L', Colour: 'Blue' }), '7 kg'],
      [facts({ Colour: 'Red', 'Shipping weight': '3 kg', Depth: '4 cm' }), null],
      [facts({ Colour: 'Red', Weight: '', Depth: '4 cm' }), null],
    ],
  },
  'a caption in a definition list': {
    learn: [['<dl><dt>Author</dt><dd>Herbert</dd><dt>Editor</dt><dd>Lanier</dd></dl>', 'Herbert']],
    read: [
      ['<dl><dt>Editor</dt><dd>Murray</dd><dt>Author</dt><dd>Austen</dd></dl>', 'Austen'],
      ['<dl><dt>Author</dt><dt>Editor</dt><dd>Murray</dd></dl>', null],
    ],
  },
  'a caption among lines': {
    learn: [['<p><b>Format:</b> Paper<br><b>Price:</b> 5 EUR<br><b>Year:</b> 2001</p>', '5 EUR']],
    read: [
      ['<p><b>List Price:</b> 9 EUR<br><b>Year:</b> 1999<br><b>Price:</b> 7 EUR</p>', '7 EUR'],
      ['<p><b>Price:</b> <a href="#">8 EUR</a><br><b>Year:</b> 1999</p>', '8 EUR'],
      ['<p><b>Price:</b><br><b>Year:</b> 1999</p>', null],
      ['<p><b>Format:</b> Paper<br><b>List Price:</b> 9 EUR<br><b>Year:</b> 1999</p>', null],
    ],
  },
  'one of several captions on a line': {
    learn: [['<p>Colour: dark red | Size: L</p>', 'dark red']],
    read: [
      ['<p>Size: M | Colour: blue</p>', 'blue'],
      ['<p>Size: M | Lid Colour: blue</p>', null],
    ],
  },
  'a bold caption, and a value that is not always a link': {
    learn: [['<table><tr><td><b>Make</b><td>Ford<td><b>Model</b><td><a href="#">Ka</a></table>', 'Ka']],
    read: [
      ['<table><tr><td><b>Model</b><td>Up<td><b>Fuel</b><td>Gas</table>', 'Up'],
      ['<table><tr><td><b>Make</b><td>VW<td><b>Fuel</b><td><a href="#">Gas</a></table>', null],
    ],
  },
  'a caption below its value': {
    learn: [
      ['<p><b>4</b><i>Beds</i></p><p><b>3</b><i>Baths</i></p>', '3'],
      ['<p><b>5</b><i>Beds</i></p><p><b>2</b><i>Baths</i></p>', '2'],
    ],
    read: [
      ['<p><b>1</b><i>Baths</i></p>', '1'],
      ['<p><b>5</b><i>Beds</i></p><p><b>2</b><i>Cars</i></p>', null],
    ],
  },
  'a line by its place, from whichever end looks right': {
    learn: [['<p id="to">1 Main St<br>Leeds<br>555-1234</p>', '555-1234']],
    read: [
      ['<p id="to">Box 1<br>2 High St<br>York<br>555-9876</p>', '555-9876'],
      ['<p id="to">Box 1<br>2 High St<br>York</p>', null],
    ],
  },
  'an ending that only some pages have': {
    learn: [
      ['<h1>Emma</h1>', 'Emma'],
      ['<h1>Dune (Paperback)</h1>', 'Dune'],
      ['<h1>Kim <small>new</small></h1>', 'Kim'],
    ],
    read: [
      ['<h1>The Sea (Hardback)</h1>', 'The Sea'],
      ['<h1>The Road <small>old</small></h1>', 'The Road'],
    ],
  },
  'a word after the value': {
    learn: [['<div id="film">Alpha<br>Kim Low, director<br>Jo Park, editor</div>', 'Jo Park']],
    read: [
      ['<div id="film">Beta<br>Al Roy, Jr., editor</div>', 'Al Roy, Jr.'],
      ['<div id="film">Beta<br>Kim Low, director<br>Bo Yu, writer</div>', null],
    ],
  },
  'the same caption in two sections': {
    learn: [
      [
        '<section><h2>Billing</h2><p>City: Rome</p></section><section><h2>Shipping</h2><p>City: Oslo</p></section>',
        'Oslo',
      ],
    ],
    read: [
      [
        '<section><h2>Shipping</h2><p>City: Bern</p></section><section><h2>Billing</h2><p>City: Riga</p></section>',
        'Bern',
      ],
      ['<section><h2>Billing</h2><p>City: Riga</p></section>', null],
    ],
  },
  'a cell under a heading': {
    learn: [['<table><tr><th>Height<th>Weight<tr><td>190<td>85</table>', '85']],
    read: [
      ['<table><tr><th>Weight<th>Age<th>Height<tr><td>70<td>30<td>180</table>', '70'],
      ['<table><tr><th>Height<th>Age<tr><td>180<td>30</table>', null],
    ],
  },
  'a name that is absent, beside a look-alike': {
    learn: [['<div id="item"><p class="price">£5.00</p><p class="postage">£1.00</p></div>', '£5.00']],
    read: [['<div id="item"><p class="postage">£1.00</p></div>', null]],
  },
  'a second example that moves the end of the cut': {
    learn: [
      ['<h1>Dune (1965)</h1>', 'Dune'],
      ['<h1>Emma: A Novel (1815)</h1>', 'Emma: A Novel'],
    ],
    read: [['<h1>The Long Way (2014)</h1>', 'The Long Way']],
  },
  'a second example that says which of two equal values was meant': {
    learn: [
      ['<p>Opened: 1 May<br>Closed: 1 May</p>', '1 May'],
      ['<p>Opened: 2 May<br>Closed: 9 May</p>', '9 May'],
    ],
    read: [
      ['<p>Opened: 3 May<br>Closed: 4 May</p>', '4 May'],
      ['<p>Opened: 3 May</p>', null],
    ],
  },
  'a second example with another name': {
    learn: [
      ['<b class="price">£5</b>', '£5'],
      ['<b class="price">£9</b><b class="sale">£7</b>', '£7'],
    ],
    read: [
      ['<b class="price">£4</b><b class="sale">£3</b>', '£3'],
      ['<b class="price">£4</b>', '£4'],
    ],
  },
  'text across elements, without scripts': {
    learn: [['<address>1 Main St<br>Leeds</address>', '1 Main St Leeds']],
    read: [['<address>2&nbsp;High <i>Road</i><script>track()</script><br>York</address>', '2 High Road York']],
  },
};

/** `examples` are given on `page`, which must then give `rows`. `other` is a further page and its rows. */
export const records = {
  'X1: a missing price is null and shifts nothing': {
    page: shelf(['Dune', '£5'], ['Emma'], ['Ulysses', '£9']),
    examples: [{ title: 'Dune', price: '£5' }],
    rows: [
      { title: 'Dune', price: '£5' },
      { title: 'Emma', price: null },
      { title: 'Ulysses', price: '£9' },
    ],
    other: [
      shelf(['Walden'], ['Ivanhoe']),
      [
        { title: 'Walden', price: null },
        { title: 'Ivanhoe', price: null },
      ],
    ],
  },
  'X2: equal prices, and equal records, are all kept': {
    page: shelf(['Dune', '£5'], ['Emma', '£5'], ['Emma', '£5']),
    examples: [{ title: 'Emma', price: '£5' }],
    rows: [
      { title: 'Dune', price: '£5' },
      { title: 'Emma', price: '£5' },
      { title: 'Emma', price: '£5' },
    ],
  },
  'cards in the rows of a grid, with links': {
    page: `<main>${[
      ['a', 'b'],
      ['c', 'd'],
    ]
      .map(
        (row) =>
          `<div class="row">${row.map((id) => `<div class="card${id === 'a' ? ' featured' : ''}"><img src="/${id}.png"><div><a href="${id}.html">Item ${id}</a></div></div>`).join('')}</div>`,
      )
      .join('')}</main>`,
    examples: [{ name: 'Item a', url: 'http://shop.test/list/a.html', image: '/a.png' }],
    rows: ['a', 'b', 'c', 'd'].map((id) => ({
      name: `Item ${id}`,
      url: `http://shop.test/list/${id}.html`,
      image: `http://shop.test/${id}.png`,
    })),
  },
  'captioned fields in any order': {
    page: '<div class="job"><h2>Cook</h2><p>Pay: 10</p><p>Hours: 40</p></div><div class="job"><h2>Pilot</h2><p>Hours: 20</p></div><div class="job"><h2>Nurse</h2><p>Hours: 30</p><p>Pay: 12</p></div>',
    examples: [{ job: 'Cook', pay: '10' }],
    rows: [
      { job: 'Cook', pay: '10' },
      { job: 'Pilot', pay: null },
      { job: 'Nurse', pay: '12' },
    ],
  },
  'terms and definitions': {
    page: '<dl><dt>Ant</dt><dd>Small</dd><dt>Bee</dt><dt>Cat</dt><dd>Furry</dd></dl>',
    examples: [{ term: 'Ant', meaning: 'Small' }],
    rows: [
      { term: 'Ant', meaning: 'Small' },
      { term: 'Bee', meaning: null },
      { term: 'Cat', meaning: 'Furry' },
    ],
  },
  'a heading and its paragraphs': {
    page: '<main><h1>Talks</h1><p>Welcome</p><h2>Rust</h2><p class="when">9:00</p><p>Safe</p><h2>Go</h2><p>Simple</p><h2>Zig</h2><p class="when">9:00</p><p>Small</p><footer><p>Bye</p></footer></main>',
    examples: [{ talk: 'Zig', when: '9:00', about: 'Small' }],
    rows: [
      { talk: 'Rust', when: '9:00', about: 'Safe' },
      { talk: 'Go', when: null, about: 'Simple' },
      { talk: 'Zig', when: '9:00', about: 'Small' },
    ],
  },
  'a heading and bare text': {
    page: '<div id="news"><h3>One</h3>First text<h3>Two</h3>Second text<h3>Three</h3></div>',
    examples: [
      { title: 'One', text: 'First text' },
      { title: 'Two', text: 'Second text' },
    ],
    rows: [
      { title: 'One', text: 'First text' },
      { title: 'Two', text: 'Second text' },
      { title: 'Three', text: null },
    ],
  },
  'two table rows each': {
    page: `<table>${[['Alpha', '12'], ['Beta'], ['Gamma', '7']].map(([title, points], i) => `<tr class="story"><td>${i + 1}.</td><td><a href="#">${title}</a></td></tr><tr><td></td><td>${points ? `<span class="score">${points} points</span>` : ''} <a href="#">hide</a></td></tr><tr class="spacer"></tr>`).join('')}</table>`,
    examples: [{ title: 'Alpha', points: '12' }],
    rows: [
      { title: 'Alpha', points: '12' },
      { title: 'Beta', points: null },
      { title: 'Gamma', points: '7' },
    ],
  },
  'two table rows each, all alike': {
    page: '<table><tr><td>Ant<tr><td>Small<tr><td>Bee<tr><td>Busy<tr><td>Cat<tr><td>Furry</table>',
    examples: [
      { name: 'Ant', note: 'Small' },
      { name: 'Cat', note: 'Furry' },
    ],
    rows: [
      { name: 'Ant', note: 'Small' },
      { name: 'Bee', note: 'Busy' },
      { name: 'Cat', note: 'Furry' },
    ],
  },
  ...Object.fromEntries(
    [' · ', ', ', ' - ', ' / '].map((mark) => [
      `parts of a line with "${mark}", where a missing one shifts nothing`,
      {
        page: bylines(mark, ['Frank Herbert', '1965', 'Ace'], ['Jane Austen', '1815', 'Murray']),
        examples: [{ author: 'Frank Herbert', year: '1965', publisher: 'Ace' }],
        rows: [
          { author: 'Frank Herbert', year: '1965', publisher: 'Ace' },
          { author: 'Jane Austen', year: '1815', publisher: 'Murray' },
        ],
        other: [
          bylines(mark, ['1999', 'Tor'], ['Ann Lee', 'Tor'], ['Ann Lee', '2001'], ['2002']),
          [
            { author: null, year: '1999', publisher: 'Tor' },
            { author: 'Ann Lee', year: null, publisher: 'Tor' },
            { author: 'Ann Lee', year: '2001', publisher: null },
            { author: null, year: '2002', publisher: null },
          ],
        ],
      },
    ]),
  ),
  'a word beside the value that only one record has': {
    page: bylines(' ', ['1965', 'Ace'], ['1815', 'Murray']),
    examples: [{ year: '1965' }],
    rows: [{ year: '1965' }, { year: '1815' }],
  },
  "another field's value is no mark, though every record has it": {
    page: bylines(' ', ['1965', 'Ace'], ['1815', 'Ace']),
    examples: [{ year: '1965', publisher: 'Ace' }],
    rows: [
      { year: '1965', publisher: 'Ace' },
      { year: '1815', publisher: 'Ace' },
    ],
    other: [bylines(' ', ['1999', 'Tor']), [{ year: '1999', publisher: 'Tor' }]],
  },
  'columns by their headings': {
    page: '<table id="stock"><thead><tr><th>Name<th>Size<th>Price<tbody><tr><td><a href="#">Hat</a><td>M<td>5<tr><td>Cap<td>S<td></table>',
    examples: [{ name: 'Hat', price: '5' }],
    rows: [
      { name: 'Hat', price: '5' },
      { name: 'Cap', price: null },
    ],
    other: [
      '<table id="stock"><thead><tr><th>Price<th>Colour<th>Name<tbody><tr><td>8<td>Red<td>Tie</table>',
      [{ name: 'Tie', price: '8' }],
    ],
  },
  'row and column spans': {
    page: '<table><tr><th rowspan=2>Region<th rowspan=2>City<th colspan=2>2023<th colspan=2>2024<tr><th>Low<th>High<th>Low<th>High<tr><td rowspan=2>North<td>Leeds<td>1<td>2<td>3<td>4<tr><td>York<td>5<td>6<td colspan=2>none<tr><td>South<td>Bath<td>7<td>8<td>9<td>10</table>',
    examples: [{ region: 'North', city: 'Leeds', high: '4' }],
    rows: [
      { region: 'North', city: 'Leeds', high: '4' },
      { region: 'North', city: 'York', high: 'none' },
      { region: 'South', city: 'Bath', high: '10' },
    ],
  },
  'row spans in a table with no headings': {
    page: '<table><tr><td rowspan=2>North<td>Leeds<td>1<tr><td>York<td>5<tr><td>South<td>Bath<td>7</table>',
    examples: [{ region: 'North', city: 'Leeds' }],
    rows: [
      { region: 'North', city: 'Leeds' },
      { region: 'North', city: 'York' },
      { region: 'South', city: 'Bath' },
    ],
  },
  'two table rows each, joined by a spanning cell': {
    page: `<table>${['Ash', 'Elm', 'Oak'].map((name) => `<tr><td rowspan=2><b>${name}</b><td>Monday<tr class="post"><td><div>Post by ${name}</div>`).join('')}</table>`,
    examples: [{ author: 'Ash', post: 'Post by Ash' }],
    rows: ['Ash', 'Elm', 'Oak'].map((name) => ({ author: name, post: `Post by ${name}` })),
  },
  'striped rows with numbered ids': {
    page: `<div>${[0, 1, 2, 3].map((n) => `<div class="${n % 2 ? 'dark' : 'light'}"><span id="grid_ctl0${n}_name">N${n}</span>${n === 2 ? '' : `<span id="grid_ctl0${n}_price">${n}.50</span>`}<span>new</span></div>`).join('')}</div>`,
    examples: [{ name: 'N0', price: '0.50' }],
    rows: [0, 1, 2, 3].map((n) => ({ name: `N${n}`, price: n === 2 ? null : `${n}.50` })),
  },
  'columns headed by bold cells': {
    page: '<table><tr><td><b>Name</b><td><b>Age</b><tr><td>Oak<td>90<tr><td>Elm<td>40</table>',
    examples: [{ name: 'Oak', age: '90' }],
    rows: [
      { name: 'Oak', age: '90' },
      { name: 'Elm', age: '40' },
    ],
  },
  'lists inside a record': {
    page: '<div class="quote"><q>Be brief</q><a href="#">more</a><div class="tags"><a>wit</a><a>style</a><a>work</a></div><p>Moods: calm, dry</p></div><div class="quote"><q>Be kind</q><a href="#">more</a><p>Moods: warm</p></div>',
    examples: [{ text: 'Be brief', tags: ['wit', 'style'], moods: ['calm', 'dry'] }],
    rows: [
      { text: 'Be brief', tags: ['wit', 'style', 'work'], moods: ['calm', 'dry'] },
      { text: 'Be kind', tags: [], moods: ['warm'] },
    ],
  },
  'records inside a record': {
    page: '<section class="menu"><h2>Soups</h2><ul><li><b>Leek</b> <i>4</i><li><b>Pea</b></ul></section><section class="menu"><h2>Pies</h2><ul><li><b>Plum</b> <i>4</i></ul></section><section class="menu"><h2>Teas</h2></section>',
    examples: [{ course: 'Soups', dishes: [{ name: 'Leek', price: '4' }] }],
    rows: [
      {
        course: 'Soups',
        dishes: [
          { name: 'Leek', price: '4' },
          { name: 'Pea', price: null },
        ],
      },
      { course: 'Pies', dishes: [{ name: 'Plum', price: '4' }] },
      { course: 'Teas', dishes: [] },
    ],
  },
  'records with no wrapper inside records with no wrapper': {
    page: '<main><h2>Mon</h2><h3>Yoga</h3><p>Hall</p><h3>Judo</h3><p>Gym</p><h2>Tue</h2><h3>Swim</h3><p>Pool</p></main>',
    examples: [
      {
        day: 'Mon',
        classes: [
          { name: 'Yoga', room: 'Hall' },
          { name: 'Judo', room: 'Gym' },
        ],
      },
    ],
    rows: [
      {
        day: 'Mon',
        classes: [
          { name: 'Yoga', room: 'Hall' },
          { name: 'Judo', room: 'Gym' },
        ],
      },
      { day: 'Tue', classes: [{ name: 'Swim', room: 'Pool' }] },
    ],
  },
  'a group of fields': {
    page: '<article><h2>Lamp</h2><p class="shop">Lux</p><p class="town">Ely</p></article><article><h2>Desk</h2><p class="shop">Oaks</p></article>',
    examples: [{ name: 'Lamp', seller: { shop: 'Lux', town: 'Ely' } }],
    rows: [
      { name: 'Lamp', seller: { shop: 'Lux', town: 'Ely' } },
      { name: 'Desk', seller: { shop: 'Oaks', town: null } },
    ],
  },
  'a page about one thing': {
    page: `<title>Dune | Shop</title><div><a href="/">Shop</a> Dune</div><div><h1>Dune</h1>${facts({ ISBN: '123', Pages: '412' })}</div>`,
    examples: [{ title: 'Dune', isbn: '123', pages: '412' }],
    rows: [{ title: 'Dune', isbn: '123', pages: '412' }],
    other: [
      `<div><a href="/">Shop</a> Emma</div><div><h1>Emma</h1>${facts({ Pages: '300', Weight: '500' })}</div>`,
      [{ title: 'Emma', isbn: null, pages: '300' }],
    ],
  },
};
