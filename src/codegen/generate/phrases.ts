// The built-in step that says what a recorded step does.
import type { LearnedStep } from '../recording/replay.js';

export interface Phrase {
  /** The built-in wording. Absent where no step does the same. */
  pattern?: string;
  args?: string[];
  docString?: string;
  column?: string[];
  scope?: string;
  /** What the step does not do and the recording did. */
  gap?: string;
}

const ON_PAGE: Record<string, string> = {
  goto: 'I open {string}',
  reload: 'I reload the page',
  goBack: 'I go back',
  goForward: 'I go forward',
  close: 'I close the window',
  toHaveURL: 'the URL should be {string}',
  toHaveTitle: 'the title should be {string}',
};

export function phraseOf(step: LearnedStep): Phrase {
  const { method, args, learned } = step;
  const none = { gap: `No built-in step does this \`${method}\`. Write a step of your own.` };
  if (args[0] instanceof RegExp) return none;
  if (!learned) return ON_PAGE[method] ? { pattern: ON_PAGE[method], args: args.slice(0, 1).map(String) } : none;
  const { kind, name, isControl } = learned;
  return (isControl && onField(step, name)) || (kind === 'element' && onElement(step, name)) || none;
}

function onField(step: LearnedStep, caption: string): Phrase | undefined {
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
      return texts.length ? { ...bare('I select these in {string} field:'), column: texts } : undefined;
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
      return bare(`{string} should ${step.type === 'assertion' && step.negated ? 'not ' : ''}be checked`);
    case 'toBeVisible':
      return bare('{string} field should be visible');
  }
  return undefined;
}

function onElement({ method, args: [first] }: LearnedStep, name: string): Phrase | undefined {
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
    case 'press':
      return { pattern: 'I press {string} on {string}', args: [String(first), name] };
    case 'toBeVisible':
      return bare('{string} should be visible');
    case 'toContainText':
      return { pattern: '{string} should contain text {string}', args: [name, String(first)] };
    case 'toHaveText':
      return { pattern: '{string} should have text {string}', args: [name, String(first)] };
    case 'toMatchAriaSnapshot':
      return { ...bare('{string} should be visible'), gap: 'No step compares an aria snapshot; the next checks less.' };
  }
  return undefined;
}
