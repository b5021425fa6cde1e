// Reads a step's text without a runner: which built-in step it is, and what it names.
import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { cached } from '../tree/collections.js';
import { callOf } from './call.js';
import { locates, type ArgumentKind } from './definition.js';
import type { Step } from './library.js';
import type { Phrases, Place } from './phrases.js';

export interface NameInStep {
  /** A `rule` must exist. An `element`, `section` or `frame` is a rule if there is one, and else is found by its text. */
  kind: Extract<ArgumentKind, 'rule' | 'newRule' | 'element' | 'section' | 'field' | 'frame'>;
  /** As written, so it may hold `{{placeholders}}`. */
  name: string;
}

export interface StepMatch {
  step: Step;
  /** What a runner would pass to the step, less any table or doc string. */
  args: unknown[];
  /** Those of its scopes come last. */
  names: NameInStep[];
}

const compilers = new WeakMap<Phrases, (source: string) => CucumberExpression>();

/** Gives a function from a step's text, without its keyword, to the steps that match it. More than one is a clash. */
export function stepMatcher(steps: Step[]): (text: string) => StepMatch[] {
  return (text) =>
    steps.flatMap((step) => {
      const values = compile(step)
        .match(text)
        ?.map((argument) => argument.getValue<unknown>(null));
      if (!values) return [];
      const { args, scopes } = callOf(step, values);
      const names = [
        ...args.flatMap((value, i) => namesIn(value, step.args[i]!)),
        ...scopes.flatMap((place) => namesIn(place, 'section')),
      ];
      return { step, args: values, names };
    });
}

function compile({ expression, phrases }: Step): CucumberExpression {
  if (!compilers.has(phrases)) {
    const registry = new ParameterTypeRegistry();
    for (const { name, regexp, transformer } of phrases.parameterTypes)
      registry.defineParameterType(new ParameterType(name, regexp, null, transformer, false));
    compilers.set(
      phrases,
      cached((source) => new CucumberExpression(source, registry)),
    );
  }
  return compilers.get(phrases)!(expression);
}

function namesIn(value: unknown, kind: ArgumentKind): NameInStep[] {
  if (kind === 'rule' || kind === 'newRule' || kind === 'frame') return [{ kind, name: value as string }];
  if (!locates(kind)) return [];
  const { type, name, kind: word } = value as Place;
  if (word) return [];
  return type === 'named' || type === 'frame' ? [{ kind: type === 'frame' ? type : kind, name: name! }] : [];
}
