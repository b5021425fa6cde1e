// The panel: its controls, and what they show.
import type { RuleKind } from '../../rule/rule.js';
import { columnsOf, ruleOf } from './draft.js';
import type { Layer } from './layer.js';
import type { Link } from './link.js';
import { button, h, iconButton, section, setText } from './markup.js';
import { panelInput } from './panel-input.js';
import { choiceItems, findingsTable } from './panel-lists.js';
import { countText, hintFor, KINDS, SETTLE_DOUBT } from './panel-words.js';
import type { Picker } from './picker.js';
import type { Findings } from './protocol.js';

export interface Panel {
  /** `own` is what the rule finds in the top frame. */
  show(own: Findings): void;
  /** Tells a screen reader where the cursor is. */
  announce(text: string): void;
  handle(event: Event, target: HTMLElement): void;
}

export function createPanel(link: Link, layer: Layer, picker: Picker): Panel {
  const grip = iconButton('grip', 'Move the panel', () => {});
  const fold = iconButton('fold', 'Fold the panel', () => link.set({ folded: !link.view!.folded }));
  const pick = button('Pick', () => link.set({ picking: true }), { title: 'Pick elements (F2)' });
  const use = button('Use page', () => link.set({ picking: false }), { title: 'Use the page (F2)' });
  const kinds = (Object.keys(KINDS) as RuleKind[]).map((kind) =>
    button(KINDS[kind].label, () => link.send({ type: 'kind', kind }), { value: kind, title: KINDS[kind].purpose }),
  );
  const count = h('strong', { role: 'status' });
  const undo = button('Undo', () => link.send({ type: 'undo' }));
  const clear = button('Clear', () => link.send({ type: 'clear' }));
  const hint = h('p', { className: 'hint' });
  const doubt = h('p', { className: 'notice doubt', role: 'note' });
  const found = h('div', { className: 'found', tabIndex: 0, role: 'group', ariaLabel: 'Matches' });
  const choices = h('ul', { className: 'choices', ariaLabel: 'Examples' });
  const notice = h('p', { role: 'alert' });
  const name = h('input', { ariaLabel: 'Rule name', placeholder: 'Name this rule', spellcheck: false });
  const save = button('Save', () => link.send({ type: 'save', replace: link.view!.notice?.tone === 'confirm' }));
  save.className = 'primary';
  const saved = h('select', { ariaLabel: 'Open a saved rule' });
  saved.addEventListener('change', () => {
    link.send({ type: 'open', name: saved.value });
    saved.value = '';
  });
  const spoken = h('div', { className: 'spoken', ariaLive: 'polite' });

  const group = (label: string, buttons: HTMLElement[]): HTMLElement =>
    h('div', { className: 'switch', role: 'group', ariaLabel: label }, ...buttons);
  const header = h('header', {}, grip, h('b', {}, 'Likewise'), group('Mode', [pick, use]), fold);
  const keys = (key: string, text: string): HTMLElement => h('span', {}, h('kbd', {}, key), text);
  const body = h(
    'div',
    { className: 'body' },
    group('Kind of rule', kinds),
    h('div', { className: 'row' }, count, undo, clear),
    found,
    choices,
    doubt,
    hint,
    notice,
    h('div', { className: 'row' }, name, save),
    h('footer', {}, saved, keys('↑', 'wider'), keys('F2', 'mode'), keys('F4', 'panel')),
  );
  const panel = h('section', { className: 'panel', ariaLabel: 'Likewise recorder', lang: 'en' }, header, body, spoken);
  layer.element.append(panel);

  const input = panelInput({ panel, header, grip, name }, link, layer, picker);
  const showFound = section(found, findingsTable(link));
  const showChoices = section(choices, choiceItems(link));
  const showSaved = section(saved, (names: string[]) => [
    h('option', { value: '', hidden: true }, 'Open a rule…'),
    ...names.map((value) => h('option', { value }, value)),
  ]);
  let summons: number | undefined;

  return {
    handle: input.handle,
    announce: (text) => setText(spoken, text),
    show(own) {
      const view = link.view!;
      const { draft, picking, folded } = view;
      const rule = ruleOf(draft);
      const all = [own, ...view.findings];
      const total = all.reduce((sum, findings) => sum + findings.count, 0);
      const rows = all.flatMap((findings) => findings.rows);

      for (const control of [pick, use]) control.ariaPressed = String((control === pick) === picking);
      for (const control of kinds) control.ariaPressed = String(control.value === draft.kind);
      fold.ariaExpanded = String(!folded);
      body.hidden = folded;
      setText(count, rule ? countText(draft.kind, total) : 'Nothing picked yet');
      const fault = all.find((findings) => findings.doubt)?.doubt;
      setText(doubt, fault ? `${fault} ${SETTLE_DOUBT}` : '');
      setText(hint, hintFor(view, rule && total));
      // Not `disabled`, which would drop the focus from a button that has just done its last job.
      undo.ariaDisabled = String(!view.canUndo);
      clear.ariaDisabled = save.ariaDisabled = String(!rule);
      showFound({ columns: columnsOf(rule), rows, more: total - rows.length, target: view.column });
      showChoices({ kind: draft.kind, lessons: draft.lessons.map((lesson) => lesson.choices) });
      showSaved(view.ruleNames);
      found.hidden = !found.firstChild;
      saved.hidden = !view.ruleNames.length;
      setText(notice, view.notice?.text ?? '');
      notice.className = `notice ${view.notice?.tone}`;
      setText(save, view.notice?.tone === 'confirm' ? 'Replace' : 'Save');
      if (name.value !== draft.name) name.value = draft.name;
      input.place();
      if (view.summons > (summons ?? Infinity) && !document.hidden) {
        window.focus();
        (rule ? name : pick).focus();
      }
      summons = view.summons;
    },
  };
}
