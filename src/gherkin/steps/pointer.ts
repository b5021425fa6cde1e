// Steps for the mouse and the keyboard.
import { clickField } from '../../playwright/widgets/widget.js';
import { step, type StepDefinition } from '../definition.js';
import { pointOn, reach, READY } from '../reach.js';

export const pointerSteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I click {string}',
    args: ['element'],
    ready: READY.clickable,
    doc: 'Clicks what the rule of this name finds or, with no such rule, the button, link or text that shows it.',
    example: 'I click "Save"',
    run: (_, element) => element.click(pointOn(element)),
  }),
  step({
    keyword: 'When',
    pattern: 'I click {string} field',
    args: ['field'],
    ready: READY.fillable,
    doc: 'Clicks a field.',
    example: 'I click "Start date" field',
    run: (_, field) => clickField(field),
  }),
  step({
    keyword: 'When',
    pattern: 'I double-click {string}',
    args: ['element'],
    ready: READY.clickable,
    doc: 'Clicks twice.',
    example: 'I double-click "report.pdf"',
    run: (_, element) => element.dblclick(pointOn(element)),
  }),
  step({
    keyword: 'When',
    pattern: 'I right-click {string}',
    args: ['element'],
    ready: READY.clickable,
    doc: 'Clicks with the right button.',
    example: 'I right-click "report.pdf"',
    run: (_, element) => element.click({ ...pointOn(element), button: 'right' }),
  }),
  step({
    keyword: 'When',
    pattern: 'I hover over {string}',
    args: ['element'],
    ready: READY.pointable,
    doc: 'Moves the mouse onto an element.',
    example: 'I hover over "Account"',
    run: (_, element) => element.hover(),
  }),
  step({
    keyword: 'When',
    pattern: 'I drag {string} to {string}',
    args: ['element', 'element'],
    ready: READY.clickable,
    doc: 'Drags one element onto another.',
    example: 'I drag "report.pdf" to "Archive"',
    async run(_, element, target) {
      // A drop zone may appear only once the drag has begun.
      await element.dragTo((await target.count()) ? await reach(target, READY.present) : target);
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I scroll to {string}',
    args: ['element'],
    ready: READY.pointable,
    doc: 'Brings an element into view. Other steps do this by themselves.',
    example: 'I scroll to "Reviews"',
    run: (_, element) => element.scrollIntoViewIfNeeded(),
  }),
  step({
    keyword: 'When',
    pattern: 'I press {string}',
    args: ['text'],
    doc: 'Presses a key, or keys such as "Control+A", wherever the focus is.',
    example: 'I press "Escape"',
    run: ({ page }, key) => page.keyboard.press(key),
  }),
  step({
    keyword: 'When',
    pattern: 'I press {string} in {string} field',
    args: ['text', 'field'],
    use: 'type',
    ready: READY.fillable,
    doc: 'Presses a key in a field.',
    example: 'I press "Enter" in "Search" field',
    run: (_, key, field) => field.press(key),
  }),
  step({
    keyword: 'When',
    pattern: 'I press {string} on {string}',
    args: ['text', 'element'],
    ready: READY.pointable,
    doc: 'Presses a key on an element.',
    example: 'I press "ArrowDown" on "Account"',
    run: (_, key, element) => element.press(key),
  }),
];
