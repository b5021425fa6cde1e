// Pictures a healed element, and learns it as a further example on a copy of its rule.
// An event of a heal may come from the page's own world, so the element is taken only from the isolated engine.
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import type { HealEvent } from '../../injected/protocol.js';
import { NOT_EXACT, type HealLesson } from '../../project/heals/heal.js';
import type { FieldQuery, Query, RuleQuery } from '../../resolve/query.js';
import type { Costs } from '../../rule/costs.js';
import { LikewiseError } from '../../rule/error.js';
import { request } from '../engine/client.js';
import { learnHealed } from './example.js';

const PICTURE_MARGIN = { x: 200, y: 70 };
const PICTURE_TIMEOUT_MS = 5000;
const HIGHLIGHT = 'rgba(255, 0, 160, 0.25)';

export type Healable = RuleQuery | FieldQuery;

export interface Evidence extends HealLesson {
  picture?: Buffer;
}

const GONE: Evidence = { obstacle: 'The element was gone before it could be learned. Run the test again.' };

/** `proposal` is the place of the event among the proposals of a refusal. */
export async function captureHeal(
  page: Page,
  event: HealEvent,
  query: Healable,
  costs?: Partial<Costs>,
  proposal?: number,
): Promise<Evidence> {
  const subject = { about: event.selector, document: event.document };
  const frames = page.frames();
  // The likely frames come first: asking one that has not loaded would wait for it.
  for (const frame of frames.sort((a, b) => Number(b.url() === event.url) - Number(a.url() === event.url))) {
    if (!frame.url()) continue;
    const healed = (exactly?: Query): Locator =>
      request(frame, { ask: 'healed', ...subject, exactly, proposal }, 'the healed element');
    const handles = await healed()
      .elementHandles()
      .catch(() => []);
    if (!handles.length) continue;
    const [lesson, picture] = await Promise.all([
      verifiedChange(frame, query, handles, healed, costs).catch((error: Error) =>
        error instanceof LikewiseError ? { obstacle: error.message } : GONE,
      ),
      takePicture(page, handles[0]!, healed()).catch(() => undefined),
    ]);
    const release = request(frame, { ask: 'release', ...subject }, 'the healed element');
    await Promise.allSettled([proposal === undefined && release.count(), ...handles.map((handle) => handle.dispose())]);
    return { ...lesson, picture };
  }
  return GONE;
}

/** The learner runs in the page's world, so the isolated engine has the last word on what it made. */
async function verifiedChange(
  frame: Frame,
  query: Healable,
  handles: ElementHandle[],
  healed: (exactly?: Query) => Locator,
  costs?: Partial<Costs>,
): Promise<Evidence> {
  const { change, taught } = await learnHealed(frame, query, handles, costs);
  if (await healed(taught).count()) return { change };
  if (!(await healed().count())) return GONE;
  return NOT_EXACT;
}

/** The element, tinted, with enough around it to recognize the place. */
async function takePicture(page: Page, first: ElementHandle, all: Locator): Promise<Buffer | undefined> {
  if (!(await first.isVisible())) return undefined;
  await first.scrollIntoViewIfNeeded({ timeout: PICTURE_TIMEOUT_MS });
  const box = await first.boundingBox();
  if (!box) return undefined;
  const { x, y } = PICTURE_MARGIN;
  const clip = { x: box.x - x, y: box.y - y, width: box.width + 2 * x, height: box.height + 2 * y };
  return page.screenshot({ clip, mask: [all], maskColor: HIGHLIGHT, caret: 'initial', timeout: PICTURE_TIMEOUT_MS });
}
