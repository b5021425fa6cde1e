// The built-in steps as data. It loads without either runner.
import { CONFIG_FILE, type Config } from '../project/config.js';
import { LikewiseError, nearest, quote } from '../rule/error.js';
import { isScoped, locates, type StepDefinition } from './definition.js';
import { elementSteps } from './steps/elements.js';
import { fieldSteps } from './steps/fields.js';
import { formSteps } from './steps/forms.js';
import { listSteps } from './steps/lists.js';
import { memorySteps } from './steps/memory.js';
import { navigationSteps } from './steps/navigation.js';
import { pointerSteps } from './steps/pointer.js';
import { scrapingSteps } from './steps/scraping.js';
import { windowSteps } from './steps/windows.js';
import { xpathSteps } from './steps/xpath.js';

const TOPICS: Record<string, StepDefinition[]> = {
  Pages: navigationSteps,
  'Filling in forms': formSteps,
  'Mouse and keyboard': pointerSteps,
  'Frames, windows and alerts': windowSteps,
  'Remembering values': memorySteps,
  'Checking elements': elementSteps,
  'Checking fields': fieldSteps,
  'Checking lists and tables': listSteps,
  Scraping: scrapingSteps,
  'XPath and XML': xpathSteps,
};

const PARAMETER = /(?<!\\)\{\w*\}/g;

export interface Step extends StepDefinition {
  topic: string;
  /** The built-in pattern, where `pattern` is the project's own wording. */
  original: string;
  /** What the runners register: the pattern, widened to take rows, cells, the nth and scopes. */
  expression: string;
}

/** The steps of a project: the built-in ones, less those that its config leaves out, in its own wording. */
export function stepLibrary({ steps: wordings = {} }: Pick<Config, 'steps'> = {}): Step[] {
  const patterns = Object.values(TOPICS).flatMap((steps) => steps.map((step) => step.pattern));
  const unknown = Object.keys(wordings).find((pattern) => !patterns.includes(pattern));
  if (unknown !== undefined)
    throw new LikewiseError(
      `"steps" in ${CONFIG_FILE} names ${quote(unknown)}, which is no built-in step. ` +
        `Did you mean ${quote(nearest(unknown, patterns)[0]!)}? \`likewise steps\` prints them all.`,
    );
  return Object.entries(TOPICS).flatMap(([topic, steps]) =>
    steps.flatMap((definition) => {
      const pattern = wordings[definition.pattern] ?? definition.pattern;
      if (pattern === false) return [];
      const step = pattern === definition.pattern ? definition : reword(definition, pattern);
      return { ...step, topic, original: definition.pattern, scoped: isScoped(step), expression: expressionOf(step) };
    }),
  );
}

/** One way to write a pattern: with its optional parts, and the first of each choice of words. */
export function plainWording(pattern: string): string {
  return pattern.replace(/[()]|\/\w+/g, '');
}

function reword(definition: StepDefinition, pattern: string): StepDefinition {
  const [wanted, given] = [definition.pattern, pattern].map((text) => text.match(PARAMETER)?.join(', ') ?? 'none');
  if (wanted !== given)
    throw new LikewiseError(
      `"steps" in ${CONFIG_FILE} rewords ${quote(definition.pattern)} as ${quote(pattern)}. ` +
        `Keep its parameters, in their order: ${wanted}.`,
    );
  const [line, ...block] = definition.example.split('\n');
  const values = line!.match(/"[^"]*"|\b\d+\b/g) ?? [];
  const example = plainWording(pattern).replace(PARAMETER, () => values.shift()!);
  return { ...definition, pattern, example: [example, ...block].join('\n') };
}

function expressionOf(step: StepDefinition): string {
  const kinds = [...step.args];
  const widened = step.pattern.replace(/(?<!\\)\{\w*\}( field(?= |:|$))?/g, (parameter, word: string = '') => {
    const kind = kinds.shift()!;
    if (kind === 'field') return word ? '{wholeField}' : '{namedField}';
    return locates(kind) ? `{namedElement}${word}` : parameter;
  });
  return isScoped(step) ? widened.replace(/:?$/, '{inScope}$&') : widened;
}
