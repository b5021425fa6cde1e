import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { fixture, recorded, serve, textIn } from './site.js';

const CONFIG = `import { findBrowser } from 'likewise';
import { withFeatures } from 'likewise/bdd';
export default withFeatures({
  testDir: 'tests',
  workers: 1,
  timeout: 100_000,
  use: { launchOptions: { executablePath: findBrowser() } },
});`;
const OUTPUTS = [
  '--feature',
  'features/a.feature',
  '--page-object',
  'pages/a.page.ts',
  '--spec',
  'tests/a.spec.ts',
  '--timeout',
  '60000',
];

const namesOf = (stdout) => JSON.parse(stdout).rules.map(({ name }) => name);

// Both recordings are as `playwright codegen` wrote them, on the pages in fixtures/site.
test('recordings of real codegen give rules, and a feature and a page object that pass as they are', async () => {
  const files = ['profile.recording.ts', 'library.recording.js'];
  const project = createProject({
    'playwright.config.ts': CONFIG,
    ...Object.fromEntries(files.map((file) => [file, readFileSync(fixture(file), 'utf8')])),
  });
  const learned = await project.run('likewise', ['learn', ...files, '--base-url', await serve(), '--json', ...OUTPUTS]);
  expect(learned.stderr).toContain('really performs its actions');
  expect(namesOf(learned.stdout)).toEqual([
    ...[
      'home form',
      'Sign in',
      'profile form',
      'Save in Company',
      'Saved company',
      'Heading',
      'Card frame',
      'card form',
    ],
    ...['Save in Payment', 'Statement', 'Close account', 'Help', 'This helped'],
  ]);
  expect(project.read('features/a.feature')).toContain('And I type "11 234 234 444" in "ABN" field');
  expect(project.read('pages/a.page.ts')).toContain("abn = this.field('ABN');");
  expect(textIn(project, 'rules', 'features', 'pages', 'tests') + learned.output).not.toContain('tide-table-77');
  expect(textIn(project, 'rules')).not.toMatch(/11 234|sales@/);
  expect((await project.run('likewise', ['lint', '--strict', '--require-rules'])).code).toBe(0);

  const run = await project.run('playwright', ['test'], { PASSWORD: 'tide-table-77', LIKEWISE_HEAL: 'off' });
  expect(run.output).toContain('4 passed');
});

test('odd text, repeated captions, uncaptioned controls and uploads come through', async () => {
  const odd = 'it\'s "x" >> \\ ${y} {{z}} 😀';
  const url = await serve({
    '/order': `<header><input id="site-search" onkeydown="event.key === 'Enter' && (out.textContent = this.value)"></header>
      <fieldset><legend>Billing</legend><label>City <input></label></fieldset>
      <fieldset><legend>Delivery</legend><label>City <input id="city"></label></fieldset>
      <div><label>Notes <textarea></textarea></label></div>
      <div><label>Logo <input type="file" onchange="out.textContent = this.files[0].name"></label></div>
      <div><label>Password <input type="password"></label></div>
      <p>The demo password is orange-kite-9.</p>
      <button onclick="if (confirm('Sure?')) out.textContent = 'Sent to ' + city.value">${odd.replaceAll('>', '&gt;')}</button>
      <output id="out"></output>`,
  });
  const project = createProject({
    'playwright.config.ts': CONFIG,
    'likewise.config.json': { baseURL: url, steps: { 'I click {string}': 'I tap {string}' } },
    'recordings/logo.png': 'png',
    'recordings/order.ts': recorded(
      `await page.goto('${url}/order');`,
      `await page.locator('#site-search').fill(${JSON.stringify(odd)});`,
      "await page.locator('#site-search').press('Enter');",
      `await expect(page.locator('#out')).toHaveText(${JSON.stringify(odd)});`,
      "await page.getByRole('textbox', { name: 'City' }).nth(1).fill('Hobart');",
      "await page.getByRole('textbox', { name: 'Notes' }).fill('One\\n\"\"\"\\n  Two');",
      "await page.getByRole('button', { name: 'Logo' }).click();",
      "await page.getByRole('button', { name: 'Logo' }).setInputFiles('logo.png');",
      "await expect(page.locator('#out')).toContainText('logo.png');",
      "await page.getByRole('textbox', { name: 'Password' }).fill('orange');",
      "await page.getByRole('textbox', { name: 'Password' }).press('CapsLock');",
      "await page.getByRole('textbox', { name: 'Password' }).fill('orange-kite-9');",
      "page.once('dialog', dialog => { dialog.accept().catch(() => {}); });",
      "await page.locator('button').click();",
      "await expect(page.locator('#out')).toHaveText('Sent to Hobart');",
    ),
  });
  const learned = await project.run('likewise', ['learn', 'recordings/order.ts', ...OUTPUTS]);
  expect(learned.output).toContain('Set PASSWORD.');
  for (const step of [
    'I open "/order"',
    'I press "Enter" in "Site search box" field',
    '"City" field within "Delivery"',
    'I tap',
  ])
    expect(project.read('features/a.feature')).toContain(step);
  expect(textIn(project, 'rules', 'features', 'pages')).not.toMatch(/orange|kite/);
  const run = await project.run('playwright', ['test'], { PASSWORD: 'orange-kite-9', LIKEWISE_HEAL: 'off' });
  expect(run.output).toContain('2 passed');
});

test('one thing in two recordings merges, and two things of one name stay apart', async () => {
  const url = await serve({
    '/au': '<div><h2>Flubber</h2><button>Buy</button></div>',
    '/us': '<div><h2>Flubber</h2><input type="submit" value="Buy"></div>',
    '/team': '<ul><li><b>Ada</b> <button>Delete</button></li><li><b>Grace</b> <button>Delete</button></li></ul>',
  });
  const buy = (region) => [
    `await page.goto('${url}/${region}');`,
    "await page.getByRole('button', { name: 'Buy' }).click();",
  ];
  const project = createProject({
    'au.ts': recorded(
      ...buy('au'),
      `await page.goto('${url}/team');`,
      ...[0, 1].map((i) => `await page.getByRole('button').nth(${i}).click();`),
    ),
    'us.ts': recorded(...buy('us')),
  });
  const names = ['Buy', 'Delete in Ada', 'Delete in Grace'];
  expect(namesOf((await project.run('likewise', ['learn', 'au.ts', 'us.ts', '--json'])).stdout)).toEqual(names);
  expect(namesOf((await project.run('likewise', ['learn', 'au.ts', '--json'])).stdout)).toEqual(names);
  expect((await project.run('likewise', ['explain', 'Buy', `${url}/us`])).stdout).toContain('it matches 1');
});

test('a replay that stops says where, keeps its rules, and prints no password', async () => {
  const url = await serve({
    '/account': "<script>document.write(localStorage.user ? '<button>Orders</button>' : '')</script>",
  });
  const project = createProject({
    'state.json': { cookies: [], origins: [{ origin: url, localStorage: [{ name: 'user', value: 'yes' }] }] },
    'a.ts': recorded(
      `await page.goto('${url}/account');`,
      "await page.getByText('Orders').click();",
      "await page.locator('*').fill('hunter22');",
    ),
  });
  const args = ['learn', 'a.ts', '--load-storage', 'state.json', '--feature', 'a.feature'];
  const { code, output } = await project.run('likewise', args);
  expect(output).toContain('a.ts:6: The replay stopped at step 3 of 3 (fill).');
  expect(output).not.toContain('hunter22');
  expect([code, project.exists('rules/orders.json'), project.exists('a.feature')]).toEqual([1, true, false]);
});

test('an existing file is refused before anything is replayed', async () => {
  const project = createProject({ 'a.ts': recorded("await page.locator('a').click();"), 'mine.feature': 'mine' });
  const refused = await project.run('likewise', ['learn', 'a.ts', '--feature', 'mine.feature']);
  expect(refused.stderr).toBe(
    'error: mine.feature exists already. Choose another name, or pass --force to overwrite it.\n',
  );
  expect((await project.run('likewise', ['learn', 'a.ts', '--page-object', 'a.ts', '--force'])).stderr).toContain(
    'named twice',
  );
});

test('values alone give a record rule, from a file or from a page that a script draws', async () => {
  const books = ['Dune', 'Emma', 'Ulysses'].map(
    (title, i) => `<li><h3>${title}</h3><span class="price">$${i + 7}</span></li>`,
  );
  const project = createProject({ 'books.html': `<ul>${books.join('')}</ul>` });
  const examples = ['--example', 'title=Dune', '--example', 'price=$7'];
  const fromFile = await project.run('likewise', ['learn', '--url', 'books.html', '--name', 'books', ...examples]);
  expect(fromFile.stdout).toContain(
    'it reads 3 records:\n  {"title":"Dune","price":"$7"}\n  {"title":"Emma","price":"$8"}',
  );

  const url = await serve({ '/drawn': '<p id="isbn"></p><script>isbn.textContent = "ISBN: " + 6 * 7</script>' });
  const args = ['learn', '--url', `${url}/drawn`, '--name', 'isbn', '--value', '42', '--json'];
  expect((await project.run('likewise', args)).stderr).toContain('add `--browser chromium`');
  expect(JSON.parse((await project.run('likewise', [...args, '--browser', 'chromium'])).stdout).data).toBe('42');
  expect((await project.run('likewise', ['learn', '--url', 'books.html'])).code).toBe(2);
});
