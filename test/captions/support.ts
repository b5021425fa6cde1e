import { ids } from '../support/browser.js';

/** For each caption, the ids of what it finds, with a space between. */
export async function answers(rules, scope, captions) {
  const found = {};
  for (const caption of captions) found[caption] = (await ids(rules.field(scope, caption))).join(' ');
  return found;
}

/** Examples from captions and ids. */
export const examples = (page, wanted) =>
  Object.keys(wanted).map((caption) => ({ caption, locator: page.locator(`#${wanted[caption]}`) }));
