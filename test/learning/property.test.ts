import fc from 'fast-check';
import { expect } from 'vitest';
import { toXPath } from '../../src/rule/to-xpath.js';
import { test } from '../support/shared-page.js';

const { node } = fc.letrec((tie) => ({
  node: fc.record({
    tag: fc.constantFrom('div', 'div', 'span', 'section', 'b', 'x-card'),
    classes: fc.subarray(['item', 'title', 'active', 'css-1x2y3z', 'Card_body__a8Xk2']),
    title: fc.constantFrom('', '', 'One', `it's "so"`),
    text: fc.constantFrom('', 'Oak', ' Elm  tree ', 'Ash\u00a0', `"'`),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { minLength: 1, maxLength: 3 })),
  }),
}));
const html = ({ tag, classes, title, text, children }) =>
  `<${tag} class="${classes.join(' ')}"${title && ` title="${title.replaceAll('"', '&quot;')}"`}>${text}${children.map(html).join('')}</${tag}>`;
const lesson = fc.record({
  trees: fc.array(node, { minLength: 3, maxLength: 4 }),
  picks: fc.array(fc.nat(200), { minLength: 2, maxLength: 5 }),
  examples: fc.integer({ min: 1, max: 3 }),
  oneByOne: fc.boolean(),
});
const indexes = (locator) =>
  locator.evaluateAll((found) => found.map((element) => [...document.querySelectorAll('body *')].indexOf(element)));

test.for(['list', 'element'])(
  'a %s rule takes its examples and no counter-example, and its XPath finds the same in Chromium',
  async (kind, { page, rules }) => {
    let run = 0;
    await fc.assert(
      fc.asyncProperty(lesson, async ({ trees, picks, examples: count, oneByOne }) => {
        await page.setContent(trees.map(html).join(''));
        const all = page.locator('body *');
        const size = await all.count();
        const picked = [...new Set(picks.map((pick) => pick % size))];
        const examples = picked.splice(0, kind === 'list' ? count : 1);
        const name = `rule ${run++}`;
        const at = (some) => some.map((index) => all.nth(index));
        for (const index of oneByOne ? examples : []) await rules.learn(name, { kind, examples: at([index]) });
        const rule = await rules.learn(name, { kind, examples: oneByOne ? [] : at(examples), not: at(picked) });

        const found = await indexes(rules.locator(page, name));
        expect(found).toEqual(expect.arrayContaining(examples));
        expect(found.filter((index) => picked.includes(index))).toEqual([]);
        if (kind === 'element') expect(found).toEqual(examples);
        for (const path of rule.selectors) {
          const xpath = toXPath([
            ...path.slice(0, -1),
            { ...path.at(-1), not: [...(path.at(-1).not ?? []), ...(rule.except ?? [])] },
          ]);
          expect(await indexes(page.locator(`xpath=${xpath}`))).toEqual(found);
        }
      }),
      { seed: 7, numRuns: 40 },
    );
  },
);
