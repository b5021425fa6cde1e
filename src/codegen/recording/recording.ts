// What a codegen recording says, as data.
import type { BrowserContextOptions } from '@playwright/test';

export interface Call {
  method: string;
  args: unknown[];
}

/** A locator as written: `page1.getByRole('row').first()`. A class, so that it stands out among a call's arguments. */
export class Chain {
  constructor(
    /** The name of the page's variable. */
    readonly page: string,
    readonly calls: Call[],
  ) {}
}

/** What an action is expected to bring up. */
export interface Effects {
  dialog?: 'accept' | 'dismiss';
  /** What was typed into a prompt. */
  answer?: string;
  download?: boolean;
  /** The name of the new page's variable. */
  popup?: string;
}

export type RecordedStep = Call & { line: number; page: string; effects: Effects } & (
    { type: 'page'; target?: undefined } | { type: 'action' | 'assertion'; target: Chain; negated?: boolean }
  );

export interface Recording {
  file: string;
  /** The file's name without its endings: "profile" for profile.recording.ts. */
  title: string;
  browser?: 'chromium' | 'firefox' | 'webkit';
  device?: string;
  options: BrowserContextOptions;
  steps: RecordedStep[];
}
