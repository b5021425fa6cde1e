// Steps that remember a value, which later steps of the scenario use as `{{name}}`.
import { valueOf } from '../../playwright/widgets/index.js';
import { squeeze } from '../../tree/text.js';
import { step, type StepDefinition } from '../definition.js';

export const memorySteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I remember the text of {string} as {string}',
    args: ['element', 'text'],
    doc: 'Waits until an element shows some text, and remembers it.',
    example: 'I remember the text of "Order number" as "order"',
    async run({ scenario, expect }, element, name) {
      await expect(element).toHaveText(/\S/, { useInnerText: true });
      scenario.values.remember(name, squeeze(await element.innerText()));
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I remember the value of {string} field as {string}',
    args: ['field', 'text'],
    doc: "Remembers a field's value.",
    example: 'I remember the value of "Email" field as "email"',
    run: async ({ scenario }, field, name) => scenario.values.remember(name, await valueOf(field)),
  }),
  step({
    keyword: 'Given',
    pattern: 'I remember {string} as {string}',
    args: ['text', 'text'],
    doc: 'Gives a text a name.',
    example: 'I remember "Order {{order}}" as "heading"',
    run: ({ scenario }, value, name) => scenario.values.remember(name, value),
  }),
];
