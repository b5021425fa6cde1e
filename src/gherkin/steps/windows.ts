// Steps that move between frames and windows, and answer the browser's own dialogs.
import type { Page } from '@playwright/test';
import { LikewiseError, quote } from '../../rule/error.js';
import { step, type StepDefinition } from '../definition.js';
import { captionPlace, locatePlace } from '../places.js';
import { reach, READY } from '../reach.js';
import type { Scenario } from '../scenario.js';

export const windowSteps: StepDefinition[] = [
  step({
    keyword: 'When',
    pattern: 'I switch to the {string} frame',
    args: ['frame'],
    scoped: true,
    doc: "Later steps look inside this frame. Name it by a rule, or by the frame's title, label, name or id.",
    example: 'I switch to the "Payment" frame',
    async run(context, name) {
      const frame = locatePlace(context, { ...captionPlace(name), type: 'frame' }, { kind: 'section' });
      context.scenario.switchFrame((await reach(frame, READY.present)).contentFrame());
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I switch back to the page',
    args: [],
    doc: 'Leaves all frames.',
    example: 'I switch back to the page',
    run: ({ scenario }) => scenario.switchFrame(undefined),
  }),
  step({
    keyword: 'When',
    pattern: 'I switch to the new window',
    args: [],
    doc: 'Waits for a popup or new tab. Later steps act on it.',
    example: 'I switch to the new window',
    run: ({ scenario }) =>
      switchWindow(scenario, 'A new window must open', (pages) =>
        pages.filter((page) => !scenario.visited.has(page)).slice(-1),
      ),
  }),
  step({
    keyword: 'When',
    pattern: 'I switch to the {string} window',
    args: ['text'],
    doc: 'Later steps act on the window whose title contains this text.',
    example: 'I switch to the "Help" window',
    run: ({ scenario }, title) =>
      switchWindow(scenario, `One window must have ${quote(title)} in its title`, async (pages) => {
        const titles = await Promise.all(pages.map((page) => page.title().catch(() => '')));
        return pages.filter((_, i) => titles[i]!.includes(title));
      }),
  }),
  step({
    keyword: 'When',
    pattern: 'I switch back to the previous window',
    args: [],
    doc: 'Returns to the window that was left last. When a window closes, this happens by itself.',
    example: 'I switch back to the previous window',
    run: ({ scenario }) => scenario.switchBack(),
  }),
  step({
    keyword: 'When',
    pattern: 'I close the window',
    args: [],
    doc: 'Closes a popup or tab, and returns to the previous window.',
    example: 'I close the window',
    run({ page, scenario }) {
      if (scenario.visited.size === 1) throw new LikewiseError('Switch to the new window before you close it.');
      return page.close();
    },
  }),
  step({
    keyword: 'When',
    pattern: 'I will accept the next alert',
    args: [],
    doc: 'Presses OK in the next alert or confirmation. Without this step it is dismissed.',
    example: 'I will accept the next alert',
    run: ({ page }) => accept(page),
  }),
  step({
    keyword: 'When',
    pattern: 'I will answer the next prompt with {string}',
    args: ['text'],
    doc: 'Types this into the next prompt, and presses OK.',
    example: 'I will answer the next prompt with "Spring sale"',
    run: ({ page }, answer) => accept(page, answer),
  }),
];

async function switchWindow(
  scenario: Scenario,
  message: string,
  pick: (pages: Page[]) => Page[] | Promise<Page[]>,
): Promise<void> {
  let picked: Page[] = [];
  const count = async (): Promise<number> => (picked = await pick(scenario.page.context().pages())).length;
  await scenario.expect.poll(count, { message }).toBe(1);
  scenario.switchTo(picked[0]!);
  await picked[0]!.waitForLoadState('domcontentloaded');
}

function accept(page: Page, answer?: string): void {
  // It fails only if the page has gone, which the next step reports.
  page.once('dialog', (dialog) => dialog.accept(answer).catch(() => {}));
}
