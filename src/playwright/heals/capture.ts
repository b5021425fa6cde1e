// Pictures a healed element, and works out the change that would make the heal needless.
// An event of a heal may come from the page's own world, so the element is taken only from the isolated engine.
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import type { HealEvent } from '../../injected/protocol.js';
import { NOT_EXACT, type HealLesson } from '../../project/heals/heal.js';
import type { FieldQuery, NameQuery, Query, RuleQuery } from '../../resolve/query.js';
import type { Costs } from '../../rule/costs.js';
import { LikewiseError } from '../../rule/error.js';
import type { ThingName } from '../../rule/remembered.js';
import { request, requestAnswer } from '../engine/client.js';
import { unreported } from '../settings.js';
import { learnHealed } from './example.js';
import { pictureInView, takePicture } from './picture.js';

export interface Healable {
  query: RuleQuery | NameQuery;
  /** Set if the query's name is remembered. */
  thing?: ThingName;
}

export interface Evidence extends HealLesson {
  picture?: Buffer;
  /** For an element that was out of view: takes the picture when the test is over, and scrolling does no harm. */
  pictureLater?: () => Promise<Buffer | undefined>;
  /** For a remembered name: the words that find its thing now. */
  words?: string;
}

export interface CaptureOptions {
  costs?: Partial<Costs>;
  /** The place of the event among the proposals of a refusal. */
  proposal?: number;
  /** An action is about to scroll to the element anyway. */
  mayScroll?: boolean;
}

const GONE: Evidence = { obstacle: 'The element was gone before it could be learned. Run the test again.' };

export function captureHeal(
  page: Page,
  event: HealEvent,
  { query }: Healable,
  options: CaptureOptions,
): Promise<Evidence> {
  return unreported(page, async () => {
    // The likely frames come first: asking one that has not loaded would wait for it.
    const frames = page.frames().sort((a, b) => Number(b.url() === event.url) - Number(a.url() === event.url));
    for (const frame of frames) {
      const evidence = frame.url() && (await captureIn(frame, event, query, options));
      if (evidence) return evidence;
    }
    return GONE;
  });
}

async function captureIn(
  frame: Frame,
  event: HealEvent,
  query: Healable['query'],
  { costs, proposal, mayScroll }: CaptureOptions,
): Promise<Evidence | undefined> {
  const page = frame.page();
  const subject = { about: event.selector, document: event.document };
  const healed = (exactly?: Query): Locator =>
    request(frame, { ask: 'healed', ...subject, exactly, proposal }, 'the healed element');
  const handles = await healed()
    .elementHandles()
    .catch(() => []);
  const [first] = handles;
  if (!first) return undefined;
  const learning = event.isRemembered
    ? newWords(frame, event, proposal)
    : verifiedChange(frame, query as RuleQuery | FieldQuery, handles, healed, costs);
  const [lesson, picture] = await Promise.all([
    learning.catch((error: Error) => (error instanceof LikewiseError ? { obstacle: error.message } : GONE)),
    (mayScroll ? takePicture : pictureInView)(page, first, healed()).catch(() => undefined),
  ]);
  const release = request(frame, { ask: 'release', ...subject }, 'the healed element');
  const done = handles.slice(picture ? 0 : 1).map((handle) => handle.dispose());
  await Promise.allSettled([proposal === undefined && release.count(), ...done]);
  const pictureLater = (): Promise<Buffer | undefined> =>
    unreported(page, () => takePicture(page, first, healed())).catch(() => undefined);
  return { ...lesson, ...(picture ? { picture } : { pictureLater }) };
}

/** The learner runs in the page's world, so the isolated engine has the last word on what it made. */
async function verifiedChange(
  frame: Frame,
  query: RuleQuery | FieldQuery,
  handles: ElementHandle[],
  healed: (exactly?: Query) => Locator,
  costs?: Partial<Costs>,
): Promise<Evidence> {
  const { change, taught } = await learnHealed(frame, query, handles, costs);
  if (await healed(taught).count()) return { change };
  if (!(await healed().count())) return GONE;
  return NOT_EXACT;
}

async function newWords(frame: Frame, { selector }: HealEvent, proposal?: number): Promise<Evidence> {
  const asked = { ask: 'rewording', about: selector, proposal } as const;
  const words = await requestAnswer<string | null>(frame, asked, 'the healed element');
  return { words: words ?? undefined };
}
