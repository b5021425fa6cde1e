// Steps that remember a value, which later steps of the scenario use as `{{name}}`.
import { squeeze } from '../../tree/text.js';
import { expectEach, readBest } from '../assert.js';
import { step, type StepDefinition } from '../definition.js';
import { reach, READY } from '../reach.js';

export const memorySteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I remember the text of {string} as {string}',
    args: ['element', 'text'],
    purpose: 'read',
    ready: READY.present,
    doc: 'Waits until an element shows some text, and remembers it.',
    example: 'I remember the text of "Order number" as "order"',
    async run(context, element, name) {
      await expectEach(
        context,
        element,
        () => readBest(element, 'textsOf'),
        ({ drawn }) => {
          context.scenario.values.remember(name, squeeze(drawn));
          return drawn ? undefined : 'shows no text.';
        },
      );
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I remember the value of {string} field as {string}',
    args: ['field', 'text'],
    purpose: 'read',
    use: 'value',
    doc: "Remembers a field's value.",
    example: 'I remember the value of "Email" field as "email"',
    async run({ scenario }, field, name) {
      const [state] = await readBest(await reach(field, READY.present), 'fieldState');
      scenario.values.remember(name, state!.values.join(', '));
    },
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
