import { expect } from 'vitest';
import { openSteps } from '../../src/entries/steps.js';
import { test } from '../support/shared-page.js';
import { fails, frame, screenCases } from '../support/screen.js';

screenCases([
  [
    'a miss names the closed menu',
    '<button aria-haspopup=true>Trips</button><ul hidden><li><a href=/a>Book</a></ul>',
    fails('I click "Book"', /hidden.*closed "Trips" menu/),
  ],
  [
    'a miss names the tab',
    '<div role=tab id=t>Fares</div><div role=tabpanel aria-labelledby=t hidden><label>Price <input></label></div>',
    fails('I type "1" in "Price" field', /hidden.*"Fares" tab/),
  ],
  [
    'a miss names the dialog in the way',
    '<label>Price <input></label><dialog><h2>Cookies</h2></dialog><script>document.querySelector("dialog").showModal()</script>',
    fails('I type "1" in "Price" field', /covered by the "Cookies" dialog/),
  ],
  [
    'a miss says disabled',
    '<button disabled>Book</button>',
    fails('I click "Book"', /^"Book" cannot be used. It is there, but disabled/),
  ],
  [
    'no talk of healing where there is no rule',
    '<button onclick="this.remove()">Book</button>',
    'I click "Book"',
    fails('I click "Book"', /^(?![^]*(heal|Timeout))"Book" was not found/),
  ],
  [
    'a miss says what is there in its place',
    '<a href=/a>Book</a>',
    fails('I click "Book" button', /No button is called "Book", but a link is/),
  ],
]);

test.for([
  ['I click "Book"', '<a href=#>Book</a><button>Book</button>', ['I click "Book" link', 'I click "Book" button']],
  [
    'I click "Book"',
    '<table><tr><td>Oban<td><button>Book</button><tr><td>Mull "B"<td><button>Book</button></table>',
    ['I click "Book" in the "Oban" row', 'I click "Book" in the "Mull \\"B\\"" row'],
  ],
  [
    'I type "x" in "Day" field',
    '<h2>Out</h2><label>Day <input></label><h2>Back</h2><label>Day <input></label>',
    ['I type "x" in "Day" field within "Out"', 'I type "x" in "Day" field within "Back"'],
  ],
  [
    'I click "Book"',
    '<button>Book</button><button>Book</button>',
    ['I click the 1st "Book"', 'I click the 2nd "Book"'],
  ],
  [
    'I click "Book" within "Trip"',
    '<h2>Trip</h2><button>Book</button><p>a</p><h2>Trip</h2><button>Book</button><p>b</p>',
    ['I click "Book" within the 1st "Trip"', 'I click "Book" within the 2nd "Trip"'],
  ],
  [
    'I click "Book"',
    frame('<button>Book</button>', 'title=Oban') + frame('<button>Book</button>', 'title=Mull'),
    ['I click "Book" in the "Oban" frame', 'I click "Book" in the "Mull" frame'],
  ],
])('a tie of %s lists a step that works for each candidate', async ([step, html, fixes], { page, rules }) => {
  await page.setContent(html);
  const before = await page.content();
  const attached = [];
  const { run } = await openSteps({
    page,
    rules,
    attach: (name, body, type) => attached.push([name, type, body.length > 0]),
  });
  const { message } = await run(step).catch((error) => error);
  expect(message.split('\n').slice(1)).toEqual(fixes.map((fix, i) => `  ${i + 1}. ${fix}`));
  expect(attached).toEqual([['the candidates, numbered', 'image/png', true]]);
  expect(await page.content()).toBe(before);
  for (const fix of fixes) await run(fix);
});

test("a tie in a form's table is told as steps for that field", async ({ page, rules }) => {
  await page.setContent('<h2>Out</h2><label>Day <input></label><h2>Back</h2><label>Day <input></label>');
  const { run } = await openSteps({ page, rules });
  await expect(run('I fill in the form:', [['Day', 'Monday']])).rejects.toThrow(
    '2. I type "Monday" in "Day" field within "Back"',
  );
});

test('openSteps locates without acting, and says what is wrong with a step', async ({ page, rules }) => {
  await page.setContent('<button id=book onclick="this.remove()">Book</button>');
  const { run, locate } = await openSteps({ page, rules });
  expect(await (await locate('When I click "Book"')).getAttribute('id')).toBe('book');
  await expect(run('I tap "Book"')).rejects.toThrow('The nearest built-in step');
  await expect(run('I fill in the form:')).rejects.toThrow('needs a table');
  await expect(locate('I go back')).rejects.toThrow('names no element');
  await expect(openSteps({ page })).rejects.toThrow('Pass a page and the rules');
});
