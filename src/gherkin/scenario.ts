// What the steps of one scenario share, under either runner.
import { expect, type Expect, type FrameLocator, type JSHandle, type Page } from '@playwright/test';
import type { Rules } from '../playwright/rules.js';
import type { Scope } from '../playwright/session.js';
import type { Relation } from '../resolve/query.js';
import { Values } from './values.js';

/** A step in its file. `text` is without its keyword, and has the values of an outline's example filled in. */
export interface FeatureStep {
  file: string;
  line: number;
  text: string;
}

export interface ScenarioOptions {
  /** The project's folder, which file names in steps start from. */
  root: string;
  baseURL?: string;
  /** How long an assertion retries. Default: Playwright's setting. */
  expectTimeout?: number;
  /** The step of a feature that is running. */
  currentStep?(): FeatureStep | undefined;
  /** Adds a file, such as the picture of a tie, to the report. */
  attach?(name: string, body: string | Buffer, contentType: string): void | Promise<void>;
}

/** What a step gets as its first argument. */
export interface StepContext {
  /** The window that steps act on now. */
  page: Page;
  /** Where to look: the page, the frame that was switched to, or the scope that the step names. */
  scope: Scope;
  /** What the step says of where things stand: `below "Billing"`. */
  relations: Relation[];
  rules: Rules;
  /** Playwright's `expect`, with the runner's timeout. */
  expect: Expect;
  scenario: Scenario;
}

/** What the steps of one scenario share: its windows and frames, and its remembered values. */
export class Scenario {
  /** `remember(name, value)` gives later steps `{{name}}`, and `recall(name)` reads it. */
  readonly values = new Values((value) => this.rules.session.memory.data.addValue(value));
  /** Playwright's `expect`, with the runner's timeout. */
  readonly expect: Expect;
  /** @internal The controls that a value from the environment was typed into. */
  readonly secretFields: JSHandle<HTMLInputElement>[] = [];
  /** @internal Every window that steps have acted on. */
  readonly visited = new Set<Page>();
  /** The windows to switch back to, then the current one. */
  #windows: Page[] = [];
  #frames = new Map<Page, FrameLocator | undefined>();

  constructor(
    page: Page,
    readonly rules: Rules,
    readonly options: ScenarioOptions,
  ) {
    this.switchTo(page);
    rules.session.memory.data.mask = (text) => this.values.mask(text);
    this.expect = options.expectTimeout === undefined ? expect : expect.configure({ timeout: options.expectTimeout });
  }

  /** The window that steps act on. While it is closed, the one before it stands in. */
  get page(): Page {
    return this.#windows.findLast((page) => !page.isClosed()) ?? this.#windows[0]!;
  }

  /** Where steps look: the current window, or the frame that was switched to. */
  get scope(): Scope {
    return this.#frames.get(this.page) ?? this.page;
  }

  /** Enters a frame of the current window or, with `undefined`, leaves all its frames. */
  switchFrame(frame: FrameLocator | undefined): void {
    this.#frames.set(this.page, frame);
  }

  /** Later steps act on this window. */
  switchTo(page: Page): void {
    this.#windows = [...this.#windows.filter((open) => !open.isClosed()), page];
    this.visited.add(page);
  }

  /** Returns to the window that was left last. */
  switchBack(): void {
    if (this.#windows.length > 1) this.#windows.pop();
  }
}
