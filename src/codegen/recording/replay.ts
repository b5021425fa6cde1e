// Performs a recording in a browser, and shows each element to the teacher just before it is used.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { errors, expect, type BrowserContext, type Locator, type Page } from '@playwright/test';
import { LikewiseError } from '../../rule/error.js';
import { Chain, type Call, type RecordedStep, type Recording } from './recording.js';
import { watchRequests } from './settle.js';
import type { Target, Teacher } from './teacher.js';

const TEXT_ASSERTIONS = ['toContainText', 'toHaveText', 'toMatchAriaSnapshot'];
const ON_FIELDS = 'fill selectOption check uncheck setInputFiles toHaveValue toBeEmpty toBeChecked'.split(' ');

/** A step with its element in words. `frames` are the frames around it, the outermost first. */
export type LearnedStep = RecordedStep & {
  learned?: Target;
  frames: Target[];
  /** The texts of the options, for a step that gives their values. */
  options?: string[];
  /** The title of its window, once there are several. */
  title?: string;
};

/** An element that cannot be learned goes to `onUnlearned`, and the replay goes on; a step that fails throws. */
export async function replay(
  recording: Recording,
  context: BrowserContext,
  teacher: Teacher,
  timeout: number,
  onUnlearned: (message: string) => void,
): Promise<LearnedStep[]> {
  context.setDefaultTimeout(timeout);
  context.setDefaultNavigationTimeout(Math.max(timeout, 30_000));
  const settle = watchRequests(context);
  const check = expect.configure({ timeout });
  const pages = new Map<string, Page>();
  const done: LearnedStep[] = [];

  const locate = ({ page, calls }: Chain): Locator =>
    calls.reduce<unknown>((scope, call) => invoke(scope, call, locate), pages.get(page)) as Locator;

  async function learn(step: RecordedStep): Promise<LearnedStep> {
    if (!step.target) return { ...step, frames: [] };
    const { page, calls } = step.target;
    const mayBeHidden = step.type === 'assertion' || step.method === 'setInputFiles';
    await locate(step.target).waitFor({ state: mayBeHidden ? 'attached' : 'visible' });
    const frames: Target[] = [];
    for (const [i, { method }] of calls.entries())
      if (method === 'contentFrame') frames.push(await teacher.learn(locate(new Chain(page, calls.slice(0, i)))));
    const typed = step.method === 'fill' ? (step.args[0] as string) : undefined;
    const textVaries = TEXT_ASSERTIONS.includes(step.method);
    const locator = locate(step.target);
    const learned = await teacher.learn(locator, {
      asField: ON_FIELDS.includes(step.method),
      typed,
      textVaries,
      recorded: nameIn(step.target),
    });
    const title = pages.size > 1 ? await locator.page().title() : undefined;
    return { ...step, frames, learned, title, options: await optionTexts(locator, step) };
  }

  async function perform(step: RecordedStep): Promise<void> {
    const page = pages.get(step.page)!;
    const subject = step.target ? locate(step.target) : page;
    // Playwright compares aria snapshots only inside a test.
    if (step.method === 'toMatchAriaSnapshot') return;
    if (step.method.startsWith('to')) {
      await invoke(step.type === 'assertion' && step.negated ? check(subject).not : check(subject), step, locate);
      return;
    }
    const { dialog, download, popup } = step.effects;
    if (dialog) page.once('dialog', (shown) => void shown[dialog]().catch(() => {}));
    const [opened] = await Promise.all([
      popup && page.waitForEvent('popup'),
      download && page.waitForEvent('download'),
      invoke(step.method === 'routeFromHAR' ? context : subject, step, locate),
    ]);
    if (opened) pages.set(popup!, opened);
    await settle();
  }

  for (const recorded of recording.steps) {
    const place = `${recording.file}:${recorded.line}`;
    try {
      if (!pages.has(recorded.page)) pages.set(recorded.page, await context.newPage());
      if (recorded.method === 'goto') teacher.secrets.addFromAddress(recorded.args[0] as string);
      const step = withFilesFound(recorded, recording.file);
      // An assertion may have to wait for its text, and the element is learned as it is then.
      if (step.type === 'assertion') await perform(step);
      try {
        done.push(await learn(step));
      } catch (error) {
        if (!(error instanceof LikewiseError)) throw error;
        onUnlearned(`${place}: ${error.message}`);
      }
      if (step.type !== 'assertion') await perform(step);
    } catch (error) {
      const count = `step ${recording.steps.indexOf(recorded) + 1} of ${recording.steps.length}`;
      const reason = teacher.secrets.mask(reasonOf(error, recorded, timeout));
      throw new LikewiseError(`${place}: The replay stopped at ${count} (${recorded.method}). ${reason}`);
    }
  }
  return done;
}

/** The reader lets only known methods through. */
function invoke(subject: unknown, { method, args }: Call, locate: (chain: Chain) => Locator): unknown {
  const live = (value: unknown): unknown => {
    if (value instanceof Chain) return locate(value);
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, live(inner)]));
  };
  return (subject as Record<string, (...args: unknown[]) => unknown>)[method]!(...args.map(live));
}

async function optionTexts(locator: Locator, { method, args }: Call): Promise<string[] | undefined> {
  if (method !== 'selectOption' && method !== 'toHaveValue') return undefined;
  return locator.evaluate(
    (select, values) => {
      if (!(select instanceof HTMLSelectElement)) return undefined;
      return values.map((value) => [...select.options].find((option) => option.value === value)?.label ?? value);
    },
    [args[0]].flat().map((value) => (value as { label?: string })?.label ?? String(value)),
  );
}

/** Codegen writes only the name of an uploaded file, not its folder. */
function withFilesFound(step: RecordedStep, recordingFile: string): RecordedStep {
  if (step.method !== 'setInputFiles') return step;
  const files = [step.args[0]].flat().map((file) => {
    const found = [String(file), join(dirname(recordingFile), String(file))].find((path) => existsSync(path));
    if (!found) throw new LikewiseError(`The file ${String(file)} is missing. Put it beside the recording.`);
    return found.replaceAll('\\', '/');
  });
  return { ...step, args: [files.length === 1 ? files[0] : files] };
}

/** Playwright's call log repeats what was typed, so only the first line of its error is kept. */
function reasonOf(error: unknown, step: RecordedStep, timeout: number): string {
  if (error instanceof LikewiseError) return error.message;
  const [first = ''] = stripVTControlCharacters((error as Error).message).split('\n');
  if (first.includes('strict mode violation'))
    return 'The recorded locator now finds several elements. Narrow it, or record again.';
  if (step.method.startsWith('to'))
    return 'The page does not show what was recorded. Correct the assertion, or remove it.';
  if (!(error instanceof errors.TimeoutError) || !step.target)
    return `${first.replace(/^[\w.]+: /, '')}. Check that the site is running, or pass --base-url.`;
  return (
    `The element was not ready within ${timeout} ms. Watch with --headed. ` +
    'If the site needs a login, pass --load-storage; if it is slow, raise --timeout.'
  );
}

/** The words by which the last call of a locator finds its element. */
function nameIn({ calls }: Chain): string | undefined {
  const { method, args = [] } = calls.findLast((call) => !/^(first|last|nth)$/.test(call.method)) ?? {};
  const name = method === 'getByRole' ? (args[1] as { name?: unknown } | undefined)?.name : args[0];
  return /^getBy(?!TestId)/.test(method ?? '') && typeof name === 'string' ? name : undefined;
}
