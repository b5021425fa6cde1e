import { expect, test } from 'vitest';
import { parseHtml } from '../../src/entries/dom.js';
import { learnElement } from '../../src/learn/element.js';
import { explainMiss, findExact, findHealed } from '../../src/heal/index.js';
import { descendantsOf } from '../../src/tree/nodes.js';

const first = (html, tag) => descendantsOf(parseHtml(html)).find(({ localName }) => localName === tag);
const learn = (html, tag, previous) => learnElement(previous, { examples: [first(html, tag ?? 'button')] });
const form = (inner) => `<h1>Profile</h1><form>${inner}</form>`;
const rule = learn(form('<button id=publish>Publish</button><a href=/help>Help</a>'));

test('a heal needs no layout, and says what stayed and what changed', () => {
  const signIn = learn(form('<button id=enter>Sign in</button>'));
  const page = parseHtml(form('<button>Log in</button>'));
  expect(findExact(signIn, page)).toEqual([]);
  expect(findHealed(signIn, page)).toMatchObject({
    recorded: 'button "Sign in" under "Profile"',
    found: 'button "Log in" under "Profile"',
    reasons: [
      'same role, section, text before it',
      'text "Sign in" is now "Log in", which means the same',
      'id or name "enter" is gone',
    ],
  });
});

test('a miss says what was tried, what came closest and why that did not do', () => {
  const message = explainMiss(rule, parseHtml(form('<button id=publish>Delete</button><a href=/help>Help</a>')));
  expect(message).toMatch(/@id=.publish.* \(1 found, not taken\)/);
  expect(message).toContain('Closest: button "Delete" under "Profile", but it names a different action.');
});

test('a tie is no heal, and the miss lists the candidates', () => {
  const page = parseHtml(form('<p><button>Publish now</button></p><p><button>Publish now</button></p>'));
  expect(findHealed(rule, page)).toBeUndefined();
  expect(explainMiss(rule, page).match(/^ {2}button "Publish now"/gm)).toHaveLength(2);
});

test('a rule written by hand is trusted, and never healed', () => {
  const byHand = { kind: 'element', selectors: rule.selectors };
  expect(findExact(byHand, parseHtml('<button id=publish>Delete</button>'))).toHaveLength(1);
  expect(findHealed(byHand, parseHtml('<a>Publish</a>'))).toBeUndefined();
});

test('memory holds no typed-in value and no token', () => {
  const html = form(
    '<input name=q value=hunter22><textarea>Dear diary</textarea><p>Results for hunter22</p>' +
      '<a href="https://ann:pw@example.com/reset/9f8e7d6c5b4a39281706?token=sesame#key=open">Reset</a><p>Key a1b2c3d4e5f6a7b8c9</p>',
  );
  const memory = JSON.stringify(['a', 'input', 'textarea'].map((tag) => learn(html, tag).fingerprints));
  expect(memory).toContain('Results for');
  expect(memory).not.toMatch(/hunter22|diary|sesame|9f8e|a1b2|open|pw/);
});

test('memory is bounded, and the same sighting adds nothing', () => {
  const html = (n) => form(`<button class=look${n}>Go</button>`.repeat(20));
  let grown = learn(html(0));
  expect(learn(html(0), 'button', grown).fingerprints).toEqual(grown.fingerprints);
  for (let n = 1; n < 10; n++) grown = learn(html(n), 'button', grown);
  expect(grown.fingerprints.map(({ classes }) => classes)).toEqual([0, 5, 6, 7, 8, 9].map((n) => `look ${n}`));
  expect(grown.fingerprints[0].lookAlikes).toHaveLength(3);
});

test.for([
  ['a', '<ul><li><a href=/c/Books>Books</a><li><a href=/c/Toys>Toys</a></ul>'],
  ['b', '<ul><li><b>Books</b><li><b>Toys</b></ul>'],
  ['button', '<table><tr><td>Books<td><button>Edit</button><tr><td>Toys<td><button>Edit</button></table>'],
])('a <%s> that repeats a search term is still found', ([tag, results]) => {
  const target = first(form(`<input value=Books>${results}`), tag);
  const found = findExact(learnElement(undefined, { examples: [target] }), target.ownerDocument);
  expect(found.map((element) => element === target)).toEqual([true]);
});
