// Reads a step's text without a runner: which built-in step it is, and what it names.
import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { cached } from '../tree/collections.js';
import { locates, type ArgumentKind } from './definition.js';
import type { Step } from './library.js';
import { PARAMETER_TYPES, type Place } from './phrases.js';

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

const registry = new ParameterTypeRegistry();
for (const { name, regexp, transformer } of PARAMETER_TYPES)
  registry.defineParameterType(new ParameterType(name, regexp, null, transformer, false));
const expressionOf = cached((source) => new CucumberExpression(source, registry));

/** Gives a function from a step's text, without its keyword, to the steps that match it. More than one is a clash. */
export function stepMatcher(steps: Step[]): (text: string) => StepMatch[] {
  return (text) =>
    steps.flatMap((step) => {
      const values = expressionOf(step.expression)
        .match(text)
        ?.map((argument) => argument.getValue<unknown>(null));
      return values ? { step, args: values, names: values.flatMap((value, i) => namesIn(value, step.args[i])) } : [];
    });
}

function namesIn(value: unknown, kind: ArgumentKind | undefined): NameInStep[] {
  if (Array.isArray(value)) return value.flatMap((place) => namesIn(place, 'section'));
  if (kind === 'rule' || kind === 'newRule' || kind === 'frame') return [{ kind, name: value as string }];
  if (!kind || !locates(kind)) return [];
  const { type, name, kind: word } = value as Place;
  if (word) return [];
  return type === 'named' || type === 'frame' ? [{ kind: type === 'frame' ? type : kind, name: name! }] : [];
}
