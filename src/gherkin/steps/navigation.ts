// Steps that open pages, and check which page is open.
import { pathToFileURL } from 'node:url';
import { CONFIG_FILE } from '../../project/config.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { literally } from '../../tree/text.js';
import { step, type StepDefinition } from '../definition.js';
import { projectFile } from '../files.js';
import type { Scenario } from '../scenario.js';

export const navigationSteps: StepDefinition[] = [
  step({
    keyword: 'Given',
    pattern: 'I open {string}',
    args: ['text'],
    doc: 'Opens an address. A relative one starts from `baseURL`.',
    example: 'I open "/account"',
    run: ({ scenario }, address) => open(scenario, absolute(scenario, address)),
  }),
  step({
    keyword: 'Given',
    pattern: 'I open the file {string}',
    args: ['text'],
    doc: 'Opens a file of the project.',
    example: 'I open the file "features/example.html"',
    run: ({ scenario }, name) => open(scenario, pathToFileURL(projectFile(scenario, name)).href),
  }),
  step({
    keyword: 'When',
    pattern: 'I reload the page',
    args: [],
    doc: 'Loads the page again.',
    example: 'I reload the page',
    run: ({ page }) => page.reload(),
  }),
  step({
    keyword: 'When',
    pattern: 'I go back',
    args: [],
    doc: "Goes back in the window's history.",
    example: 'I go back',
    run: ({ page }) => page.goBack(),
  }),
  step({
    keyword: 'When',
    pattern: 'I go forward',
    args: [],
    doc: "Goes forward in the window's history.",
    example: 'I go forward',
    run: ({ page }) => page.goForward(),
  }),
  step({
    keyword: 'Then',
    pattern: 'the URL should be {string}',
    args: ['text'],
    doc: 'Checks the whole address. A relative one starts from `baseURL`.',
    example: 'the URL should be "/account"',
    run: ({ page, expect, scenario }, address) => expect(page).toHaveURL(absolute(scenario, address)),
  }),
  step({
    keyword: 'Then',
    pattern: 'the URL should contain {string}',
    args: ['text'],
    doc: 'Checks a part of the address.',
    example: 'the URL should contain "page=2"',
    run: ({ page, expect }, part) => expect(page).toHaveURL(new RegExp(literally(part))),
  }),
  step({
    keyword: 'Then',
    pattern: 'the title should be {string}',
    args: ['text'],
    doc: "Checks the page's whole title.",
    example: 'the title should be "Your account"',
    run: ({ page, expect }, title) => expect(page).toHaveTitle(title),
  }),
  step({
    keyword: 'Then',
    pattern: 'the title should contain {string}',
    args: ['text'],
    doc: "Checks a part of the page's title.",
    example: 'the title should contain "account"',
    run: ({ page, expect }, part) => expect(page).toHaveTitle(new RegExp(literally(part))),
  }),
];

async function open(scenario: Scenario, url: string): Promise<void> {
  await scenario.page.goto(url);
  scenario.switchFrame(undefined);
}

function absolute({ options: { baseURL } }: Scenario, address: string): string {
  if (URL.canParse(address, baseURL)) return new URL(address, baseURL).href;
  throw new LikewiseError(
    `${quote(address)} is not a whole address. Start it with https://, or set "baseURL" in ${CONFIG_FILE}.`,
  );
}
