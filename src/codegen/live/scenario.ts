// A scenario that is recorded while the user works. Each change is written at once, so that nothing can be lost.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stepLibrary } from '../../gherkin/library.js';
import type { Action, Move, ScenarioView, Vocabulary, Wording } from '../../injected/recorder/scenario/protocol.js';
import type { Answer, Origin, ScenarioRecorder } from '../../playwright/recorder/scenario.js';
import { checkWritable, shown } from '../../project/files.js';
import type { Project } from '../../project/open.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { isSecretField } from '../../tree/redact.js';
import type { WordedTarget } from '../generate/phrases.js';
import { readFeature, ScenarioFile } from '../generate/scenario.js';
import { linesOf, printLine, type Line } from '../generate/steps.js';
import { Secrets } from '../recording/secrets.js';
import { LiveRules } from './rules.js';
import { LiveSteps, type LiveStep } from './steps.js';
import { keepUpload, placeFor } from './uploads.js';

/** The recorder's names for what Playwright says with an option. */
const VARIANTS = new Map<string | undefined, Partial<LiveStep>>([
  ['rightclick', { method: 'click', args: [{ button: 'right' }] }],
  ['toBeUnchecked', { method: 'toBeChecked', negated: true }],
]);

export interface Outcome {
  /** As the user would type it. */
  file: string;
  /** Absent if nothing was written. */
  scenario?: string;
  steps: number;
  /** The files of the rules that steps need, and the copies of uploaded files. */
  written: string[];
  /** The environment variables that the steps read passwords from. */
  variables: string[];
  notes: string[];
  /** The scenario's lines, if the file could not be written. */
  unwritten?: string[];
}

export class LiveScenario implements ScenarioRecorder {
  readonly #project: Project;
  readonly #file: string;
  readonly #writer: ScenarioFile;
  readonly #rules: LiveRules;
  readonly #steps = new LiveSteps();
  /** Steps that were deleted. The page may still show a secret that one of them typed. */
  readonly #deleted: LiveStep[] = [];
  readonly #popups = new Set<string>();
  readonly #copies: string[] = [];
  readonly #notes: string[] = [];
  #lines: Line<LiveStep>[] = [];
  #variables: string[] = [];
  #title: string | undefined;
  #isWritten = true;
  #moves = 0;

  constructor(project: Project, file: string) {
    if (!file.endsWith('.feature'))
      throw new LikewiseError(
        `${quote(file)} is no name for a feature. End it in ".feature", as in features/sign-in.feature.`,
      );
    checkWritable(file, true);
    if (/^\s*Background:/m.test(readFeature(file)))
      this.#notes.push('The feature has a Background. Its steps run before those that were recorded.');
    if (shown(resolve(file), project.config.features).startsWith('../'))
      this.#notes.push(`The runners look for features in ${shown(project.config.features)}/. Move the file there.`);
    this.#project = project;
    this.#file = resolve(file);
    this.#writer = new ScenarioFile(stepLibrary(project.config), project.config.language);
    this.#rules = new LiveRules(project);
  }

  /** In the folder of features, under a name that the user typed. */
  static named(project: Project, name: string): LiveScenario {
    const words = name
      .toLowerCase()
      .replace(/\.feature$/, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu);
    if (!words) throw new LikewiseError('Give the scenario a name, such as "Sign in".');
    return new LiveScenario(project, join(project.config.features, `${words.join('-')}.feature`));
  }

  get view(): ScenarioView {
    const lines = this.#lines.map(({ action, isMain, ...line }) => ({ ...line, id: isMain ? action.id : undefined }));
    return { file: shown(this.#file), lines, canUndo: this.#steps.canUndo };
  }

  get vocabulary(): Vocabulary {
    return this.#rules.vocabulary;
  }

  get outcome(): Outcome {
    const uploads = this.#steps.all.flatMap(({ method, args }) => (method === 'setInputFiles' ? String(args[0]) : []));
    const missing = uploads
      .filter((file) => !existsSync(file))
      .map((file) => `Put the uploaded file at ${shown(file)}.`);
    const gaps = this.#lines.flatMap(({ kind, text }) => (kind === 'gap' ? `One action has no step. ${text}` : []));
    return {
      file: shown(this.#file),
      scenario: this.#title,
      steps: this.#lines.filter(({ kind }) => kind === 'step').length,
      written: [...this.#rules.files, ...this.#copies.map((file) => shown(file))],
      variables: this.#variables,
      notes: [...gaps, ...missing, ...this.#notes],
      unwritten: this.#isWritten ? undefined : this.#lines.map(printLine),
    };
  }

  act(action: Action, origin: Origin): void {
    const { id, method, texts = [], secret, replaces = [] } = action;
    const replaced = this.#steps.takeBack(replaces);
    if (!method && !action.gap) return;
    const words = throughFrames(action, origin);
    const gap = action.gap ?? (words ? undefined : 'No words and no rule find the frame. Give it a title.');
    const [wording, destination] = [words?.wording, words && action.destination].map(
      (one) => one && this.#rules.take(one),
    );
    const frames = words?.frames.map((frame) => this.#rules.take(frame)) ?? [];
    const { effects = {}, dialogs } = replaced.find((step) => step.dialogs) ?? {};
    const files = method === 'setInputFiles' ? texts.map((name) => placeFor(name, this.#project.config)) : undefined;
    if (origin.isPopup) this.#popups.add(origin.page);
    this.#steps.add({
      id,
      method: method ?? '',
      args: files ?? (method === 'selectOption' ? [texts] : texts),
      page: origin.page,
      title: origin.title,
      learned: wording && targetOf(wording),
      destination: destination && targetOf(destination),
      frames: frames.map(targetOf),
      rules: [wording, destination, ...frames].flatMap((one) => (one ? this.#rules.neededBy(one) : [])),
      effects,
      dialogs,
      secret,
      gap,
      ...VARIANTS.get(method),
    });
  }

  move(move: Move, url: string, origin: Omit<Origin, 'frames'>): void {
    const isOwnFile = move === 'goto' && url.startsWith('file:') && !/[?#]/.test(url);
    const [method, args] = isOwnFile ? ['gotoFile', [fileURLToPath(url)]] : [move, move === 'goto' ? [url] : []];
    const { page, title, isPopup } = origin;
    if (isPopup) this.#popups.add(page);
    this.#steps.add({ id: `move ${++this.#moves}`, method, args, page, title, effects: {}, frames: [], rules: [] });
  }

  answer({ dialog, question, answer }: Answer): void {
    const step = this.#steps.all.at(-1);
    if (!step) return;
    step.dialogs = (step.dialogs ?? 0) + 1;
    // A run dismisses every dialog that no step answers.
    if (answer === null) return;
    if (step.dialogs > 1) {
      const gap = `No step answers the second dialog of one action: ${quote(question)}`;
      return this.#steps.add({ ...step, id: `${step.id} ${step.dialogs}`, effects: {}, rules: [], gap });
    }
    step.effects = { dialog: 'accept', answer: dialog === 'prompt' ? answer : undefined };
    if (dialog === 'prompt' && isSecretField(question)) step.secret ??= { label: 'prompt password', markup: question };
  }

  attach(id: string, content: Buffer): void {
    const step = this.#steps.all.find((one) => one.id === id && one.method === 'setInputFiles');
    if (!step) return;
    const { file, isCopy } = keepUpload(String(step.args[0]), content, this.#project.config);
    step.args = [file];
    if (isCopy) this.#copies.push(file);
  }

  delete(id: string): void {
    this.#deleted.push(...this.#steps.all.filter((step) => step.id === id));
    this.#steps.delete(id);
  }

  undo(): void {
    this.#deleted.push(...this.#steps.all.slice(-1));
    this.#steps.undo();
  }

  async save(): Promise<void> {
    const secrets = this.#secrets();
    const steps = this.#steps.all.map((step, i, all): LiveStep => {
      const next = all[i + 1]?.page;
      const opens = next && this.#popups.has(next) && all.findIndex(({ page }) => page === next) > i;
      const isSafe = step.rules.every((name) => this.#rules.isSafe(name, secrets));
      return {
        ...step,
        effects: { ...step.effects, popup: opens ? next : undefined },
        ...(!isSafe && { rules: [], gap: 'A rule for this element would hold a password. Give it a test id.' }),
      };
    });
    const language = this.#writer.languageIn(this.#file);
    this.#lines = linesOf(steps, secrets, { ...this.#project.config, language });
    this.#variables = secrets.variables;
    this.#isWritten = false;
    // The rules go first, so that the feature never names one that is missing.
    await this.#rules.save(
      steps.flatMap(({ rules }) => rules),
      secrets,
    );
    // A window that was only opened leaves no file behind.
    if (this.#title || steps.length > 1) this.#title = this.#writer.write(this.#file, this.#lines.map(printLine));
    this.#isWritten = true;
  }

  #secrets(): Secrets {
    const secrets = new Secrets();
    for (const { method, args, secret, effects } of [...this.#steps.all, ...this.#deleted]) {
      if (method === 'goto') secrets.addFromAddress(args[0] as string);
      if (!secret) continue;
      for (const value of [effects.answer, /^(fill|toHaveValue)$/.test(method) && String(args[0])])
        if (value) secrets.add(value, secret.label, secret.markup);
    }
    return secrets;
  }
}

/** Absent if one of the frames has no words. A frame that is one field goes by its caption. */
function throughFrames(
  { wording, method }: Action,
  origin: Origin,
): { wording?: Wording; frames: Wording[] } | undefined {
  if (!wording) return { frames: [] };
  const host =
    wording.isOnlyField && /^(fill|press|toHaveValue|toBeEmpty)$/.test(method!) && origin.frames.at(-1)?.field;
  const frames = origin.frames.slice(0, host ? -1 : undefined).map(({ frame }) => frame);
  return frames.every((frame) => !!frame) ? { wording: host || wording, frames } : undefined;
}

function targetOf({ kind, place, scopes, fitsTable }: Wording): WordedTarget {
  return { kind, name: place.name ?? '', isControl: kind === 'field', place, scopes, fitsTable };
}
