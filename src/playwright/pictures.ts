// A picture of the page with some of its elements framed and numbered.
import type { Locator, Page } from '@playwright/test';

const MARGIN = 80;
const HIGHEST = 4000;
const TIMEOUT_MS = 5000;

export interface Mark {
  /** Any locator in the document of the box. */
  root: Locator;
  /** From the corner of that document. */
  box: { x: number; y: number; width: number; height: number };
}

/** It neither scrolls the page nor leaves anything in it. */
export async function pictureNumbered(page: Page, marks: Mark[]): Promise<Buffer> {
  const drawn = await Promise.all(
    marks.map(({ root, box }, i) =>
      root.first().evaluateHandle(drawMark, { box, number: i + 1 }, { timeout: TIMEOUT_MS }),
    ),
  );
  try {
    const { width, height } = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
    const top = Math.max(0, Math.min(...marks.map(({ box }) => box.y)) - MARGIN);
    const bottom = Math.max(...marks.map(({ box }) => box.y + box.height)) + MARGIN;
    const clip =
      bottom <= height
        ? { x: 0, y: 0, width, height }
        : { x: 0, y: top, width, height: Math.min(Math.max(bottom - top, height), HIGHEST) };
    return await page.screenshot({ fullPage: true, clip, caret: 'initial', timeout: TIMEOUT_MS });
  } finally {
    await Promise.allSettled(drawn.map((mark) => mark.evaluate((element) => element.remove())));
  }
}

/** Runs in the page. A popover lies over dialogs too. */
function drawMark({ ownerDocument }: Element, { box, number }: { box: Mark['box']; number: number }): Element {
  const [frame, label] = [ownerDocument.createElement('div'), ownerDocument.createElement('div')];
  frame.style.cssText = `all: initial; position: absolute; left: ${box.x - 4}px; top: ${box.y - 4}px; width: ${box.width + 4}px;
    height: ${box.height + 4}px; border: 2px solid #d6006f; border-radius: 3px; pointer-events: none`;
  label.style.cssText = `all: initial; position: absolute; ${box.x < 24 ? 'left' : 'right'}: 100%; top: -2px; padding: 0 6px;
    background: #d6006f; color: #fff; font: bold 13px/19px sans-serif; border-radius: 3px`;
  label.textContent = String(number);
  frame.append(label);
  frame.popover = 'manual';
  ownerDocument.documentElement.append(frame);
  frame.showPopover();
  return frame;
}
