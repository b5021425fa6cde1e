// What the frames tell Node of the user's actions, and what Node tells them of the scenario.
import type { ElementKind } from '../../../resolve/query.js';
import type { Learned } from '../../../rule/common.js';
import type { Costs } from '../../../rule/costs.js';
import type { ElementRule } from '../../../rule/element.js';
import type { StoredOutline } from '../../../rule/outline.js';
import type { Rule } from '../../../rule/rule.js';
import type { Direction } from '../../../view/position.js';

/** A step's place, with its names as the page shows them. */
export interface Words {
  type: 'named' | 'row' | 'cell' | 'frame' | 'editor' | 'search box' | Direction;
  name?: string;
  kind?: ElementKind | 'value';
  column?: string;
  index?: number;
}

/** Words that were checked to find one element. */
export interface Wording {
  kind: 'element' | 'field';
  place: Words;
  /** The outermost first. */
  scopes: Words[];
  /** The new rule that `place` names. */
  rule?: Learned<ElementRule>;
  /** A line of `I fill in the form:` finds the field too. */
  fitsTable?: boolean;
  /** Its document has no other field, so the caption of its frame finds it too. */
  isOnlyField?: boolean;
}

export interface FrameWording {
  frame?: Wording;
  /** For a frame that is one field to the eye, such as an editor. */
  field?: Wording;
}

/** By Playwright's name, where it has one. */
export type Method =
  | ('click' | 'dblclick' | 'rightclick' | 'hover' | 'dragTo' | 'press')
  | ('fill' | 'selectOption' | 'choose' | 'check' | 'uncheck' | 'setInputFiles')
  | ('toShow' | 'toBeVisible' | 'toBeDisabled' | 'toHaveText')
  | ('toHaveValue' | 'toBeEmpty' | 'toBeChecked' | 'toBeUnchecked');

export interface Action {
  id: string;
  /** Earlier actions that this one sums up, or takes back. */
  replaces?: string[];
  /** Absent if it has no step. */
  method?: Method;
  texts?: string[];
  wording?: Wording;
  /** Where a drag ends. */
  destination?: Wording;
  /** The first text is a secret. */
  secret?: { label: string; markup: string };
  /** What was done, and why no step says it. */
  gap?: string;
  /** The user pointed at the element to assert something. */
  isCheck?: boolean;
}

/** What decides the meaning of a name in this project. */
export interface Vocabulary {
  version: number;
  rules: Rule[];
  outlines: StoredOutline[];
  /** Each lists captions that stand for one field. */
  aliases: string[][];
  /** In lower case, the names that steps use. A new rule must not take them over. */
  taken: string[];
  costs?: Partial<Costs>;
}

/** One line of the scenario. */
export interface Line {
  kind: 'step' | 'block' | 'gap';
  keyword?: string;
  text: string;
  /** The action that goes when the line is deleted. */
  id?: string;
}

export interface ScenarioView {
  file: string;
  lines: Line[];
  canUndo: boolean;
}

/** How a window came to its address, if the page did not take it there. */
export type Move = 'goto' | 'reload' | 'goBack' | 'goForward';

export type ScenarioMessage =
  | { type: 'begin'; name: string }
  | { type: 'act'; action: Action; title: string }
  /** The content of an uploaded file, in base 64. */
  | { type: 'file'; id: string; content: string }
  /** `answer` is null for a dialog that was dismissed. */
  | { type: 'answered'; question: string; dialog: 'alert' | 'confirm' | 'prompt'; answer: string | null }
  /** The user has turned to this frame. */
  | { type: 'entered' }
  /** The page itself sends its window to this address. */
  | { type: 'leaving'; url: string }
  | { type: 'arrived'; move: Move; url: string; isNewDocument: boolean; hasReferrer: boolean }
  | { type: 'delete'; id: string }
  | { type: 'undo step' };
