// Pictures a healed element in its place.
import type { ElementHandle, Locator, Page } from '@playwright/test';

const MARGIN = { x: 200, y: 70 };
const TIMEOUT_MS = 5000;
const HIGHLIGHT = 'rgba(255, 0, 160, 0.25)';

/** The element, tinted, with enough around it to recognize the place. It scrolls there, which a test can notice. */
export async function takePicture(page: Page, first: ElementHandle, all: Locator): Promise<Buffer | undefined> {
  if (!(await first.isVisible())) return undefined;
  await first.scrollIntoViewIfNeeded({ timeout: TIMEOUT_MS });
  return pictureAsItIs(page, first, all);
}

/** Absent if the element is out of view. */
export async function pictureInView(page: Page, first: ElementHandle, all: Locator): Promise<Buffer | undefined> {
  return (await first.evaluate(isInView)) ? pictureAsItIs(page, first, all) : undefined;
}

async function pictureAsItIs(page: Page, first: ElementHandle, all: Locator): Promise<Buffer | undefined> {
  const box = await first.boundingBox();
  if (!box) return undefined;
  const { x, y } = MARGIN;
  const clip = { x: box.x - x, y: box.y - y, width: box.width + 2 * x, height: box.height + 2 * y };
  return page.screenshot({ clip, mask: [all], maskColor: HIGHLIGHT, caret: 'initial', timeout: TIMEOUT_MS });
}

/** Runs in the page. */
function isInView(element: Element): boolean {
  const { x, y, width, height } = element.getBoundingClientRect();
  return (element.getRootNode() as Document).elementsFromPoint(x + width / 2, y + height / 2).includes(element);
}
