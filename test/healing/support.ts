/**
 * Learns the element marked `data-is=x` on each page but the last, and tells what the rule finds on the last.
 * Elements are named by `data-is`, which no rule may lean on, so it is moved out of the markup first.
 */
export async function drift({ page, rules }, ...pages) {
  for (const html of pages.slice(0, -1)) {
    const place = await show(page, html);
    await rules.learn('target', { kind: 'element', examples: [page.locator('body *').nth(place)] });
  }
  await show(page, pages.at(-1));
  return marks(rules.locator(page, 'target'));
}

export async function show(page, html) {
  await page.setContent(html);
  return page.locator('body *').evaluateAll((all) => {
    for (const element of all) {
      element.mark = element.getAttribute('data-is');
      element.removeAttribute('data-is');
    }
    return all.findIndex((element) => element.mark === 'x');
  });
}

export const marks = (locator) => locator.evaluateAll((all) => all.map((element) => element.mark ?? element.outerHTML));
