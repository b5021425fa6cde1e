// Pictures a healed element, and learns it as a further example on a copy of its rule.
// News of a heal may come from the page's own world, so the element is taken only from the isolated engine.
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import type { HealNews } from '../injected/protocol.js';
import type { Query, RuleQuery } from '../resolve/query.js';
import type { Learned } from '../rule/common.js';
import type { Costs } from '../rule/costs.js';
import { LikewiseError } from '../rule/error.js';
import { holesOf } from '../rule/names.js';
import { ruleSchema, type Rule } from '../rule/rule.js';
import { selectorFor } from './engine.js';
import { learners } from './learning.js';
import { recordedCaption } from './recorded-caption.js';

const PICTURE_MARGIN = { x: 200, y: 70 };
const PICTURE_TIMEOUT_MS = 5000;
const HIGHLIGHT = 'rgba(255, 0, 160, 0.25)';
/** More members than this teach a list nothing new. */
const LIST_EXAMPLES = 12;

export interface Evidence {
  picture?: Buffer;
  change?: { before: Rule; after: Rule };
  /** Why there is no `change`. */
  obstacle?: string;
}

const GONE: Evidence = { obstacle: 'The element was gone before it could be learned. Run the test again.' };

export async function captureHeal(page: Page, news: HealNews, query: Query, costs?: Partial<Costs>): Promise<Evidence> {
  const subject = { about: news.selector, document: news.document };
  const frames = page.frames();
  // The likely frames come first: asking one that has not loaded would wait for it.
  for (const frame of frames.sort((a, b) => Number(b.url() === news.url) - Number(a.url() === news.url))) {
    if (!frame.url()) continue;
    const healed = (exactly?: Query): Locator =>
      frame.locator(selectorFor({ ask: 'healed', ...subject, exactly })).describe('the healed element');
    const handles = await healed()
      .elementHandles()
      .catch(() => []);
    if (!handles.length) continue;
    const [lesson, picture] = await Promise.all([
      learnHealed(frame, query, handles, healed, costs).catch((error: Error) =>
        error instanceof LikewiseError ? { obstacle: error.message } : GONE,
      ),
      takePicture(page, handles[0]!, healed()).catch(() => undefined),
    ]);
    const release = frame.locator(selectorFor({ ask: 'release', ...subject })).describe('the healed element');
    await Promise.allSettled([release.count(), ...handles.map((handle) => handle.dispose())]);
    return { ...lesson, picture };
  }
  return GONE;
}

async function learnHealed(
  frame: Frame,
  query: Query,
  handles: ElementHandle[],
  healed: (exactly?: Query) => Locator,
  costs?: Partial<Costs>,
): Promise<Evidence> {
  const recorded = query.type === 'field' ? recordedCaption(query.rules, query.captions) : undefined;
  const before = query.type === 'rule' ? query.rule : recorded?.rule;
  if (!before || before.kind === 'value' || before.kind === 'record')
    return { obstacle: 'This heal cannot become an example by itself. Learn the rule again on the new page.' };

  let learned: Learned<Rule>;
  if (before.kind === 'field') {
    const field = { caption: recorded!.caption, control: handles[0]! };
    learned = await learners(frame, 'learnField', before as never, [field], []);
  } else {
    const step = Math.ceil(handles.length / LIST_EXAMPLES);
    const examples = handles.filter((_, i) => i % step === 0 || i === handles.length - 1);
    const values = examples.map(() => (query as RuleQuery).values);
    const lesson = { examples, holes: holesOf(before.name), values, costs };
    learned = await learners(frame, before.kind === 'list' ? 'learnList' : 'learnElement', before as never, lesson);
  }
  const { version, name, aliases } = before;
  const after = ruleSchema.parse({ ...learned, version, name, ...(aliases && { aliases }) });

  const taught =
    query.type === 'field'
      ? { ...query, rules: query.rules.map((rule) => (rule === before ? after : rule)) }
      : { ...query, rule: after };
  if (await healed(taught as Query).count()) return { change: { before, after } };
  if (!(await healed().count())) return GONE;
  return { obstacle: 'As a further example it does not make the rule exact. Learn the rule again on the new page.' };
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
