// One project whose redesign is too deep to heal: the tests build on each other.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { test } from '../support/browser.js';
import { openSiteProject } from '../support/project.js';

const editor = (link, first, second) => `<h1>Post</h1><nav>${link} <a href=/help>Help</a></nav>
  <form onsubmit="return false"><label>Title <input></label><p>${first} <button>Preview</button> ${second}</form>`;
const pages = {
  '/old': editor('<a id=sign-in href=/account>Sign in</a>', '<button>Publish</button>', '<button>Archive</button>'),
  '/new': editor('<a href=/account>Log in</a>', '<button>Send</button>', '<button>Delete &lt;b&gt;</button>'),
};
const project = await openSiteProject(
  {
    'learn.spec.js': `
      import { test } from 'likewise';
      test('learns', async ({ page, rules }) => {
        await page.goto('/old');
        for (const name of ['Sign in', 'Publish', 'Archive'])
          await rules.learn(name, { kind: 'element', examples: [page.getByText(name)] });
      });`,
    'post.spec.js': `
      import { expect, test } from 'likewise';
      test.beforeEach(({ page }) => page.goto('/new'));
      test('signs in', ({ page, rules }) => expect(rules.locator(page, 'Sign in')).toBeVisible());
      test('publishes', ({ page, rules }) => rules.locator(page, 'Publish').click({ timeout: 3000 }));
      test('archives', ({ page, rules }) => expect(rules.locator(page, 'Archive')).toBeVisible({ timeout: 3000 }));`,
    'releases.spec.js': `
      import { expect, test } from 'likewise';
      for (const release of ['/old', '/new'])
        test(release, async ({ page, rules }) => {
          await page.goto(release);
          await expect(rules.locator(page, 'Sign in')).toBeVisible();
          await rules.locator(page, 'Publish').click();
        });`,
  },
  pages,
  { use: { likewise: { settleMs: 100 } }, reporter: [['list'], ['likewise/reporter']] },
);
afterAll(() => project.close());

let run;
beforeAll(async () => {
  await project.playwright(['test', 'learn']);
  run = await project.playwright(['test', 'post']);
});

test('a refusal fails its step, and is listed after the heals', async () => {
  expect(run.output).toContain('2 failed');
  expect(run.output).toContain('Likewise has candidates for 2 rules');
  const { stdout } = await project.likewise(['heal']);
  expect(stdout).toMatch(/"Sign in" was healed[^]*"Publish" was not found.*\n.*\n {2}1\. +button "Send"/);
});

test('the JSON has what it takes to decide', async () => {
  const all = JSON.parse((await project.likewise(['heal', '--json'])).stdout);
  const first = all.find(({ name }) => name === 'Publish');
  expect(first).toMatchObject({ status: 'proposed', candidate: 1, file: 'rules/publish.json' });
  expect(first.diff).toContain('Send');
  expect(existsSync(join(project.dir, first.picture))).toBe(true);
});

test('a proposal is written only when it is accepted by name', async () => {
  const before = project.read('rules/publish.json');
  expect((await project.likewise(['heal', '--write', 'Publish'])).code).toBe(0);
  expect((await project.likewise(['heal', '--accept', 'Publish', '--candidate', '9'])).stderr).toContain(
    'a number from 1',
  );
  expect((await project.likewise(['heal', '--accept', 'Sign in'])).stderr).toContain('has no proposal');
  expect(project.read('rules/publish.json')).toBe(before);
  expect((await project.likewise(['heal', '--accept', 'Publish'])).stdout).toContain('Changed 1 rule file.');
  expect(project.read('rules/publish.json')).toContain('"text": "Send"');
});

test('the review page is used by keyboard alone, and both releases are then exact', async ({ page }) => {
  const archive = project.read('rules/archive.json');
  const review = project.start('likewise', ['heal', '--review', '--no-open']);
  onTestFinished(() => review.kill());
  let output = '';
  review.stdout.on('data', (chunk) => (output += chunk));
  await expect.poll(() => output).toMatch(/http:\S+/);
  const [address] = /http:\S+/.exec(output);
  expect((await fetch(new URL('/', address), { method: 'POST', body: 'card=0&accept=0' })).status).toBe(404);
  await page.goto(address);
  expect(await page.getByRole('heading', { name: 'Delete <b>' }).count()).toBeGreaterThan(0);
  expect(
    await page
      .getByRole('img')
      .first()
      .evaluate((image) => image.naturalWidth),
  ).toBeGreaterThan(0);

  const press = async (name, status) => {
    while (!(await page.locator('button:focus', { hasText: name }).count())) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.getByText(status).waitFor();
  };
  await press('Accept', '2 accepted');
  await press('Reject', '1 rejected');
  await press('Finish', 'The review is finished');
  await expect.poll(() => review.exitCode).toBe(0);
  expect(output).toContain('2 accepted, 1 rejected, 0 undecided');
  expect(project.read('rules/archive.json')).toBe(archive);
  expect((await project.playwright(['test', 'releases'], { LIKEWISE_HEAL: 'off' })).output).toContain('2 passed');
});
