// The state of a recording. It lives in Node, so that it outlasts navigation and is the same in every frame and tab.
import { relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Controls, Message, Notice, View } from '../../injected/recorder/protocol.js';
import type { ScenarioMessage } from '../../injected/recorder/scenario/protocol.js';
import type { RuleStore } from '../../project/store.js';
import { FORMAT_VERSION } from '../../rule/common.js';
import { LikewiseError, quote } from '../../rule/error.js';
import { printRule } from '../../rule/file.js';
import { ruleSchema, type Rule, type RuleKind } from '../../rule/rule.js';
import { Drafts, holesFor } from './drafts.js';
import type { ScenarioRecorder } from './scenario.js';

const EDGE = 16;
/** While the page is used, the panel starts at the bottom: a site's own menu is often at the top right. */
const BOTTOM = { right: EDGE, top: 100_000 };

export interface SavedRule {
  name: string;
  kind: RuleKind;
  change: 'created' | 'refined' | 'replaced';
  file?: string;
}

export interface SessionOptions {
  store: RuleStore;
  /** The kind to start with. Default: list. */
  kind?: RuleKind;
  /** The rule to open, or the name for a new one. */
  name?: string;
  onSave?: (saved: SavedRule) => void;
  /** Records this scenario, and no rules. */
  scenario?: ScenarioRecorder;
  /** Makes the scenario that the user has named in the panel. With it, the panel offers to record one. */
  scenarioNamed?: (name: string) => ScenarioRecorder;
}

export class RecordingSession {
  readonly saved: SavedRule[] = [];
  scenario: ScenarioRecorder | undefined;
  readonly #options: SessionOptions;
  readonly #drafts: Drafts;
  /** For each draft, its file's text when it was opened or last saved. That much it may overwrite unasked. */
  readonly #known = new Map<number, string>();
  #controls: Controls = {
    picking: true,
    folded: false,
    place: { right: EDGE, top: EDGE },
    column: null,
    caption: null,
    notice: null,
    summons: 0,
  };

  constructor(options: SessionOptions) {
    const { store, kind, name } = options;
    const rule = name ? store.get(name) : undefined;
    if (rule && kind && rule.kind !== kind)
      throw new LikewiseError(`${quote(rule.name)} is a rule of kind ${rule.kind}. Choose another name for a ${kind}.`);
    this.#options = options;
    this.#drafts = new Drafts(kind ?? 'list', name, rule);
    if (rule) this.#opened(rule);
    this.scenario = options.scenario;
    if (this.scenario) this.#set({ picking: false, place: BOTTOM });
  }

  get view(): Omit<View, 'revision' | 'findings'> {
    const ruleNames = this.#options.store.all().map(({ name }) => name);
    const { current: draft, canUndo } = this.#drafts;
    const offersScenario = !!this.#options.scenarioNamed;
    return { ...this.#controls, draft, canUndo, ruleNames, offersScenario, scenario: this.scenario?.view };
  }

  get hasUnsavedPicks(): boolean {
    return this.#drafts.current.lessons.length > 0;
  }

  /** A fault is shown in the panel, and the draft stays as it was. */
  async handle(message: Exclude<Message, ScenarioMessage | { type: 'watch' | 'found' }>): Promise<void> {
    const drafts = this.#drafts;
    const { notice } = this.#controls;
    if (message.type === 'set') return this.#set(message.controls);
    if (message.type === 'learned' || message.type === 'failed') {
      const { document } = message.type === 'learned' ? message.lesson : message;
      if (drafts.waiting?.document !== document) return;
      return message.type === 'learned' ? drafts.settle(message.lesson) : this.#giveUp(message.reason);
    }
    this.#set({ notice: null, caption: null, column: null });
    try {
      if (message.type === 'edit') drafts.edit(message.draft);
      else if (message.type === 'name') drafts.rename(message.name);
      else if (message.type === 'undo') drafts.undo();
      else if (message.type === 'clear') drafts.begin(drafts.current.kind);
      else if (message.type === 'save') await this.#save(message.replace && notice?.tone === 'confirm');
      else if (message.type === 'open') this.#open(message.name);
      else if (message.kind !== drafts.current.kind) drafts.relearnAs(message.kind);
    } catch (error) {
      this.say('error', (error as Error).message);
    }
  }

  /** Returns the scenario, if this is what began it. */
  begin(name: string): ScenarioRecorder | undefined {
    if (this.scenario) return undefined;
    this.scenario = this.#options.scenarioNamed?.(name);
    if (this.scenario) this.#set({ picking: false, notice: null, place: BOTTOM });
    return this.scenario;
  }

  /** After a check, the page is the user's again. */
  resume(): void {
    this.#set({ picking: false, notice: null });
  }

  /** Lessons whose documents are gone would wait for ever. */
  dropLessonsOutside(documents: string[]): void {
    for (let lesson; (lesson = this.#drafts.waiting) && !documents.includes(lesson.document);)
      this.#giveUp('The page of some examples is gone.');
  }

  say(tone: Notice['tone'], text: string): void {
    this.#set({ notice: { tone, text } });
  }

  #set(controls: Partial<Controls>): void {
    this.#controls = { ...this.#controls, ...controls };
  }

  #giveUp(reason: string): void {
    const isDropped = this.#drafts.giveUp() === 'dropped';
    this.say('error', isDropped ? `${reason} Some picks were left out; Undo brings them back.` : reason);
  }

  #open(name: string): void {
    const { rule } = this.#options.store.reload().require(name);
    this.#drafts.open(rule);
    this.#opened(rule);
  }

  #opened(rule: Rule): void {
    this.#known.set(this.#drafts.current.id, printRule(rule));
    this.say('info', `Opened ${quote(rule.name)}. What you pick is added to it.`);
  }

  async #save(mayReplace: boolean): Promise<void> {
    const { store, onSave } = this.#options;
    const { rule: learned, current: draft, waiting } = this.#drafts;
    const { id, kind } = draft;
    const name = draft.name.trim();
    if (waiting) throw new LikewiseError('The rule is still being learned. Save again in a moment.');
    if (!learned) throw new LikewiseError('Pick an example first.');
    if (!name) throw new LikewiseError('Give the rule a name, such as "Sign in".');
    if (!isDeepStrictEqual(holesFor(kind, name), draft.holes))
      throw new LikewiseError('These picks were learned for a name with other {holes}. Type the name again.');

    let change: SavedRule['change'] | undefined;
    const rule = await store.update(name, (previous) => {
      const isOwn = previous?.kind === kind && printRule(previous) === this.#known.get(id);
      const rival = previous ?? store.all().find((other) => answersTo(other, name));
      if (rival && !isOwn && !mayReplace) {
        this.say('confirm', conflictWith(rival, name));
        return previous;
      }
      change = isOwn ? 'refined' : previous ? 'replaced' : 'created';
      return ruleSchema.parse({ ...learned, version: FORMAT_VERSION, name, aliases: previous?.aliases });
    });
    if (!change) return;
    const file = store.fileOf(name);
    const saved = { name, kind, change, file: file && relative(process.cwd(), file).replaceAll('\\', '/') };
    this.#known.set(id, printRule(rule!));
    this.#drafts.begin(kind);
    this.saved.push(saved);
    this.say('done', `Saved ${quote(name)}${file ? ` in ${saved.file}` : ''}.`);
    onSave?.(saved);
  }
}

function answersTo({ name, aliases = [] }: Rule, wanted: string): boolean {
  return [name, ...aliases].some((own) => own.toLowerCase() === wanted.toLowerCase());
}

function conflictWith(rival: Rule, name: string): string {
  return rival.name === name
    ? `A different ${rival.kind} rule is saved as ${quote(name)}. Replace it, or change the name.`
    : `${quote(name)} now stands for the rule ${quote(rival.name)}. Replace that meaning, or change the name.`;
}
