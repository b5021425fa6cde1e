// Hands what the frames see to the scenario, with the window and the frames in which it happened.
import type { BrowserContext, Frame, Page } from '@playwright/test';
import type * as Recorder from '../../injected/recorder.entry.js';
import type {
  Action,
  FrameWording,
  Move,
  ScenarioMessage,
  ScenarioView,
  Vocabulary,
} from '../../injected/recorder/scenario/protocol.js';
import { pageTools } from '../scripts/page-tools.js';

const recorderTools = pageTools<typeof Recorder>('recorder');

export type Answer = Extract<ScenarioMessage, { type: 'answered' }>;

/** Where an action happened. */
export interface Origin {
  /** Tells windows apart. */
  page: string;
  title?: string;
  /** A page opened the window. */
  isPopup: boolean;
  /** The outermost first. */
  frames: FrameWording[];
}

/** What turns actions into steps and writes them. */
export interface ScenarioRecorder {
  readonly view: ScenarioView;
  readonly vocabulary: Vocabulary;
  act(action: Action, origin: Origin): void;
  move(move: Move, url: string, origin: Omit<Origin, 'frames'>): void;
  answer(answer: Answer): void;
  /** Gives an upload its file. */
  attach(id: string, content: Buffer): void;
  delete(id: string): void;
  undo(): void;
  save(): Promise<void>;
}

/** What the relay needs of the session. */
interface Session {
  scenario: ScenarioRecorder | undefined;
  begin(name: string): ScenarioRecorder | undefined;
  resume(): void;
  say(tone: 'error', text: string): void;
}

interface Window extends Omit<Origin, 'frames'> {
  /** The address that was last asked for, before any redirect. */
  requested?: string;
  /** Where the page itself has sent the window. */
  leavingFor?: string;
  hasArrived?: boolean;
}

export class ScenarioRelay {
  readonly #windows = new Map<Page, Window>();
  readonly #frames = new WeakMap<Frame, FrameWording>();

  constructor(
    context: BrowserContext,
    readonly session: Session,
  ) {
    // With a listener, Playwright leaves the browser's dialogs to the user.
    context.on('dialog', () => {});
    context.on('page', (page) =>
      page.on('request', (request) => {
        if (request.isNavigationRequest() && !request.redirectedFrom() && request.frame() === page.mainFrame())
          this.#windowOf(page).requested = request.url();
      }),
    );
  }

  /** Call as the message comes in. It returns the work to do when the message has its turn. */
  receive(message: ScenarioMessage, frame: Frame): () => Promise<void> {
    const window = this.#windowOf(frame.page());
    const { requested } = window;
    if (message.type === 'arrived') window.requested = undefined;
    return async () => {
      try {
        await this.#handle(message, frame, window, requested);
        await this.session.scenario?.save();
      } catch (error) {
        this.session.say('error', (error as Error).message);
      }
    };
  }

  async #handle(message: ScenarioMessage, frame: Frame, window: Window, requested?: string): Promise<void> {
    const { session } = this;
    const { scenario } = session;
    if (message.type === 'begin') return session.begin(message.name)?.move('goto', frame.page().url(), window);
    if (message.type === 'leaving') window.leavingFor = message.url;
    if (message.type === 'arrived') return this.#arrived(message, frame.page(), window, requested);
    if (!scenario) return;
    if (message.type === 'entered') await this.#framesAround(frame, scenario);
    else if (message.type === 'answered') scenario.answer(message);
    else if (message.type === 'file') scenario.attach(message.id, Buffer.from(message.content, 'base64'));
    else if (message.type === 'delete') scenario.delete(message.id);
    else if (message.type === 'undo step') scenario.undo();
    else if (message.type === 'act') {
      window.title = message.title || window.title;
      scenario.act(message.action, { ...window, frames: await this.#framesAround(frame, scenario) });
      if (message.action.isCheck) session.resume();
    }
  }

  /** Only a move that the user made with the browser is a step. */
  async #arrived(
    { move, url, isNewDocument, hasReferrer }: Extract<ScenarioMessage, { type: 'arrived' }>,
    page: Page,
    window: Window,
    requested = url,
  ): Promise<void> {
    const withoutHash = (address = ''): string => address.split('#')[0]!;
    const isFirst = !window.hasArrived;
    window.isPopup ||= isFirst && (hasReferrer || !!(await page.opener()));
    const isByPage =
      hasReferrer || (isFirst && window.isPopup) || withoutHash(requested) === withoutHash(window.leavingFor);
    window.leavingFor = undefined;
    if (!/^(https?|file):/.test(url)) return;
    window.hasArrived = true;
    // A request has no fragment, and after a redirect the fragment may be the site's own.
    const address = !isNewDocument || withoutHash(url) === requested ? url : requested;
    if (!isNewDocument || !isByPage) this.session.scenario?.move(move, address, window);
  }

  async #framesAround(frame: Frame, scenario: ScenarioRecorder): Promise<FrameWording[]> {
    const parent = frame.parentFrame();
    if (!parent) return [];
    const outer = await this.#framesAround(parent, scenario);
    if (!this.#frames.get(frame)?.frame) {
      const word = async (): Promise<FrameWording> =>
        recorderTools(parent, 'wordFrame', await frame.frameElement(), scenario.vocabulary as never);
      // A frame that is gone leaves a gap in the scenario.
      this.#frames.set(frame, await word().catch(() => ({})));
    }
    return [...outer, this.#frames.get(frame)!];
  }

  #windowOf(page: Page): Window {
    if (!this.#windows.has(page)) this.#windows.set(page, { page: String(this.#windows.size), isPopup: false });
    return this.#windows.get(page)!;
  }
}
