import { stripVTControlCharacters } from 'node:util';

/** Each scenario's title, with its errors as one text: empty if it passed. */
export function playwrightErrors(json: string): Record<string, string> {
  const specsOf = (suite) => [...(suite.specs ?? []), ...(suite.suites ?? []).flatMap(specsOf)];
  const errorsOf = (spec) => spec.tests[0].results[0].errors.map((error) => error.message).join('\n');
  return Object.fromEntries(
    specsOf(JSON.parse(json)).map((spec) => [spec.title, stripVTControlCharacters(errorsOf(spec))]),
  );
}

/** As `playwrightErrors`. */
export function cucumberErrors(json: string): Record<string, string> {
  const errorOf = ({ result }) => (/passed|skipped/.test(result.status) ? '' : (result.error_message ?? result.status));
  const scenarios = JSON.parse(json).flatMap((feature) => feature.elements);
  return Object.fromEntries(
    scenarios.map(({ name, steps }) => [name, stripVTControlCharacters(steps.map(errorOf).join(''))]),
  );
}
