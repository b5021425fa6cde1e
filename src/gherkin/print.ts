// Writes a step as it would stand in a feature.
import type { StepCall } from './call.js';
import { locates } from './definition.js';
import { plainWording } from './library.js';
import { printPlace, printScope, requote, type Place } from './phrases.js';

/** Without its keyword, table or doc string. */
export function printStep({ step, args, scopes }: StepCall): string {
  const places = scopes.toReversed().map((scope) => ` ${printScope(scope)}`);
  let index = 0;
  return plainWording(step.pattern)
    .replace(/:?$/, '{scopes}$&')
    .replace(/\{(\w*)\}( field\b)?/g, (_, parameter: string, field: string = '') => {
      if (parameter === 'scopes') return places.join('');
      const [kind, value] = [step.args[index]!, args[index++]];
      if (!locates(kind)) return (kind === 'number' ? String(value) : requote(value as string)) + field;
      return printPlace(value as Place) + ((value as Place).type === 'named' ? field : '');
    });
}
