// The built-in step that says what a recorded step does.
import type { Place } from '../../gherkin/phrases.js';
import type { Call, Effects } from '../recording/recording.js';
import type { Target } from '../recording/teacher.js';
import { oneLine } from './code.js';

/** A target in more words than a name. Names are as the page shows them. */
export interface WordedTarget extends Target {
  place?: Place;
  /** The outermost first. */
  scopes?: Place[];
  /** A line of `I fill in the form:` finds it too. */
  fitsTable?: boolean;
}

/** What was done, whether it was replayed from codegen's file or seen by the recorder. */
export interface UserAction extends Call {
  page: string;
  effects: Effects;
  learned?: WordedTarget;
  /** Where a drag ends. */
  destination?: WordedTarget;
  /** The frames around the target, the outermost first. */
  frames: WordedTarget[];
  /** The texts of the options, where `args` has their values. */
  options?: string[];
  negated?: boolean;
  /** The title of its window. */
  title?: string;
  /** Why it has no step, if that is known already. */
  gap?: string;
}

export interface Phrase {
  /** The built-in wording. Absent where no step does the same. */
  pattern?: string;
  args?: (string | Place)[];
  docString?: string;
  table?: string[][];
  /** The outermost first. */
  scopes?: Place[];
  /** What the step does not do and the recording did. */
  gap?: string;
}

const ON_PAGE: Record<string, string> = {
  goto: 'I open {string}',
  gotoFile: 'I open the file {string}',
  press: 'I press {string}',
  reload: 'I reload the page',
  goBack: 'I go back',
  goForward: 'I go forward',
  close: 'I close the window',
  toHaveURL: 'the URL should be {string}',
  toHaveTitle: 'the title should be {string}',
};

export function phraseOf(step: UserAction): Phrase {
  const { method, args, learned, frames, gap } = step;
  const none = { gap: gap ?? `No built-in step does this \`${method}\`. Write a step of your own.` };
  if (gap || args[0] instanceof RegExp) return none;
  if (!learned) return ON_PAGE[method] ? { pattern: ON_PAGE[method], args: args.slice(0, 1).map(String) } : none;
  const { kind, isControl, section, scopes = section ? [{ type: 'named', name: section }] : [] } = learned;
  const place = placeOf(learned);
  const isElement = kind === 'element' && !(isControl && method === 'setInputFiles');
  const phrase = (isControl && onField(step, place)) || (isElement && onElement(step, place));
  const outer = frames.flatMap((frame) => [...(frame.scopes ?? []), { ...placeOf(frame), type: 'frame' as const }]);
  return phrase ? { ...phrase, scopes: [...outer, ...scopes] } : none;
}

/** The steps that have to come before it, to answer its dialog. */
export function preparationsFor({ effects: { dialog, answer } }: UserAction): Phrase[] {
  if (dialog !== 'accept') return [];
  if (answer === undefined) return [{ pattern: 'I will accept the next alert' }];
  return [{ pattern: 'I will answer the next prompt with {string}', args: [answer] }];
}

/** The step as a line of `I fill in the form:`, if that does the same. */
export function rowOf({ method, args, learned, effects }: UserAction): [caption: string, value: string] | undefined {
  if (!learned?.fitsTable || effects.dialog) return undefined;
  if (method === 'check' || method === 'uncheck') return [learned.name, method === 'check' ? 'yes' : 'no'];
  const [value = '', another] = args.flat().map(String);
  // A cell loses the space around its text, and a comma in it parts options.
  const isPlain = value === oneLine(value).trim() && (method === 'fill' || !value.includes(','));
  return /^(fill|selectOption|choose)$/.test(method) && isPlain && !another ? [learned.name, value] : undefined;
}

function placeOf({ name, place }: WordedTarget): Place {
  return place ?? { type: 'named', name };
}

function onField(step: UserAction, caption: Place): Phrase | undefined {
  const { method, args, options } = step;
  const texts = options ?? [args[0]].flat().map(String);
  const text = texts[0]!;
  const bare = (pattern: string): Phrase => ({ pattern, args: [caption] });
  const withText = (pattern: string): Phrase => ({ pattern, args: [text, caption] });
  switch (method) {
    case 'fill':
      if (text.includes('\n')) return { ...bare('I type this in {string} field:'), docString: text };
      return text ? withText('I type {string} in {string} field') : bare('I clear {string} field');
    case 'selectOption':
      if (texts.length === 1) return withText('I select {string} in {string} field');
      return texts.length
        ? { ...bare('I select these in {string} field:'), table: texts.map((one) => [one]) }
        : undefined;
    case 'choose':
      return withText('I choose {string} in {string} group');
    case 'setInputFiles':
      return texts.length === 1 ? withText('I upload {string} in {string} field') : undefined;
    case 'check':
    case 'uncheck':
      return bare(`I ${method} {string}`);
    case 'press':
      return withText('I press {string} in {string} field');
    case 'click':
    case 'dblclick':
      return bare('I click {string} field');
    case 'toHaveValue':
      return text.includes('\n')
        ? undefined
        : { pattern: '{string} field should have value {string}', args: [caption, text] };
    case 'toBeEmpty':
      return bare('{string} field should be empty');
    case 'toBeChecked':
      return bare(`{string} should ${step.negated ? 'not ' : ''}be checked`);
    case 'toBeVisible':
      return bare('{string} field should be visible');
  }
  return undefined;
}

function onElement({ method, args: [first], destination }: UserAction, name: Place): Phrase | undefined {
  const bare = (pattern: string): Phrase => ({ pattern, args: [name] });
  const { button = 'left', ...rest } = (typeof first === 'object' ? { ...first } : {}) as { button?: string };
  const lost = [...Object.keys(rest), ...(button === 'middle' ? ['middle button'] : [])];
  const gap = lost.length ? `The next step leaves out the recorded ${lost.join(' and ')}.` : undefined;
  switch (method) {
    case 'click':
      return { ...bare(button === 'right' ? 'I right-click {string}' : 'I click {string}'), gap };
    case 'dblclick':
      return { ...bare('I double-click {string}'), gap };
    case 'hover':
      return { ...bare('I hover over {string}'), gap };
    case 'dragTo':
      return destination && { pattern: 'I drag {string} to {string}', args: [name, placeOf(destination)] };
    case 'setInputFiles':
      return { pattern: 'I upload {string} by clicking {string}', args: [String(first), name] };
    case 'press':
      return { pattern: 'I press {string} on {string}', args: [String(first), name] };
    case 'toBeVisible':
      return bare('{string} should be visible');
    case 'toBeDisabled':
      return bare('{string} should be disabled');
    case 'toShow':
      return { pattern: 'I should see {string}', args: [name.name!] };
    case 'toContainText':
      return { pattern: '{string} should contain text {string}', args: [name, String(first)] };
    case 'toHaveText':
      return { pattern: '{string} should have text {string}', args: [name, String(first)] };
    case 'toMatchAriaSnapshot':
      return { ...bare('{string} should be visible'), gap: 'No step compares an aria snapshot; the next checks less.' };
  }
  return undefined;
}
