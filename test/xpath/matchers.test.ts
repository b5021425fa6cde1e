import { createServer } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { matchers } from '../../src/entries/matchers.js';
import { findBrowser } from '../../src/entries/index.js';
import { test } from '../support/browser.js';
import { createProject } from '../support/project.js';

expect.extend(matchers);

const ORDER = '<order xmlns="urn:shop" id="7"><item> Flubber </item><item>Crème</item><total>12.50</total></order>';
const SHOP = `<fieldset><legend>Flubber</legend><button id="a">Buy</button><a href="a.pdf"><img id="b" title="Buy"></a></fieldset>
  <fieldset><legend>It's "odd" >> 1</legend><button id="c">Buy</button></fieldset>`;

async function serve() {
  const server = createServer((request, response) => {
    if (request.method === 'POST') return void request.pipe(response);
    const xml = request.url === '/order';
    response.setHeader('content-type', xml ? 'text/xml; charset=iso-8859-1' : 'text/html');
    response.setHeader('content-security-policy', "default-src 'none'");
    response.end(xml ? Buffer.from(ORDER, 'latin1') : SHOP);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('a string is checked at once, by value, pattern or count', () => {
  expect(ORDER).toHaveXPath('/order[@id=$id]', { variables: { id: 7 } });
  expect(ORDER).toHaveXPath('//item', 'Flubber');
  expect(ORDER).toHaveXPath('//item', ['Flubber', /^Cr/]);
  expect(ORDER).toHaveXPath('//item', { count: 2 });
  expect(ORDER).toHaveXPath('//total', 12.5);
  expect(ORDER).not.toHaveXPath('//total > 20');
  expect(ORDER).not.toHaveXPath('//item', ['Flubber']);
  expect('<ul><li>a<li>b</ul>').toHaveXPath('count(//li)', 2);
});

test('a failure shows what was found', () => {
  expect(() => expect(ORDER).toHaveXPath('//item', 'Slinky')).toThrow(
    'XPath:    //item\nExpected: "Slinky"\nFound:    2 items\n  <item>Flubber</item>\n  <item>Crème</item>',
  );
  expect(() => expect(ORDER).toHaveXPath("/order/item[.='Slinky']/price")).toThrow(
    'nothing\n/order/item finds 2:\n  <item>Flubber',
  );
  expect(() => expect(ORDER).not.toHaveXPath('//@id')).toThrow('1 item\n  id="7"');
  expect(() => expect(ORDER).toHaveXPath('//item', 2)).toThrow('write { count: 2 }');
  expect(() => expect(ORDER).toHaveXPath('//item', { cuont: 2 })).toThrow('does not take cuont');
});

test('responses, pages, frames and locators', async ({ page }) => {
  const site = await serve();
  await expect(await fetch(`${site}/order`)).toHaveXPath('//item', 'Crème');
  await expect(await page.request.get(`${site}/order`)).toHaveXPath('//item', 'Crème');
  await page.setContent(`${SHOP}<iframe srcdoc="<h1>Inside</h1>"></iframe>`);
  await page.evaluate(() => void setTimeout(() => document.body.append(document.createElement('hr')), 500));
  await expect(page).toHaveXPath('/html/body/hr', { timeout: 30_000 });
  await expect(page.frameLocator('iframe')).toHaveXPath('//h1', 'Inside', { timeout: 30_000 });
  await expect(page.locator('fieldset').first()).toHaveXPath('//button', { count: 1 });
  await expect(expect(page.locator('form')).not.toHaveXPath('//b', { timeout: 1 })).rejects.toThrow('finds no element');
  await expect(expect(page.locator('fieldset')).toHaveXPath('//b')).rejects.toThrow('finds 2 elements');
  await expect(expect(page).not.toHaveXPath('//b[')).rejects.toThrow('never closed');
});

test('the Gherkin steps check pages and responses', async () => {
  const project = createProject({
    'cucumber.js': `export default { import: ['steps.js'], worldParameters: { baseURL: '${await serve()}' } };`,
    'steps.js': "import 'likewise/cucumber';",
    'features/shop.feature': `Feature: XPath
      Scenario: Passes
        Given I open "/"
        Then the page should have XPath "//button" 2 times
        And the page should have XPath "//button" 1 time within "Flubber"
        And the page should not have XPath "//form"
        When I request "/order"
        Then the response should have XPath "//item" with the value "Crème"
        When I post this XML to "/echo":
          """
          <sent>A1</sent>
          """
        Then the response should have XPath "/sent" matching "^A[0-9]$"
      Scenario: Fails
        When I request "/order"
        Then the response should have XPath "//total" with the value "99"`,
  });
  const { output } = await project.run('cucumber-js');
  expect(output).toMatch(/2 scenarios \(.*1 passed/);
  expect(output).toContain('<total>12.50</total>');
});

test("the engine and the matcher work in Playwright's runner, under a strict CSP", async () => {
  const use = { baseURL: await serve(), launchOptions: { executablePath: findBrowser({ headless: true }) } };
  const project = createProject({
    'playwright.config.js': `export default ${JSON.stringify({ use, timeout: 90_000, expect: { timeout: 30_000 } })};`,
    'shop.spec.js': `
      import { mergeTests } from '@playwright/test';
      import { test as likewise } from 'likewise';
      import { byXPath, expect, registerXPath, test as xpath } from 'likewise/xpath';
      const ids = (locator) => locator.evaluateAll((found) => found.map(({ id }) => id));
      mergeTests(likewise, xpath)('shop', async ({ page, request }) => {
        await registerXPath();
        await page.goto('/');
        const buy = page.locator("xpath3=//legend[.='Flubber']/..//(button[.='Buy'] | a/img[@title='Buy'])");
        expect(await ids(buy)).toEqual(['a', 'b']);
        expect(await ids(page.locator("xpath3=//a[ends-with(@href, '.pdf')]/img[matches(@title, '^B')]"))).toEqual(['b']);
        expect(await ids(page.locator('fieldset').last().locator('xpath3=//button'))).toEqual(['c']);
        const variables = { name: ${JSON.stringify('It\'s "odd" >> 1')} };
        expect(await ids(byXPath(page, '//fieldset[legend = $name]/button', { variables }))).toEqual(['c']);
        await expect(page.locator('xpath3=//a[@b=]').click()).rejects.toThrow('syntax error at character 8');
        await expect(page).toHaveXPath('//button', { count: 2 });
        await expect(await request.get('/order')).not.toHaveXPath('//discount');
        expect(() => expect('<a>1</a>').toHaveXPath('//a', '2')).toThrow('<a>1</a>');
      });`,
  });
  const { code, output } = await project.run('playwright', ['test']);
  expect(code, output).toBe(0);
});
