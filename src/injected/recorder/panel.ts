// The panel: its head, and the body for rules or for a scenario.
import { ruleOf } from './draft.js';
import type { Layer } from './layer.js';
import type { Link } from './link.js';
import { button, group, h, iconButton, setText } from './markup.js';
import { panelInput } from './panel-input.js';
import { createRuleBody, type RuleBody } from './panel-rule.js';
import { createScenarioBody } from './panel-scenario.js';
import type { Picker } from './picker.js';

export interface Panel extends Pick<RuleBody, 'show'> {
  /** Tells a screen reader where the cursor is. */
  announce(text: string): void;
  handle(event: Event, target: HTMLElement): void;
}

export function createPanel(link: Link, layer: Layer, picker: Picker): Panel {
  const grip = iconButton('grip', 'Move the panel', () => {});
  const fold = iconButton('fold', 'Fold the panel', () => link.set({ folded: !link.view!.folded }));
  const mode = (text: string, title: string, picking: boolean): HTMLButtonElement =>
    button(text, () => link.set({ picking }), { title: `${title} (F2)`, value: String(picking) });
  const ruleModes = [mode('Pick', 'Pick elements', true), mode('Use page', 'Use the page', false)];
  const scenarioModes = [mode('Record', 'Use the page', false), mode('Check', 'Point at something to check', true)];
  const [rules, steps] = [createRuleBody(link), createScenarioBody(link)];
  const spoken = h('div', { className: 'spoken', ariaLive: 'polite' });
  const header = h('header', {}, grip, h('b', {}, 'Likewise'), group('Mode', [...ruleModes, ...scenarioModes]), fold);
  const parts = [header, rules.element, steps.element, spoken];
  const panel = h('section', { className: 'panel', ariaLabel: 'Likewise recorder', lang: 'en' }, ...parts);
  layer.element.append(panel);

  const input = panelInput({ panel, header, grip }, link, layer, picker);
  let summons: number | undefined;

  return {
    handle: input.handle,
    announce: (text) => setText(spoken, text),
    show(own, suggestion) {
      const view = link.view!;
      const { draft, picking, folded, scenario } = view;
      const modes = scenario ? scenarioModes : ruleModes;
      for (const control of [...ruleModes, ...scenarioModes]) {
        control.hidden = !modes.includes(control);
        control.ariaPressed = String(control.value === String(picking));
      }
      fold.ariaExpanded = String(!folded);
      panel.classList.toggle('scenario', !!scenario);
      rules.element.hidden = folded || !!scenario;
      steps.element.hidden = folded || !scenario;
      if (scenario) steps.show(scenario);
      else rules.show(own, suggestion);
      input.place();
      if (view.summons > (summons ?? Infinity) && !document.hidden) {
        window.focus();
        (!scenario && ruleOf(draft) ? rules.name : modes[0]!).focus();
      }
      summons = view.summons;
    },
  };
}
