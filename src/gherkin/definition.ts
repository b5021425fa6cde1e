// What a built-in step is: its wording and its meaning as data, and the function that runs it.
import type { Locator } from '@playwright/test';
import type { Standing } from '../injected/protocol.js';
import type { FieldUse, Narrowing } from '../resolve/query.js';
import type { Phrases } from './phrases.js';
import type { StepContext } from './scenario.js';

export interface BuiltInContext extends StepContext {
  phrases: Phrases;
}

/** What each kind of argument is when a step's function gets it. */
interface ArgumentTypes {
  /** Text, with its `{{placeholders}}` filled in. */
  text: string;
  /** An `{int}`. */
  number: number;
  /** The name of a rule that must exist. */
  rule: string;
  /** The name of a rule that the step makes, if there is none. */
  newRule: string;
  /** A rule's name, or else a frame's title, label, name or id. */
  frame: string;
  /** A rule's name, or else the text of a button, link or other element. Also a row, a cell or the nth. */
  element: Locator;
  /** A rule's name, or else the heading of a section, dialog or table. Also a row, a cell or the nth. */
  section: Locator;
  /** A field's caption, or the nth field with it. */
  field: Locator;
  /** The data table under the step. */
  table: string[][];
  /** The doc string under the step. */
  docString: string;
}

export type ArgumentKind = keyof ArgumentTypes;

export interface StepDefinition<Kinds extends readonly ArgumentKind[] = readonly ArgumentKind[]> {
  keyword: 'Given' | 'When' | 'Then';
  /** A Cucumber expression with `{string}` and `{int}`. */
  pattern: string;
  /** One for each parameter of the pattern, then `table` or `docString` if the step takes one. */
  args: Kinds;
  /** Whether a scope such as `within "Cart"` may follow. Default: whenever an argument names an element, section or field. */
  scoped?: boolean;
  /** Whether `near`, `below` and their kin may follow, though no argument names an element or a field. */
  takesDirections?: boolean;
  /** Why it names something. Default: to act for `When`, and otherwise to read. */
  purpose?: Narrowing['purpose'];
  /** Picks among several controls of one caption. */
  use?: FieldUse;
  /** The step waits until the first thing that it names stands so, and is there just once. */
  ready?: Standing[];
  /** Which argument is the text that it types into that thing. */
  types?: number;
  /** Whether, with these arguments, the step passes when its element is not there, so that the name needs checking. */
  absence?(args: unknown[]): boolean;
  /** For a step that names fields in its table: the pattern of the step that names one of them by itself. */
  forOneField?: string;
  doc: string;
  /** A step as it stands in a feature, without the keyword. Further lines hold its table or doc string. */
  example: string;
  run(context: BuiltInContext, ...args: { [Index in keyof Kinds]: ArgumentTypes[Kinds[Index]] }): unknown;
}

/** Gives `run` the types of its arguments. */
export function step<const Kinds extends readonly ArgumentKind[]>(definition: StepDefinition<Kinds>): StepDefinition {
  return definition as unknown as StepDefinition;
}

export function locates(kind: ArgumentKind): kind is 'element' | 'section' | 'field' {
  return kind === 'element' || kind === 'section' || kind === 'field';
}

export function isScoped({ scoped, args }: StepDefinition): boolean {
  return scoped ?? args.some(locates);
}

/** Whether a table or a doc string stands under the step. */
export function takesBlock({ args }: StepDefinition): boolean {
  return args.some((kind) => kind === 'table' || kind === 'docString');
}
