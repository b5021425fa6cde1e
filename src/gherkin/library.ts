// The built-in steps as data. It loads without either runner.
import type { Config } from '../project/config.js';
import { cached } from '../tree/collections.js';
import { BUILT_IN_PHRASES } from './built-in-phrases.js';
import { isScoped, locates, type StepDefinition } from './definition.js';
import { expressionOf, withoutScopeMark, type Step } from './expression.js';
import { Phrases } from './phrases.js';
import { printStep } from './print.js';
import { fill, fullSpelling } from './spelling.js';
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
import { refuseUnknownKeys } from './wording.js';

export type { Step };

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

/** Each `openSteps` asks for the library, and what is compiled from a set of phrases is kept with it. */
const phrasesOf = cached((wordings) => new Phrases(JSON.parse(wordings) as Config['phrases']));

/** The steps of a project: the built-in ones, less those that its config leaves out, in its own wording. */
export function stepLibrary(config: Pick<Config, 'steps' | 'phrases'> = {}): Step[] {
  refuseUnknownKeys(config, builtInPatterns());
  const phrases = phrasesOf(JSON.stringify(config.phrases ?? {}));
  return Object.entries(TOPICS).flatMap(([topic, steps]) =>
    steps.flatMap((definition) => {
      const pattern = config.steps?.[definition.pattern] ?? definition.pattern;
      if (pattern === false) return [];
      const step: Step = {
        ...definition,
        ...expressionOf(definition, pattern, phrases),
        pattern,
        topic,
        original: definition.pattern,
        scoped: isScoped(definition),
        phrases,
      };
      return pattern === definition.pattern ? step : { ...step, example: rewordExample(step) };
    }),
  );
}

/** What a config can reword, under each of its keys. */
export function builtInPatterns(): Record<'steps' | 'phrases', string[]> {
  return {
    steps: Object.values(TOPICS).flatMap((steps) => steps.map(({ pattern }) => pattern)),
    phrases: BUILT_IN_PHRASES.map(({ pattern }) => pattern),
  };
}

/** One way to write a pattern, with `_` for each argument. */
export function outlineOfPattern(pattern: string): string {
  return fill(fullSpelling(withoutScopeMark(pattern)), () => '_');
}

function rewordExample(step: Step): string {
  const [line, ...block] = step.example.split('\n');
  const args = (line!.match(/"[^"]*"|\b\d+\b/g) ?? []).map((text, i) => {
    const value = text.replaceAll('"', '');
    return locates(step.args[i]!) ? { type: 'named', name: value } : value;
  });
  return [printStep({ step, args, scopes: [] }), ...block].join('\n');
}
