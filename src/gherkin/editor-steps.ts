// Writes the steps as plain definitions, because editors' Cucumber plug-ins read source code and never run it.
import { stringLiteral } from '../rule/to-locator.js';
import { parameterTypesOf, plainPattern, type Step } from './expression.js';

export const EDITOR_STEPS_FILE = 'likewise.steps.js';

export function printEditorSteps(steps: Step[]): string {
  const types = parameterTypesOf(steps).map(
    ({ name, regexp }) => `defineParameterType({ name: '${name}', regexp: ${regexp} });`,
  );
  const definitions = steps.map((step) => {
    const { keyword, expression, doc } = step;
    // The plain wording is what an editor should complete; the wide one lets it recognize scopes.
    const calls = [...new Set([plainPattern(step), expression])].map(
      (text) => `${keyword}(${stringLiteral(text)}, () => {});`,
    );
    return [`// ${doc}`, ...calls].join('\n');
  });
  const head = [
    "// Likewise's built-in steps, for editors only: no runner should load this file.",
    '// Write it again with `npx likewise steps --editor`.',
    "import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';",
  ];
  return `${[head.join('\n'), types.join('\n'), ...definitions].join('\n\n')}\n`;
}
