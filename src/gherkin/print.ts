// Writes a step as it would stand in a feature.
import type { StepCall } from './call.js';
import { requote, type Place } from './phrases.js';
import { fill, fullSpelling } from './spelling.js';

/** Without its keyword, table or doc string. */
export function printStep({ step, args, scopes }: StepCall): string {
  const { expression, parameters, phrases } = step;
  return fill(fullSpelling(expression), (_, i) => {
    const { type, position, taken } = parameters[i]!;
    const value = args[position];
    if (type === 'int') return String(value);
    if (type === 'string') return requote(value as string);
    if (type === 'leadingScope') return scopes.map((scope) => `${phrases.printScope(scope)} `).join('');
    if (type === 'inScope') return scopes.reduceRight((text, scope) => `${text} ${phrases.printScope(scope)}`, '');
    const place = value as Place;
    // The step's own words for "field" are in the case that its grammar needs.
    if (taken && place.type === 'named' && place.index === undefined)
      return fill(fullSpelling(taken), () => requote(place.name!));
    return phrases.printPlace(place, type);
  });
}
