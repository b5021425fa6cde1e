// Writes the steps as plain definitions, because editors' Cucumber plug-ins read source code and never run it.
import type { Step } from './library.js';
import { PARAMETER_TYPES } from './phrases.js';

export const EDITOR_STEPS_FILE = 'likewise.steps.js';

export function printEditorSteps(steps: Step[]): string {
  const types = PARAMETER_TYPES.map(
    ({ name, regexp }) => `defineParameterType({ name: '${name}', regexp: ${regexp} });`,
  );
  const definitions = steps.map(({ keyword, pattern, expression, doc }) =>
    // The plain wording is what an editor should complete; the wide one lets it recognize scopes.
    [`// ${doc}`, ...[...new Set([pattern, expression])].map((text) => `${keyword}(${literal(text)}, () => {});`)].join(
      '\n',
    ),
  );
  const head = [
    "// Likewise's built-in steps, for editors only: no runner should load this file.",
    '// Write it again with `npx likewise steps --editor`.',
    "import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';",
  ];
  return `${[head.join('\n'), types.join('\n'), ...definitions].join('\n\n')}\n`;
}

function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
