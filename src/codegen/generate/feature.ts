// Writes replayed recordings as a feature, in the project's own wording of the built-in steps.
import { plainWording, stepLibrary, type Step } from '../../gherkin/library.js';
import { quoteArgument } from '../../gherkin/phrases.js';
import type { Config } from '../../project/config.js';
import { shown } from '../../project/files.js';
import type { LearnedStep } from '../recording/replay.js';
import type { Secrets } from '../recording/secrets.js';
import { capitalize, keywordAfter, oneLine } from './code.js';
import { phraseOf, type Phrase } from './phrases.js';
import type { Journey } from './tidy.js';
import { Windows } from './windows.js';

export interface Feature {
  text: string;
  /** What was recorded and has no step, each with its place. */
  gaps: string[];
}

export function writeFeature(title: string, journeys: Journey[], secrets: Secrets, config: Config): Feature {
  const library = new Map(stepLibrary(config).map((step) => [step.original, step]));
  const gaps: string[] = [];
  const lines = [`Feature: ${oneLine(capitalize(title))}`];
  for (const journey of journeys) {
    lines.push('', `  Scenario: ${oneLine(capitalize(journey.title))}`);
    const windows = new Windows();
    let keyword = '';
    for (const step of journey.steps) {
      const own = phraseOf(withProjectPaths(step, config));
      const alert = step.effects.dialog === 'accept' ? [{ pattern: 'I will accept the next alert', args: [] }] : [];
      const phrases: Phrase[] = [...windows.moveTo(step), ...alert, { ...own, scope: scopeOf(step) }];
      for (const { pattern, gap, ...phrase } of phrases) {
        const definition = library.get(pattern ?? '');
        const missing = gap ?? (definition ? undefined : `The config leaves out the step \`${pattern}\`.`);
        if (missing) gaps.push(`${journey.file}:${step.line}: ${missing}`);
        if (missing) lines.push(`    # ${missing}`);
        if (!definition) continue;
        const [wanted, word] = keywordAfter(keyword, definition.keyword);
        lines.push(`    ${word} ${stepText(definition, phrase, secrets)}`);
        keyword = wanted;
      }
    }
  }
  return { text: `${lines.join('\n')}\n`, gaps };
}

/** Steps take addresses from `baseURL`, and files from the project's folder. */
function withProjectPaths(step: LearnedStep, { baseURL, root }: Config): LearnedStep {
  const [first] = step.args;
  const origin = baseURL && new URL(baseURL).origin;
  if (step.method === 'goto' && origin && (first as string).startsWith(`${origin}/`))
    return { ...step, args: [(first as string).slice(origin.length).replace(/^\/\//, `${origin}//`)] };
  if (step.method !== 'setInputFiles') return step;
  return { ...step, args: [[first].flat().map((file) => shown(file as string, root))] };
}

function scopeOf({ learned, frames }: LearnedStep): string {
  const section = learned?.section ? [` within ${quoteArgument(learned.section)}`] : [];
  return [...section, ...frames.toReversed().map(({ name }) => ` in the ${quoteArgument(name)} frame`)].join('');
}

function stepText(step: Step, { args = [], scope = '', docString, column }: Phrase, secrets: Secrets): string {
  const filled = (text: string, escape: (plain: string) => string): string =>
    secrets
      .split(text)
      .map((part) => (typeof part === 'string' ? escape(part) : `{{env.${part.variable}}}`))
      .join('');
  const inBlock = (plain: string): string => plain.replace(/\{(?=\{)/g, '\\{');
  const values = args.map((value, i) => {
    const inQuotes = (plain: string): string => quoteArgument(oneLine(plain)).slice(1, -1);
    return `"${step.args[i] === 'text' ? filled(value, inQuotes) : inQuotes(value)}"`;
  });
  const line = plainWording(step.pattern)
    .replace(/:?$/, '{scope}$&')
    .replace(/\{(string|scope)\}/g, (parameter) => (parameter === '{scope}' ? scope : values.shift()!));
  const block = [
    ...(docString === undefined
      ? []
      : ['"""', ...filled(docString, inBlock).replaceAll('"""', '\\"\\"\\"').split('\n'), '"""']),
    ...(column ?? []).map((cell) => `| ${inBlock(oneLine(cell)).replace(/[\\|]/g, '\\$&')} |`),
  ];
  return [line, ...block.map((row) => `      ${row}`)].join('\n');
}
