// Widgets that answer late, as any may on a busy machine.
import { expect } from 'vitest';
import { choose, setValue, typeInto, valueOf } from '../../src/playwright/widgets/index.js';
import { test } from '../support/browser.js';

const OPTIONS = '<div role=option>Ely</div><div role=option>Rye</div>';

test('a list that is fading out gets no Escape, which would close the dialog around it', async ({ page, rules }) => {
  await page.setContent(`<dialog id=around>
    <div id=town role=combobox aria-label=Town aria-controls=list tabindex=0 onclick="list.hidden = false">None</div>
    <div id=list role=listbox hidden>${OPTIONS}</div>
  </dialog><script>
    around.showModal();
    list.onclick = ({ target }) => {
      town.textContent = target.textContent;
      list.animate({ opacity: 0 }, 1200).onfinish = () => (list.hidden = true);
    };
  </script>`);
  await choose(rules.field(page, 'Town'), 'Rye');
  expect(await page.locator('dialog[open] #town').allTextContents()).toEqual(['Rye']);
});

test('a list that closes while its option is approached is opened again', async ({ page, rules }) => {
  await page.setContent(`
    <div id=town role=combobox aria-label=Town aria-controls=list tabindex=0 onclick="list.hidden = false">None</div>
    <div id=list role=listbox hidden>${OPTIONS}</div>
    <script>
      list.addEventListener('mouseover', () => (list.hidden = true), { once: true });
      list.onclick = ({ target }) => ((town.textContent = target.textContent), (list.hidden = true));
    </script>`);
  await choose(rules.field(page, 'Town'), 'Rye');
  expect(await page.locator('#town').textContent()).toBe('Rye');
});

test('several choices in one text wait for the options of a select', async ({ page, rules }) => {
  await page.setContent(`<label>Towns <select id=towns multiple><option>Loading</select></label>
    <script>setTimeout(() => (towns.innerHTML = '<option>Ely<option>Rye<option>Wye'), 1500)</script>`);
  await setValue(rules.field(page, 'Towns'), 'Ely, Rye');
  expect(await valueOf(rules.field(page, 'Towns'))).toBe('Ely, Rye');
});

test('several choices in one text wait for the options of a drawn list', async ({ page, rules }) => {
  await page.setContent(`
    <div id=towns role=combobox aria-label=Towns aria-controls=list aria-expanded=false tabindex=0>&nbsp;</div>
    <div id=list role=listbox style="padding: 1em"></div>
    <script>
      const chosen = [];
      towns.onclick = () => ((towns.ariaExpanded = true), setTimeout(() => (list.innerHTML = '${OPTIONS}'), 1000));
      list.onclick = ({ target }) => (towns.textContent = (chosen.push(target.textContent), chosen.join(', ')));
      onkeydown = ({ key }) => key === 'Escape' && (towns.ariaExpanded = false);
    </script>`);
  await setValue(rules.field(page, 'Towns'), 'Ely, Rye');
  expect(await page.locator('#towns').textContent()).toBe('Ely, Rye');
});

test('choices that are slow to go are all taken back', async ({ page, rules }) => {
  await page.setContent(`<div style="border: 1px solid"><b>Ely</b> <b>Rye</b>
    <input role=combobox aria-label=Towns aria-expanded=false style="border: 0"
      onkeydown="if (event.key === 'Backspace') setTimeout(() => document.querySelector('b:last-of-type').remove(), 900)">
  </div>`);
  await typeInto(rules.field(page, 'Towns'), '');
  expect(await page.locator('b').count()).toBe(0);
});

test('a calendar that opens a moment after the typing is closed too', async ({ page, rules }) => {
  const days = Array.from({ length: 30 }, (_, day) => `<td>${day + 1}`).join('');
  await page.setContent(`<label>Start <input oninput="setTimeout(() => (month.hidden = false), 200)"
    onblur="month.hidden = true; window.taken = value"></label>
    <table id=month hidden style="position: absolute"><tr>${days}</table>`);
  await typeInto(rules.field(page, 'Start'), '2031-03-14');
  expect(await page.evaluate(() => window.taken)).toBe('2031-03-14');
});
