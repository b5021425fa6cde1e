// What the recorder's frames and its session in Node tell each other.
import type { Learned } from '../../rule/common.js';
import type { Costs } from '../../rule/costs.js';
import type { Rule, RuleKind } from '../../rule/rule.js';
import type { ScenarioMessage, ScenarioView, Vocabulary } from './scenario/protocol.js';

export interface Settings {
  /** The global function that reaches Node, and the secret without which Node does not answer. */
  binding: string;
  token: string;
  costs?: Partial<Costs>;
}

/** One picked element. Only its own document can turn `id` back into the element. */
export interface Choice {
  id: number;
  label: string;
  excluded?: boolean;
  /** The caption of a field, or the text to read from a value. */
  text?: string;
  attribute?: string;
  /** Which field of which example record it is. */
  column?: string;
  record?: number;
}

/** Choices that were on one page at one time, and are learned together. */
export interface Lesson {
  document: string;
  choices: Choice[];
  /** The rule after this lesson. While it is absent, the lesson waits for its document to learn it. */
  rule?: Learned<Rule>;
}

export interface Draft {
  /** The same through all edits of one rule. */
  id: number;
  name: string;
  kind: RuleKind;
  holes: string[];
  /** The saved rule that is being refined. It counts only while it is of the draft's kind. */
  base?: Learned<Rule>;
  lessons: Lesson[];
}

/** What the rule finds in one frame, in words. `rows` may hold only the first of `count`. */
export interface Findings {
  count: number;
  rows: string[][];
  /** What may be wrong with them. */
  doubt?: string;
}

export interface Notice {
  tone: 'info' | 'done' | 'error' | 'confirm';
  text: string;
}

/** What the user has set, apart from the rule. */
export interface Controls {
  /** A click picks an element, for a rule or a check, and does not reach the page. */
  picking: boolean;
  folded: boolean;
  /** The panel's distance from the top right corner. */
  place: { right: number; top: number };
  /** The column that the next pick fills. Without it, the recorder works that out. */
  column: string | null;
  /** A caption that was picked, and waits for its control. */
  caption: string | null;
  notice: Notice | null;
  /** Goes up when a frame hands the keyboard to the panel. */
  summons: number;
}

export interface View extends Controls {
  revision: number;
  draft: Draft;
  canUndo: boolean;
  ruleNames: string[];
  offersScenario: boolean;
  /** From the tab's inner frames. */
  findings: Findings[];
  /** Present once a scenario is being recorded. */
  scenario?: ScenarioView;
  /** Only in the answer to a frame that has an older one. */
  vocabulary?: Vocabulary;
}

export type Message =
  | ScenarioMessage
  | { type: 'watch'; document: string; revision: number; vocabulary?: number }
  | { type: 'set'; controls: Partial<Controls> }
  | { type: 'found'; findings: Findings }
  | { type: 'edit'; draft: Draft }
  | { type: 'learned'; lesson: Lesson }
  | { type: 'failed'; document: string; reason: string }
  | { type: 'name'; name: string }
  | { type: 'kind'; kind: RuleKind }
  | { type: 'open'; name: string }
  | { type: 'save'; replace: boolean }
  | { type: 'undo' }
  | { type: 'clear' };
