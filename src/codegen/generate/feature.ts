// Writes replayed recordings as a feature.
import type { Config } from '../../project/config.js';
import type { Secrets } from '../recording/secrets.js';
import { featureHeading, scenarioHeading } from './code.js';
import { linesOf, printLine } from './steps.js';
import type { Journey } from './tidy.js';

export interface Feature {
  text: string;
  /** What was recorded and has no step, each with its place. */
  gaps: string[];
}

export function writeFeature(title: string, journeys: Journey[], secrets: Secrets, config: Config): Feature {
  const gaps: string[] = [];
  const text = [featureHeading(title, config.language)];
  for (const journey of journeys) {
    const lines = linesOf(journey.steps, secrets, config);
    text.push('', scenarioHeading(journey.title, config.language), ...lines.map(printLine));
    for (const line of lines) if (line.kind === 'gap') gaps.push(`${journey.file}:${line.action.line}: ${line.text}`);
  }
  return { text: `${text.join('\n')}\n`, gaps };
}
