// Learns from recordings, saves the rules, and writes the files that were asked for.
import { basename, resolve } from 'node:path';
import { devices, selectors } from '@playwright/test';
import { withBrowser, type BrowserFlags } from '../../playwright/launch.js';
import { openRules, type Rules } from '../../playwright/rules.js';
import { checkWritable, shown, writeText } from '../../project/files.js';
import type { Project } from '../../project/open.js';
import type { RuleStore } from '../../project/store.js';
import { LikewiseError, quote } from '../../rule/error.js';
import type { RuleKind } from '../../rule/rule.js';
import { writeFeature } from '../generate/feature.js';
import { writePageObject } from '../generate/page-object.js';
import { writeSpec } from '../generate/spec.js';
import { tidy, type Journey } from '../generate/tidy.js';
import { readRecording } from './read.js';
import type { Recording } from './recording.js';
import { replay } from './replay.js';
import { Secrets } from './secrets.js';
import { Teacher } from './teacher.js';

export interface ReplayFlags extends BrowserFlags {
  feature?: string;
  pageObject?: string;
  spec?: string;
  force?: boolean;
  baseUrl?: string;
  testIdAttribute?: string;
  timeout: number;
  headed?: boolean;
}

export interface Outcome {
  rules: { name: string; kind: RuleKind; file: string; change: 'new' | 'updated' | 'unchanged' }[];
  written: string[];
  /** The environment variables that the written files read passwords from. */
  variables: string[];
  notes: string[];
  /** Why a replay stopped, or a rule was not saved. */
  errors: string[];
}

export async function learnFromRecordings(files: string[], flags: ReplayFlags, project: Project): Promise<Outcome> {
  const recordings = files.map((file) => withFlags(readRecording(file), flags));
  checkOutputs(files, flags);
  if (flags.testIdAttribute) selectors.setTestIdAttribute(flags.testIdAttribute);

  // Rules are learned in memory, because a page may show a password before the recording types it.
  const { aliases, costs } = project.config;
  const draft = await openRules({ heal: 'off', aliases, costs });
  for (const rule of project.store.all()) await draft.session.store.update(rule.name, () => rule);
  const outcome: Outcome = { rules: [], written: [], variables: [], notes: [], errors: [] };
  const secrets = new Secrets();
  const taught = new Set<string>();
  const journeys: Journey[] = [];
  const failures: string[] = [];
  const fail = (message: string): void => void failures.push(message);
  for (const recording of recordings) {
    const { file, title, options } = recording;
    console.error(`Replaying ${file}. This really performs its actions.`);
    try {
      const steps = await withBrowser(
        { browser: recording.browser, ...flags, loadStorage: storageOf(recording) },
        (context) => replay(recording, context, new Teacher(draft, secrets, taught), flags.timeout, fail),
        { ...devices[recording.device ?? ''], ...options },
      );
      journeys.push({ file, title, steps: tidy(steps) });
    } catch (error) {
      fail((error as Error).message);
    }
  }
  outcome.errors = failures.map((message) => secrets.mask(message));
  await save(taught, draft, project.store, secrets, outcome);
  if (!outcome.errors.length) generate(journeys, recordings, flags, project, secrets, outcome);
  return outcome;
}

function checkOutputs(recordings: string[], { feature, pageObject, spec, force }: ReplayFlags): void {
  if (spec && !pageObject) throw new LikewiseError('--spec writes a test for the page object. Pass --page-object too.');
  const taken = new Set(recordings.map((file) => resolve(file)));
  for (const file of [feature, pageObject, spec]) {
    if (!file) continue;
    if (taken.has(resolve(file))) throw new LikewiseError(`${file} is named twice. Give each file its own name.`);
    taken.add(resolve(file));
    checkWritable(file, force);
  }
}

/** The command line overrules the recording. */
function withFlags(recording: Recording, { baseUrl, loadStorage }: ReplayFlags): Recording {
  const addresses = recording.steps.filter(({ method }) => method === 'goto').map(({ args }) => args[0] as string);
  const recorded = addresses.find((address) => /^https?:/.test(address) && URL.canParse(address));
  const moved = (address: unknown): unknown => {
    const url = typeof address === 'string' && URL.canParse(address) && new URL(address);
    if (!url || !baseUrl || !recorded || url.origin !== new URL(recorded).origin) return address;
    return baseUrl.replace(/\/$/, '') + url.pathname + url.search + url.hash;
  };
  return {
    ...recording,
    options: { ...recording.options, ...(loadStorage && { storageState: loadStorage }) },
    steps: recording.steps.map((step) =>
      ['goto', 'toHaveURL'].includes(step.method) ? { ...step, args: step.args.map(moved) } : step,
    ),
  };
}

function storageOf({ options: { storageState } }: Recording): string | undefined {
  return typeof storageState === 'string' ? storageState : undefined;
}

async function save(
  names: Set<string>,
  draft: Rules,
  store: RuleStore,
  secrets: Secrets,
  outcome: Outcome,
): Promise<void> {
  for (const name of names) {
    const rule = secrets.scrub(draft.session.store.get(name)!);
    if (!rule) {
      outcome.errors.push(
        `The rule ${quote(secrets.mask(name))} was not saved: it would hold a password that the page shows. ` +
          'Give the element a test id, or remove the steps that use it.',
      );
      continue;
    }
    const before = store.get(name);
    const change = !before ? 'new' : JSON.stringify(before) === JSON.stringify(rule) ? 'unchanged' : 'updated';
    if (change !== 'unchanged') await store.update(name, () => rule);
    outcome.rules.push({ name, kind: rule.kind, file: shown(store.fileOf(name)!), change });
  }
}

function generate(
  journeys: Journey[],
  recordings: Recording[],
  flags: ReplayFlags,
  { config }: Project,
  secrets: Secrets,
  outcome: Outcome,
): void {
  const write = (file: string, text: string): void => {
    writeText(file, text);
    outcome.written.push(file);
  };
  if (flags.feature) {
    const { text, gaps } = writeFeature(basename(flags.feature).split('.')[0]!, journeys, secrets, config);
    write(flags.feature, text);
    outcome.notes.push(...gaps);
  }
  if (flags.pageObject) {
    const source = writePageObject(flags.pageObject, journeys, secrets);
    write(flags.pageObject, source.text);
    if (flags.spec) write(flags.spec, writeSpec(flags.spec, source, recordings));
  }
  outcome.variables = secrets.variables;
  const needed = ['httpCredentials', 'proxy', ...(flags.feature || !flags.spec ? ['storageState'] : [])];
  for (const key of outcome.written.length ? needed : [])
    if (recordings.some(({ options }) => key in options))
      outcome.notes.push(`The replay used \`${key}\`. Set it under \`use\` in your Playwright config too.`);
}
