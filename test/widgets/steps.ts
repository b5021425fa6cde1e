import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { stepLibrary } from '../../src/gherkin/library.js';
import { PARAMETER_TYPES } from '../../src/gherkin/phrases.js';
import { runStep } from '../../src/gherkin/run.js';
import { Scenario } from '../../src/gherkin/scenario.js';

const registry = new ParameterTypeRegistry();
for (const { name, regexp, transformer } of PARAMETER_TYPES)
  registry.defineParameterType(new ParameterType(name, regexp, null, transformer, false));
const library = stepLibrary().map((step) => [step, new CucumberExpression(step.expression, registry)]);

/** Runs built-in steps, one a line. Lines that start with "|" are the table of the step above. */
export async function runSteps(page, rules, script) {
  const scenario = new Scenario(page, rules, { root: process.cwd(), expectTimeout: 20_000, attach() {} });
  for (const block of script.trim().split(/\n\s*(?=[^|\s])/)) {
    const [text, ...rows] = block.split('\n').map((line) => line.trim());
    const [step, expression] = library.find(([, candidate]) => candidate.match(text));
    const args = expression.match(text).map((argument) => argument.getValue(null));
    const table = rows.map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
    await runStep(step, scenario, rows.length ? [...args, { raw: () => table }] : args);
  }
}
