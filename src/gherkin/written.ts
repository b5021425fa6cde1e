// Tells memory how the running step stands in its feature: which of its names are data, and where each other is written.
import { existsSync } from 'node:fs';
import { argumentsIn, captionsUnder, shapeOf, type NamePlace } from '../project/feature-text.js';
import { readText } from '../project/files.js';
import type { ThingName } from '../rule/remembered.js';
import { cached } from '../tree/collections.js';
import type { StepCall } from './call.js';
import type { ArgumentKind } from './definition.js';
import type { Place } from './phrases.js';
import type { FeatureStep, Scenario } from './scenario.js';

const linesIn = cached((file) => (existsSync(file) ? readText(file).split('\n') : []));

/** An argument that its line does not spell out comes from the examples of an outline. So does a caption in its table. */
export function noteExampleValues({ options, rules }: Scenario, captions: string[] = []): void {
  const step = options.currentStep?.();
  const lines = step ? linesIn(step.file) : [];
  const line = step && lines[step.line - 1];
  if (!line) return;
  const written = [...argumentsIn(line), ...(captions.length ? captionsUnder(lines, step.line) : [])];
  for (const name of [...argumentsIn(step.text), ...captions])
    if (!written.includes(name)) rules.session.memory.data.addVariableName(name);
}

/** Absent if the step has the name from an example or a placeholder. */
export function placeIn({ file, line }: FeatureStep, call: StepCall, { name, as }: ThingName): NamePlace | undefined {
  const text = linesIn(file)[line - 1];
  if (text === undefined) return undefined;
  const place = { file, line, shape: shapeOf(text) };
  if (as === 'field' && call.step.forOneField) return place;
  // The same words may be several arguments: I type "Email" in "Email" field within "Email".
  const kind = as === 'field' || as === 'section' ? as : 'element';
  const nth = kindsOf(name, call).indexOf(kind);
  const argument = argumentsIn(text).flatMap((written, i) => (written === name ? i : []))[nth];
  return argument === undefined ? undefined : { ...place, argument };
}

/** What each argument with these words names, in the order of the line. */
function kindsOf(words: string, { step, args, scopes }: StepCall): ArgumentKind[] {
  const given = [
    ...step.args.map((kind, i) => [kind, args[i]] as const),
    ...scopes.toReversed().map((scope) => ['section', scope] as const),
  ];
  const isWritten = (text: unknown): boolean => typeof text === 'string' && text.replace(/\\([\\{])/g, '$1') === words;
  return given.flatMap(([kind, value]): ArgumentKind[] => {
    if (typeof value !== 'object') return kind !== 'docString' && isWritten(value) ? ['text'] : [];
    const { type, name, column } = value as Place;
    return [column, name].filter(isWritten).map(() => (type === 'named' ? kind : 'text'));
  });
}
