// The prompt of `likewise try`: reads steps, runs them, and prints how each went.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface, type Interface } from 'node:readline/promises';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { Page } from '@playwright/test';
import { ScenarioFile } from '../codegen/generate/scenario.js';
import { complete } from '../gherkin/completion.js';
import { stepLibrary, type Step } from '../gherkin/library.js';
import { openSteps, type Steps } from '../gherkin/open-steps.js';
import { printStep } from '../gherkin/print.js';
import { blockOf, stepsIn, type ScriptStep } from '../gherkin/script.js';
import type { PageNames } from '../injected/readers/names.js';
import { readOne } from '../playwright/engine/client.js';
import { withBrowser, type BrowserFlags } from '../playwright/launch.js';
import { openRules } from '../playwright/rules.js';
import type { Config } from '../project/config.js';
import { escapeArgument } from '../project/feature-text.js';
import { shown } from '../project/files.js';
import { healInBrief, printable } from '../project/heals/heal.js';
import { counted, LikewiseError } from '../rule/error.js';
import { withoutCredentials } from '../tree/redact.js';
import { checkStatus, notOpened } from './address.js';
import { printJson } from './print.js';

const NAVIGATION_TIMEOUT_MS = 30_000;
const HELP = `Type a step, such as: I click "Sign in". Tab completes steps and names.
  save FILE   write the steps that passed to a feature
  undo        forget the last of them (the page stays as it is)
  exit        leave, as Ctrl+D does`;

export interface TryFlags extends BrowserFlags {
  timeout: number;
  headed?: boolean;
  headless?: boolean;
  dir?: string;
  json?: boolean;
}

interface Outcome {
  step: string;
  passed: boolean;
  error?: string;
  /** The file with the candidates of a tie. */
  picture?: string;
  heals?: string[];
}

export async function trySteps(url: string, config: Config, flags: TryFlags): Promise<void> {
  const isPrompt = !!process.stdin.isTTY;
  const headed = isPrompt ? !flags.headless : flags.headed;
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new LikewiseError('There is no display to show the browser on. Run this on a desktop, or pass --headless.');
  const rules = await openRules({ ...config, update: 'none' });
  const outcomes = await withBrowser(
    { ...flags, headed },
    async (context) => {
      context.setDefaultTimeout(flags.timeout);
      context.setDefaultNavigationTimeout(NAVIGATION_TIMEOUT_MS);
      const page = await context.newPage();
      const response = await page.goto(url).catch((cause: Error) => Promise.reject(notOpened(url, cause)));
      checkStatus(url, response?.status());
      const session = new TrySession(config, flags.json ? () => {} : console.log);
      const { root, baseURL = /^https?:/.test(url) ? url : undefined } = config;
      const steps = await openSteps({
        page,
        rules,
        root,
        baseURL,
        expectTimeout: flags.timeout,
        attach: (_, body) => session.keepPicture(body),
      });
      return session.run(steps, url, isPrompt);
    },
    headed ? { viewport: null } : {},
  );
  if (flags.json) printJson(outcomes);
  if (!isPrompt && outcomes.some(({ passed }) => !passed)) process.exitCode = 1;
}

class TrySession {
  readonly #library: Step[];
  readonly #passed: ScriptStep[] = [];
  readonly #outcomes: Outcome[] = [];
  #picture: string | undefined;

  constructor(
    readonly config: Config,
    readonly tell: (text: string) => void,
  ) {
    this.#library = stepLibrary(config);
  }

  async run(steps: Steps, url: string, isPrompt: boolean): Promise<Outcome[]> {
    const file = new ScenarioFile(this.#library, this.config.language);
    const opening = this.#stepThatOpens(url);
    const input = createInterface({
      input: process.stdin,
      crlfDelay: Infinity,
      ...(isPrompt && {
        output: process.stdout,
        completer: (line: string) =>
          complete(line, this.#library, () => namesOn(steps.scenario.page), this.config.language),
      }),
    });
    const prompt = promptOn(input, isPrompt);
    if (isPrompt) console.log(HELP);
    steps.scenario.page.context().on('close', () => input.close());
    prompt('> ');
    for await (const step of stepsIn(input, this.#library, this.config.language, () => prompt('… '))) {
      const [, command, rest = ''] = /^(save|undo|help|exit|quit)(?:\s+(.*))?$/.exec(step.text) ?? [];
      if (command === 'exit' || command === 'quit') break;
      if (command === 'help') this.tell(HELP);
      else if (command === 'undo')
        this.tell(this.#passed.length ? `Forgot: ${this.#passed.pop()!.text}` : 'No step has passed yet.');
      else if (command === 'save')
        await this.#attempt(step.text, () => {
          file.save(rest.replace(/^"(.*)"$/, '$1'), [...opening, ...this.#passed]);
          return `Saved ${counted(this.#passed.length, 'step')} to ${rest}.`;
        });
      else if (step.text) await this.#runStep(steps, step, isPrompt);
      prompt('> ');
    }
    input.close();
    return this.#outcomes;
  }

  keepPicture(body: string | Buffer): void {
    const folder = join(this.config.root, '.likewise', 'try');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, '.gitignore'), '*\n');
    this.#picture = shown(join(folder, `step-${this.#outcomes.length + 1}.png`));
    writeFileSync(this.#picture, body);
  }

  async #runStep(steps: Steps, step: ScriptStep, isPrompt: boolean): Promise<void> {
    const { heals } = steps.scenario.rules;
    const before = heals.length;
    const outcome = await this.#attempt(isPrompt ? '' : step.text, async () => {
      await steps.run(step.text, blockOf(step));
      this.#passed.push(step);
      return `passed  ${isPrompt ? '' : step.text}`.trim();
    });
    outcome.step = step.text;
    if (heals.length > before) outcome.heals = heals.slice(before).map(healInBrief);
    for (const heal of outcome.heals ?? []) this.tell(`  healed ${printable(heal)}`);
  }

  /** `work` gives what to print if it succeeds. */
  async #attempt(step: string, work: () => string | Promise<string>): Promise<Outcome> {
    const outcome: Outcome = { step, passed: true };
    this.#picture = undefined;
    try {
      this.tell(await work());
    } catch (error) {
      Object.assign(outcome, {
        passed: false,
        error: stripVTControlCharacters((error as Error).message).trim(),
        picture: this.#picture,
      });
      const lines = [...outcome.error!.split('\n'), ...(outcome.picture ? [`Picture: ${outcome.picture}`] : [])];
      this.tell([`FAILED  ${step}`.trim(), ...lines.map((line) => `  ${printable(line)}`)].join('\n'));
    }
    this.#outcomes.push(outcome);
    return outcome;
  }

  #stepThatOpens(url: string): ScriptStep[] {
    const { baseURL, root } = this.config;
    const origin = baseURL && new URL(baseURL).origin;
    const isFile = url.startsWith('file:');
    const address = isFile
      ? shown(fileURLToPath(url), root)
      : origin && url.startsWith(`${origin}/`)
        ? url.slice(origin.length)
        : withoutCredentials(url);
    const step = this.#library.find(({ original }) => original === `I open ${isFile ? 'the file ' : ''}{string}`);
    return step && url !== 'about:blank'
      ? [{ text: printStep({ step, args: [escapeArgument(address)], scopes: [] }), lines: [] }]
      : [];
  }
}

function promptOn(input: Interface, isPrompt: boolean): (text: string) => void {
  let isOpen = isPrompt;
  input.on('close', () => (isOpen = false));
  return (text) => {
    if (!isOpen) return;
    input.setPrompt(text);
    input.prompt();
  };
}

async function namesOn(page: Page): Promise<PageNames> {
  const frames = page.frames().filter((frame) => frame.url());
  const read = await Promise.allSettled(frames.map((frame) => readOne(frame.locator(':root'), 'pageNames')));
  const all = read.flatMap((one) => (one.status === 'fulfilled' ? one.value : []));
  return {
    elements: all.flatMap((one) => one.elements),
    fields: all.flatMap((one) => one.fields),
    sections: all.flatMap((one) => one.sections),
  };
}
