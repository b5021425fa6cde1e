import { expect } from 'vitest';
import { pageTools, withElements } from '../../src/playwright/scripts/page-tools.js';
import { test } from '../support/shared-page.js';

const naming = pageTools('naming');
const describe = (page, textVaries = false, recorded) =>
  withElements([page.locator('[data-is]')], ([{ frame, handle }]) =>
    naming(frame, 'describe', handle, [], textVaries, recorded),
  );

test.for([
  ['Rent due', '<a href=# data-is><span>Rent due</span> <span>12/3/2031 8:15 PM</span></a>'],
  ['Backup done', '<a href=# data-is>Backup done · 5 minutes ago</a>'],
  ['Inbox', '<a href=# data-is>Inbox (12)</a>'],
  ['Night desk', '<button data-is><img alt="Night desk" width=9 height=9> Night desk</button>'],
  ['Button', '<button data-is class="KitButtonBase-root kit-size-small" style="padding:9px"></button>'],
  [
    'Printer button',
    '<button data-is class="btn btn-primary" style="padding:9px"><i class="icon-printer"></i></button>',
  ],
  ['Page 2', '<a href=# data-is>Page 2</a>'],
])('an element is named "%s"', async ([name, html], { page }) => {
  await page.setContent(html);
  expect((await describe(page)).name).toMatch(new RegExp(`^${name.replace('Printer', 'Print(er)?')}$`));
});

test("the recording's name comes first", async ({ page }) => {
  await page.setContent('<a href=# data-is>Parcel sent to the depot</a>');
  expect((await describe(page, false, 'Parcel sent')).name).toBe('Parcel sent');
});

test.for([
  ['Payment value', '<dl><dt>Payment<dd data-is>Done<dt>Delivery<dd>Open</dl>'],
  ['Status', '<p role=status data-is>Saving…</p>'],
])('asserted text never names its element: "%s"', async ([name, html], { page }) => {
  await page.setContent(html);
  expect((await describe(page, true)).name).toBe(name);
});

test("a button's words are no place", async ({ page }) => {
  await page.setContent(
    '<header><button>Join</button></header><div role=dialog><button>Close</button><button data-is>Join</button></div>',
  );
  expect((await describe(page)).places).toEqual(['dialog']);
});

test('what floats over a field is not its caption', async ({ page }) => {
  await page.setContent(`<div><b>Add:</b> <span><input placeholder=part></span>
    <span><div style="position:absolute;background:#fff"><div>Suggestions</div><a href=#>washer</a></div></span>
    <span><input data-is placeholder=count></span></div>`);
  expect((await describe(page, false, 'count')).name).toBe('count');
});
